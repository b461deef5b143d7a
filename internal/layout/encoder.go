package layout

import (
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/pack"
	"github.com/fealty/fealty/internal/radix"
)

// Encoder writes tables. It only reads its pool, so tables can be written side by side.
type Encoder struct {
	Pool  *Pool
	Store *Store
	// OffsetLimit is the reach of a 16-bit offset. Tests lower it to force splits.
	OffsetLimit int
	// Measure, if it is set, gets the size of each lookup of a table that has been written, in order.
	Measure func([]LookupSize)
}

// maxGraphBytes stops an encoding far beyond any font. Matrices of marks and of class
// pairs can grow with the square of their rules.
const maxGraphBytes = 128 << 20

// encoder is the state of writing one table.
type encoder struct {
	*Pool
	store *Store
	g     *pack.Graph

	subtables []pack.Node // of the lookup being written
	clustered bool        // its class pairs may take more subtables to save bytes
	failed    bool        // something in it cannot be split to fit

	coverages intern.Marks[pack.Node] // by Set
	devices   []pack.Node
	anchors   []pack.Node
	contexts  contextState

	sorter radix.Sorter
	glyphs []Glyph
	nodes  []pack.Node
	words  []uint16
	bases  []base
}

func (e Encoder) start() *encoder {
	return &encoder{Pool: e.Pool, store: e.Store, g: pack.NewGraph(e.OffsetLimit)}
}

// emit adds a subtable to the lookup if its offsets fit.
func (e *encoder) emit(subtable pack.Node) bool {
	if !e.g.Fits(subtable) {
		return false
	}
	e.subtables = append(e.subtables, subtable)
	return true
}

// hopeless reports whether more splitting would be wasted.
func (e *encoder) hopeless() bool {
	e.failed = e.failed || len(e.subtables) > pack.MaxOffset/2 || e.g.Len() > maxGraphBytes
	return e.failed
}

// split emits items as one subtable or, if that overflows, as consecutive runs.
// An item that overflows alone goes to divide, which may be nil.
func split[T any](e *encoder, items []T, build func([]T) pack.Node, divide func(T)) {
	if len(items) == 0 || e.hopeless() {
		return
	}
	whole := build(items)
	switch {
	case e.emit(whole):
	case len(items) > 1:
		parts := e.parts(e.g.Size(whole), len(items))
		for i := range parts {
			split(e, items[len(items)*i/parts:len(items)*(i+1)/parts], build, divide)
		}
	case divide != nil:
		divide(items[0])
	default:
		e.failed = true
	}
}

// parts returns into how many runs to cut items that take size bytes together.
func (e *encoder) parts(size, items int) int {
	return min(items, max(2, (size+size/8)/e.g.Limit()+1))
}

// offsetList writes a count and that many offsets.
func (e *encoder) offsetList(children []pack.Node) pack.Node {
	e.g.U16(len(children))
	e.g.Offset16(children...)
	return e.g.End()
}

// wordList writes a count and that many words.
func (e *encoder) wordList(words []uint16) pack.Node {
	e.g.U16(len(words))
	e.g.U16s(words)
	return e.g.End()
}

// glyphNode is what a subtable holds for one glyph of its coverage.
type glyphNode struct {
	glyph Glyph
	node  pack.Node
	// members are the node's children, if it is a list of them that may be cut.
	members []pack.Node
}

// byGlyph emits subtables of format 1 that hold a coverage, the given fields, and
// an offset for each item. The items are sorted by glyph.
func (e *encoder) byGlyph(items []glyphNode, divide func(glyphNode), fields ...int) {
	split(e, items, func(items []glyphNode) pack.Node { return e.glyphTable(items, fields) }, divide)
}

func (e *encoder) glyphTable(items []glyphNode, fields []int) pack.Node {
	e.glyphs, e.nodes = e.glyphs[:0], e.nodes[:0]
	for _, item := range items {
		e.glyphs, e.nodes = append(e.glyphs, item.glyph), append(e.nodes, item.node)
	}
	coverage := e.coverage(e.glyphs)
	e.g.U16(1)
	e.g.Offset16(coverage)
	e.g.U16(fields...)
	return e.offsetList(e.nodes)
}

// byGlyphLists is byGlyph for ligature sets and rule sets. An entry's rank is its
// glyph, and its index is in members. A set that overflows is cut into runs, which
// keeps its order, since a glyph falls through to the next subtable.
func (e *encoder) byGlyphLists(entries []radix.Key, members []pack.Node) {
	var items []glyphNode
	sorted := make([]pack.Node, len(entries))
	for start, i := 0, 0; i < len(entries); i++ {
		sorted[i] = members[entries[i].Index()]
		if glyph := entries[i].Rank(); i+1 == len(entries) || entries[i+1].Rank() != glyph {
			items = append(items, glyphNode{Glyph(glyph), e.offsetList(sorted[start : i+1]), sorted[start : i+1]})
			start = i + 1
		}
	}
	e.byGlyph(items, func(item glyphNode) {
		split(e, item.members, func(run []pack.Node) pack.Node {
			return e.glyphTable([]glyphNode{{glyph: item.glyph, node: e.offsetList(run)}}, nil)
		}, nil)
	})
}

// sortedBy returns items in order of rank, and in their own order among equals.
// It copies them unless they are in order already.
func sortedBy[T any](e *encoder, items []T, rank func(*T) uint32) []T {
	inOrder := true
	for i := 1; i < len(items) && inOrder; i++ {
		inOrder = rank(&items[i-1]) <= rank(&items[i])
	}
	if inOrder {
		return items
	}
	sorted := make([]T, len(items))
	for i, key := range e.sorter.Order(len(items), func(i int) uint32 { return rank(&items[i]) }) {
		sorted[i] = items[key.Index()]
	}
	return sorted
}

// runs calls visit for each run of neighbours that are alike.
func runs[T any](items []T, alike func(a, b *T) bool, visit func(run []T)) {
	for start, i := 0, 1; i <= len(items); i++ {
		if i == len(items) || !alike(&items[start], &items[i]) {
			visit(items[start:i])
			start = i
		}
	}
}
