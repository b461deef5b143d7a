package pack

import (
	"slices"

	"github.com/fealty/fealty/internal/intern"
)

// Island is a set of nodes with all that their 16-bit offsets reach. A graph has
// one island in use at a time, since they share its visit marks.
type Island struct {
	g          *Graph
	nodes      []Node
	size       int
	followWide bool
}

// NewIsland returns an empty island.
func (g *Graph) NewIsland() *Island {
	g.walk++
	return &Island{g: g}
}

// Clear empties the island and makes it the one in use.
func (s *Island) Clear() {
	s.g.walk++
	s.nodes, s.size = s.nodes[:0], 0
}

// Size returns the island's bytes, counting shared nodes once.
func (s *Island) Size() int { return s.size }

// Add adds n and its descendants.
func (s *Island) Add(n Node) {
	g := s.g
	if n == 0 || g.nodes[n].visit == g.walk {
		return
	}
	g.nodes[n].visit = g.walk
	s.nodes = append(intern.Grow(s.nodes, 1), n)
	s.size += g.size(n)
	for _, l := range g.children(n) {
		if g.nodes[l.child].visit != g.walk && (s.followWide || !l.wide()) {
			s.Add(l.child)
		}
	}
}

// TryAdd adds the nodes unless that takes the island past room bytes.
func (s *Island) TryAdd(room int, nodes ...Node) bool {
	count, size := len(s.nodes), s.size
	for _, n := range nodes {
		if s.Add(n); s.size > room {
			for _, n := range s.nodes[count:] {
				s.g.nodes[n].visit = 0
			}
			s.nodes, s.size = s.nodes[:count], size
			return false
		}
	}
	return true
}

// Size returns the bytes of n and of all that its 16-bit offsets reach.
func (g *Graph) Size(n Node) int { return g.islandOf(n).size }

func (g *Graph) islandOf(n Node) *Island {
	s := &g.probe
	s.g = g
	s.Clear()
	s.Add(n)
	return s
}

// Fits reports whether Pack can lay out n with all that its 16-bit offsets reach.
func (g *Graph) Fits(n Node) bool {
	if g.Weight(n) <= g.limit {
		return true
	}
	s := g.islandOf(n)
	return s.size <= g.limit || s.orderLarge()
}

// order sorts the nodes so that every offset fits, and reports whether it could.
func (s *Island) order() bool {
	g := s.g
	if s.size > g.limit {
		return s.orderLarge()
	}
	const early = 1 << 31
	for i, n := range s.nodes {
		if !g.nodes[n].late {
			s.nodes[i] |= early
		}
	}
	slices.Sort(s.nodes)
	slices.Reverse(s.nodes)
	for i := range s.nodes {
		s.nodes[i] &^= early
	}
	return true
}
