package pack

import (
	"cmp"
	"container/heap"
	"slices"
)

// orderLarge orders an island that is larger than one offset reaches.
func (s *Island) orderLarge() bool { return s.orderByDeadline(false) || s.orderByDeadline(true) }

// orderByDeadline places each child within reach of its first parent: of the nodes
// whose parents are all placed, the one that must end soonest goes next. So a large
// leaf goes last, where only its start counts.
//
// That mixes the root's branches, which fails if one needs all its reach for itself.
// With byBranch, each is finished before a heavier one starts.
func (s *Island) orderByDeadline(byBranch bool) bool {
	g := s.g
	type state struct{ parents, deadline, branch int }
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
			heap.Push(&ready, due{index: i})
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
			if st.branch = max(st.branch, states[next].branch); byBranch && at == 0 {
				st.branch = g.Weight(s.nodes[i])
			}
			if st.parents--; st.parents == 0 {
				heap.Push(&ready, due{st.branch, st.deadline + g.size(s.nodes[i]), i})
			}
		})
		order, at = append(order, n), at+g.size(n)
	}
	s.nodes = order
	return true
}

type due struct{ branch, end, index int }

type dueHeap []due

func (h dueHeap) Len() int      { return len(h) }
func (h dueHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h dueHeap) Less(i, j int) bool {
	return cmp.Or(h[i].branch-h[j].branch, h[i].end-h[j].end, h[i].index-h[j].index) < 0
}
func (h *dueHeap) Push(x any) { *h = append(*h, x.(due)) }
func (h *dueHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
