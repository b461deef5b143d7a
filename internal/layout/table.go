package layout

import (
	"cmp"
	"slices"

	"github.com/fealty/fealty/internal/pack"
)

// maxSubtables is where HarfBuzz starts to refuse a table.
const maxSubtables = 0x4000

// Overflow says why a table cannot be encoded.
type Overflow struct {
	// Indivisible is the lookup that has a record too large for a subtable, or nil
	// if it is the table's lists that overflow.
	Indivisible *Lookup
	Subtables   int
	Lookups     []LookupSize // most subtables first
}

// LookupSize is what a lookup takes, with all that it shares with others.
type LookupSize struct {
	Lookup           *Lookup
	Subtables, Bytes int
}

// Table encodes GSUB or GPOS. If the lists of subtables overflow, it tries again
// with class pairs unclustered and ever more contextual rules in each subtable, at a cost in size.
func (enc Encoder) Table(t *Table) ([]byte, *Overflow) {
	var overflow *Overflow
	for _, spread := range []int{0, 2, 8, 32, 64, 256, 4096} {
		e := enc.start()
		e.contexts.spread = spread
		data, o := e.table(t, enc.Measure)
		if o == nil {
			return data, nil
		}
		if overflow == nil || o.Indivisible == nil && o.Subtables < overflow.Subtables {
			overflow = o
		}
		if o.Indivisible != nil && !o.Indivisible.Kind.contextual() ||
			spread > 0 && !slices.ContainsFunc(t.Lookups, func(l *Lookup) bool { return l.Kind.contextual() }) {
			break
		}
	}
	return nil, overflow
}

func (e *encoder) table(t *Table, measure func([]LookupSize)) ([]byte, *Overflow) {
	if len(t.Lookups) > 0 && t.Lookups[0].Kind.Positions() {
		e.writeLeaves()
	}
	e.countUses(t.Lookups)
	lookups, subtables := make([]encodedLookup, len(t.Lookups)), 0
	for i, l := range t.Lookups {
		if lookups[i] = e.lookup(l); e.failed {
			o := e.overflow(lookups[:i+1])
			if len(lookups[i].subtables) <= pack.MaxOffset/2 {
				o.Indivisible = l
			}
			return nil, o
		}
		subtables += len(lookups[i].subtables)
	}
	if subtables >= maxSubtables {
		return nil, e.overflow(lookups)
	}
	scripts, features, variations := e.scriptList(t.LanguageSystems), e.featureList(t.Features), e.featureVariations(t)
	e.promote(lookups, scripts, features)
	list := e.lookupList(lookups)
	if variations == 0 {
		e.g.U16(1, 0)
		e.g.Offset16(scripts, features, list)
	} else {
		e.g.U16(1, 1)
		e.g.Offset16(scripts, features, list)
		e.g.Offset32(variations)
	}
	data, err := e.g.Pack(e.g.EndUnshared())
	if err != nil {
		return nil, e.overflow(lookups)
	}
	if measure != nil {
		measure(e.sizes(lookups))
	}
	return data, nil
}

func (e *encoder) sizes(lookups []encodedLookup) []LookupSize {
	sizes, island := make([]LookupSize, len(lookups)), e.g.NewIsland()
	for i := range lookups {
		l := &lookups[i]
		sizes[i] = LookupSize{l.Lookup, len(l.subtables), e.size(island, l)}
	}
	return sizes
}

func (e *encoder) overflow(lookups []encodedLookup) *Overflow {
	o := &Overflow{Lookups: e.sizes(lookups)}
	for _, size := range o.Lookups {
		o.Subtables += size.Subtables
	}
	slices.SortStableFunc(o.Lookups, func(a, b LookupSize) int {
		return cmp.Or(cmp.Compare(b.Subtables, a.Subtables), cmp.Compare(b.Bytes, a.Bytes))
	})
	return o
}

type taggedNode struct {
	tag  string
	node pack.Node
}

func (e *encoder) taggedRecords(records []taggedNode) {
	e.g.U16(len(records))
	for _, r := range records {
		e.g.Bytes(r.tag)
		e.g.Offset16(r.node)
	}
}

func (e *encoder) scriptList(systems []LanguageSystem) pack.Node {
	var scripts, languages []taggedNode
	runs(systems, func(a, b *LanguageSystem) bool { return a.Script == b.Script }, func(run []LanguageSystem) {
		var defaultLanguage pack.Node
		languages = languages[:0]
		for _, s := range run {
			e.g.U16(0, int(s.Required))
			if n := e.wordList(s.Features); s.Language == DefaultLanguage {
				defaultLanguage = n
			} else {
				languages = append(languages, taggedNode{s.Language, n})
			}
		}
		e.g.Offset16(defaultLanguage)
		e.taggedRecords(languages)
		scripts = append(scripts, taggedNode{run[0].Script, e.g.End()})
	})
	e.taggedRecords(scripts)
	return e.g.EndUnshared()
}

func (e *encoder) featureList(features []Feature) pack.Node {
	records := make([]taggedNode, len(features))
	for i, f := range features {
		records[i] = taggedNode{f.Tag, e.feature(f.Params, f.Lookups)}
	}
	e.taggedRecords(records)
	return e.g.EndUnshared()
}

func (e *encoder) feature(params []byte, lookups []uint16) pack.Node {
	var n pack.Node
	if params != nil {
		e.g.Bytes(string(params))
		n = e.g.End()
	}
	e.g.Offset16(n)
	return e.wordList(lookups)
}

func (e *encoder) featureVariations(t *Table) pack.Node {
	if len(t.Variations) == 0 {
		return 0
	}
	var records []pack.Node
	for _, v := range t.Variations {
		e.nodes = e.nodes[:0]
		for _, c := range v.Conditions {
			e.g.U16(1, int(c.Axis), int(c.Min), int(c.Max))
			e.nodes = append(e.nodes, e.g.End())
		}
		records = append(records, e.wideOffsetList(e.nodes))
		e.nodes = e.nodes[:0]
		for _, s := range v.Substitutions {
			e.nodes = append(e.nodes, e.feature(t.Features[s.Feature].Params, s.Lookups))
		}
		e.g.U16(1, 0, len(v.Substitutions))
		for i, s := range v.Substitutions {
			e.g.U16(s.Feature)
			e.g.Offset32(e.nodes[i])
		}
		records = append(records, e.g.End())
	}
	e.g.U16(1, 0)
	e.g.U32(uint32(len(t.Variations)))
	for _, n := range records {
		e.g.Offset32(n)
	}
	return e.g.End()
}

func (e *encoder) wideOffsetList(children []pack.Node) pack.Node {
	e.g.U16(len(children))
	for _, n := range children {
		e.g.Offset32(n)
	}
	return e.g.End()
}
