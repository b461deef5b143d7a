package pack

import (
	"container/heap"
	"slices"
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
	s.nodes = append(s.nodes, n)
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
func (g *Graph) Size(n Node) int {
	s := g.NewIsland()
	s.Add(n)
	return s.size
}

// Fits reports whether Pack can lay out n with all that its 16-bit offsets reach.
func (g *Graph) Fits(n Node) bool {
	if g.Weight(n) <= g.limit {
		return true
	}
	s := g.NewIsland()
	s.Add(n)
	return s.size <= g.limit || s.orderByDeadline()
}

// order sorts the nodes so that every offset fits, and reports whether it could.
func (s *Island) order() bool {
	g := s.g
	if s.size > g.limit {
		return s.orderByDeadline()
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

// orderByDeadline orders an island that is larger than one offset reaches. A child
// must start within reach of its first parent; of the nodes whose parents are all
// placed, the one that must end soonest goes next. So a large leaf goes last, where
// only its start counts.
func (s *Island) orderByDeadline() bool {
	g := s.g
	type state struct{ parents, deadline int }
	slices.Sort(s.nodes)
	states := make([]state, len(s.nodes))
	children := func(n Node, visit func(i int)) {
		for _, l := range g.children(n) {
			if !l.wide() {
				i, _ := slices.BinarySearch(s.nodes, l.child)
				visit(i)
			}
		}
	}
	for _, n := range s.nodes {
		children(n, func(i int) { states[i].parents++ })
	}
	var ready dueHeap
	for i, st := range states {
		if st.parents == 0 {
			states[i].deadline = s.size
			heap.Push(&ready, due{0, i})
		}
	}
	order, at := make([]Node, 0, len(s.nodes)), 0
	for ready.Len() > 0 {
		next := heap.Pop(&ready).(due).index
		if at > states[next].deadline {
			return false
		}
		n := s.nodes[next]
		children(n, func(i int) {
			st := &states[i]
			if st.deadline == 0 {
				st.deadline = at + g.limit
			}
			if st.parents--; st.parents == 0 {
				heap.Push(&ready, due{st.deadline + g.size(s.nodes[i]), i})
			}
		})
		order, at = append(order, n), at+g.size(n)
	}
	s.nodes = order
	return true
}

type due struct{ end, index int }

type dueHeap []due

func (h dueHeap) Len() int      { return len(h) }
func (h dueHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h dueHeap) Less(i, j int) bool {
	return h[i].end < h[j].end || h[i].end == h[j].end && h[i].index < h[j].index
}
func (h *dueHeap) Push(x any) { *h = append(*h, x.(due)) }
func (h *dueHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
