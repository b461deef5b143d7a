package pack

import (
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"testing"
)

// spec is a node as the test wrote it: an ID, offsets, then padding.
type spec struct {
	narrow, wide []Node
	padding      int
}

type testGraph struct {
	*Graph
	specs map[Node]spec
}

func newTestGraph(limit int) testGraph { return testGraph{NewGraph(limit), map[Node]spec{}} }

func (g testGraph) add(s spec) Node {
	g.U16(len(g.specs) + 1)
	g.Offset16(s.narrow...)
	for _, child := range s.wide {
		g.Offset32(child)
	}
	g.Zeros(s.padding)
	n := g.End()
	g.specs[n] = s
	return n
}

// verify follows every offset from a copy of n.
func (g testGraph) verify(t *testing.T, data []byte, at int, n Node, seen map[int]bool) {
	t.Helper()
	if got := Node(binary.BigEndian.Uint16(data[at:])); got != n {
		t.Fatalf("node %d is at %d, want %d", got, at, n)
	}
	if seen[at] {
		return
	}
	seen[at] = true
	field := data[at+2:]
	for _, child := range g.specs[n].narrow {
		offset := int(binary.BigEndian.Uint16(field))
		if field = field[2:]; offset > g.limit {
			t.Fatalf("offset %d is out of reach", offset)
		}
		g.verify(t, data, at+offset, child, seen)
	}
	for i, child := range g.specs[n].wide {
		g.verify(t, data, at+int(binary.BigEndian.Uint32(field[4*i:])), child, seen)
	}
}

func (g testGraph) mustPack(t *testing.T, root Node) {
	t.Helper()
	data, err := g.Pack(root)
	if err != nil {
		t.Fatal(err)
	}
	g.verify(t, data, 0, root, map[int]bool{})
}

func TestWhatFitsIsPacked(t *testing.T) {
	oversized, refused := 0, 0
	for seed := range uint64(300) {
		r, g := rand.New(rand.NewPCG(seed, 0)), newTestGraph(100+int(seed)*5)
		var nodes, fitting []Node
		for range 40 {
			s := spec{padding: r.IntN(100)}
			for range r.IntN(min(4, len(nodes)+1)) {
				s.narrow = append(s.narrow, nodes[r.IntN(len(nodes))])
			}
			if len(fitting) > 0 && r.IntN(4) == 0 {
				s.wide = []Node{fitting[r.IntN(len(fitting))]}
			}
			n := g.add(s)
			if nodes = append(nodes, n); g.Fits(n) {
				if fitting = append(fitting, n); g.Size(n) > g.limit {
					oversized++
				}
			} else if _, err := g.Pack(n); errors.Is(err, ErrOverflow) {
				refused++
			} else {
				t.Fatalf("seed %d: packed what does not fit", seed)
			}
		}
		g.mustPack(t, g.add(spec{wide: fitting}))
	}
	if oversized == 0 || refused == 0 {
		t.Errorf("%d large nodes fitted and %d did not", oversized, refused)
	}
}

func TestOnlyAChildsStartMustBeInReach(t *testing.T) {
	for padding, want := range map[int]bool{MaxOffset - 8: true, MaxOffset - 7: false} {
		g := newTestGraph(MaxOffset)
		root := g.add(spec{narrow: []Node{g.add(spec{padding: 1 << 17}), g.add(spec{padding: padding})}})
		if g.Fits(root) != want {
			t.Errorf("padding %d: Fits is not %v", padding, want)
		} else if want {
			g.mustPack(t, root)
		}
	}
}

func TestBranchesKeepTheirReach(t *testing.T) {
	g := newTestGraph(1000)
	branch := func(leaves, padding int) Node {
		var s spec
		for range leaves {
			s.narrow = append(s.narrow, g.add(spec{padding: padding}))
		}
		return g.add(s)
	}
	g.mustPack(t, g.add(spec{narrow: []Node{branch(99, 6), branch(4, 200)}}))
}

func TestEndShares(t *testing.T) {
	g := NewGraph(MaxOffset)
	word := func(v int) Node { g.U16(v); return g.End() }
	leaf := word(7)
	if word(7) != leaf {
		t.Error("equal leaves differ")
	}
	g.Offset16(leaf)
	if g.End() == word(int(leaf)) {
		t.Error("an offset is shared with a number")
	}
}
