package tables

import (
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/pack"
)

func (b *Blocks) buildBase(changes map[string][]byte) {
	if b.base[0].scripts == nil && b.base[1].scripts == nil {
		changes["BASE"] = nil
		return
	}
	g := pack.NewGraph(pack.MaxOffset)
	store := b.encodeStore("BASE", &b.baseStore, b.begun["BASE"])
	horizontal, vertical := b.base[0].encode(g), b.base[1].encode(g)
	if store == nil {
		g.U16(1, 0)
		g.Offset16(horizontal, vertical)
	} else {
		g.Bytes(string(store))
		node := g.EndUnshared()
		g.PlaceLate(node)
		g.U16(1, 1)
		g.Offset16(horizontal, vertical)
		g.Offset32(node)
	}
	b.pack("BASE", g, g.End(), changes)
}

func (b *Blocks) pack(tag string, g *pack.Graph, root pack.Node, changes map[string][]byte) {
	data, err := g.Pack(root)
	if err != nil {
		b.log.Errorf(b.begun[tag], diag.Overflow, "the %s table is too large for its 16-bit offsets", tag)
		return
	}
	changes[tag] = data
}

// tagged is a record of a tag and offsets.
type tagged struct {
	tag      string
	children []pack.Node
}

// encodeTagged encodes the values of m, and returns their records in the order of tags.
func encodeTagged[V any](m map[string]V, encode func(V) []pack.Node) (records []tagged) {
	for _, tag := range slices.Sorted(maps.Keys(m)) {
		records = append(records, tagged{tag, encode(m[tag])})
	}
	return records
}

// endWithRecords closes the open node with a count and records.
func endWithRecords(g *pack.Graph, records []tagged) pack.Node {
	g.U16(len(records))
	for _, r := range records {
		g.Bytes(r.tag)
		g.Offset16(r.children...)
	}
	return g.End()
}

func (a *baseAxis) encode(g *pack.Graph) pack.Node {
	if a.scripts == nil {
		return 0
	}
	scripts := endWithRecords(g, encodeTagged(a.scripts, func(s *baseScript) []pack.Node { return []pack.Node{s.encode(g)} }))
	g.U16(len(a.baselines.sorted))
	for _, tag := range a.baselines.sorted {
		g.Bytes(tag)
	}
	tags := g.End()
	g.Offset16(tags, scripts)
	return g.End()
}

func (s *baseScript) encode(g *pack.Graph) pack.Node {
	coords := make([]pack.Node, len(s.coords))
	for i, c := range s.coords {
		coords[i] = c.encode(g)
	}
	g.U16(s.baseline, len(coords))
	g.Offset16(coords...)
	values := g.End()

	languages := encodeTagged(s.languages, func(m *minMax) []pack.Node { return []pack.Node{m.encode(g)} })
	var byDefault pack.Node
	if i := slices.IndexFunc(languages, func(r tagged) bool { return r.tag == defaultLanguage }); i >= 0 {
		byDefault = languages[i].children[0]
		languages = slices.Delete(languages, i, i+1)
	}
	g.Offset16(values, byDefault)
	return endWithRecords(g, languages)
}

func (m *minMax) encode(g *pack.Graph) pack.Node {
	ends := func(e extent) []pack.Node { return []pack.Node{e.min.encode(g), e.max.encode(g)} }
	own, features := ends(m.extent), encodeTagged(m.features, ends)
	g.Offset16(own...)
	return endWithRecords(g, features)
}

func (c baseCoord) encode(g *pack.Graph) pack.Node {
	switch {
	case c.row != nil:
		const variationIndex = 0x8000
		g.U16(int(*c.row>>16), int(*c.row&0xFFFF), variationIndex)
		device := g.End()
		g.U16(3, int(c.value))
		g.Offset16(device)
	case c.device != "":
		g.Bytes(c.device)
		device := g.End()
		g.U16(3, int(c.value))
		g.Offset16(device)
	case c.hasPoint:
		g.U16(2, int(c.value), int(c.glyph), int(c.point))
	default:
		g.U16(1, int(c.value))
	}
	return g.End()
}
