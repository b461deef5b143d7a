// Package pack lays out a graph of byte strings joined by 16- and 32-bit offsets.
// It knows no OpenType table.
//
// Ordering such a graph is NP-hard in general, so fit is won by construction.
// Builders split their data until each piece passes Fits, and put a 32-bit offset
// before the pieces that do not fit together. Pack then cuts the graph at 32-bit
// offsets into islands, each with its own copy of what it shares with others.
package pack

import (
	"bytes"
	"hash/maphash"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/intern"
)

// MaxOffset is the reach of a 16-bit offset.
const MaxOffset = math.MaxUint16

// Node is a byte string in a Graph. Zero is the null offset. A node is made after
// its children, so descending order is a topological one.
type Node uint32

type node struct {
	end, linksEnd uint32 // its bytes and links start where the previous node's end
	weight        uint32 // its size with unshared descendants, saturated
	visit         uint32 // the last walk that reached it
	late          bool
}

type link struct {
	at    uint32 // in the parent, with wideBit
	child Node
}

const wideBit = 1 << 31

func (l link) wide() bool { return l.at&wideBit != 0 }

// Graph holds nodes, each stored once. One node is written at a time: the writing
// methods add to it, and End closes it.
type Graph struct {
	limit int
	data  []byte
	links []link
	nodes []node
	index intern.Index
	seed  maphash.Seed
	walk  uint32
	start int // of the open node in data

	schedule schedule
	probe    Island // of Fits and Size
}

// NewGraph returns an empty graph whose 16-bit offsets reach limit bytes. Tests
// lower the limit from MaxOffset to force splits.
func NewGraph(limit int) *Graph {
	return &Graph{limit: limit, nodes: make([]node, 1, 64), seed: maphash.MakeSeed()}
}

// Limit returns the reach of a 16-bit offset.
func (g *Graph) Limit() int { return g.limit }

// U16 writes the low 16 bits of each value.
func (g *Graph) U16(values ...int) {
	g.data = intern.Grow(g.data, 2*len(values))
	for _, v := range values {
		g.data = append(g.data, byte(v>>8), byte(v))
	}
}

// U16s writes an array.
func (g *Graph) U16s(values []uint16) {
	data := intern.Grow(g.data, 2*len(values))
	for _, v := range values {
		data = append(data, byte(v>>8), byte(v))
	}
	g.data = data
}

// Zeros writes n bytes of zero.
func (g *Graph) Zeros(n int) { g.data = append(intern.Grow(g.data, n), make([]byte, n)...) }

// Len returns the bytes of all nodes.
func (g *Graph) Len() int { return len(g.data) }

// U32 writes a 32-bit value.
func (g *Graph) U32(v uint32) { g.U16(int(v>>16), int(v)) }

// Bytes writes a tag or other raw bytes.
func (g *Graph) Bytes(s string) { g.data = append(intern.Grow(g.data, len(s)), s...) }

// Offset16 writes an offset from the open node to each child.
func (g *Graph) Offset16(children ...Node) {
	g.data = intern.Grow(g.data, 2*len(children))
	g.links = intern.Grow(g.links, len(children))
	for _, child := range children {
		if child != 0 {
			g.links = append(g.links, link{uint32(len(g.data) - g.start), child})
		}
		// The placeholder lets the hash of the bytes tell the children apart.
		g.data = append(g.data, byte(child>>8), byte(child))
	}
}

// Offset32 writes a 32-bit offset from the open node to child.
func (g *Graph) Offset32(child Node) {
	if child != 0 {
		g.links = append(intern.Grow(g.links, 1), link{uint32(len(g.data)-g.start) | wideBit, child})
	}
	g.U32(uint32(child))
}

// End closes the open node. It returns an earlier one that has the same bytes and children.
func (g *Graph) End() Node {
	linksStart := g.nodes[len(g.nodes)-1].linksEnd
	data, links := g.data[g.start:], g.links[linksStart:]
	hash := uint32(maphash.Bytes(g.seed, data))
	if id, ok := g.index.Find(hash, func(id uint32) bool {
		return bytes.Equal(g.bytes(Node(id)), data) && slices.Equal(g.children(Node(id)), links)
	}); ok {
		g.data, g.links = g.data[:g.start], g.links[:linksStart]
		return Node(id)
	}
	n := g.EndUnshared()
	g.index.Add(hash, uint32(n))
	return n
}

// EndUnshared closes the open node as one that nothing else will stand for.
func (g *Graph) EndUnshared() Node {
	weight := uint64(len(g.data) - g.start)
	for _, l := range g.links[g.nodes[len(g.nodes)-1].linksEnd:] {
		if !l.wide() {
			weight += uint64(g.nodes[l.child].weight)
		}
	}
	g.start = len(g.data)
	g.nodes = append(intern.Grow(g.nodes, 1), node{
		end: uint32(len(g.data)), linksEnd: uint32(len(g.links)), weight: uint32(min(weight, math.MaxInt32)),
	})
	return Node(len(g.nodes) - 1)
}

// Copy returns a node with the bytes of a leaf, which is stored apart from it.
func (g *Graph) Copy(leaf Node) Node {
	g.data = append(intern.Grow(g.data, g.size(leaf)), g.bytes(leaf)...)
	return g.EndUnshared()
}

// PlaceLate asks that a leaf follow the other nodes of its island.
func (g *Graph) PlaceLate(leaf Node) { g.nodes[leaf].late = true }

// Weight returns an upper bound, in constant time, on the size of n with all that
// its 16-bit offsets reach.
func (g *Graph) Weight(n Node) int { return int(g.nodes[n].weight) }

func (g *Graph) size(n Node) int { return int(g.nodes[n].end - g.nodes[n-1].end) }

func (g *Graph) bytes(n Node) []byte { return g.data[g.nodes[n-1].end:g.nodes[n].end] }

func (g *Graph) children(n Node) []link { return g.links[g.nodes[n-1].linksEnd:g.nodes[n].linksEnd] }
