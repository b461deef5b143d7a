package pack

import (
	"slices"

	"github.com/fealty/fealty/internal/intern"
)

// orderLarge orders an island that is larger than one offset reaches.
func (s *Island) orderLarge() bool { return s.orderByDeadline(false) || s.orderByDeadline(true) }

// schedule is the memory of orderByDeadline. A graph keeps it, since builders try many splits.
type schedule struct {
	states []nodeState // by Node
	ready  dueHeap
	order  []Node
}

type nodeState struct{ parents, deadline, branch uint32 }

// orderByDeadline places each child within reach of its first parent: of the nodes
// whose parents are all placed, the one that must end soonest goes next. So a large
// leaf goes last, where only its start counts.
//
// That mixes the root's branches, which fails if one needs all its reach for itself.
// With byBranch, each is finished before a heavier one starts.
func (s *Island) orderByDeadline(byBranch bool) bool {
	g, plan := s.g, &s.g.schedule
	s.start(plan)
	for at := 0; len(plan.ready) > 0; {
		n := plan.ready.pop()
		if at > int(plan.states[n].deadline) {
			return false
		}
		for _, l := range g.children(n) {
			if l.wide() {
				continue
			}
			child := &plan.states[l.child]
			if child.deadline == 0 {
				child.deadline = uint32(at + g.limit)
			}
			if child.branch = max(child.branch, plan.states[n].branch); byBranch && at == 0 {
				child.branch = g.nodes[l.child].weight
			}
			if child.parents--; child.parents == 0 {
				plan.ready.push(due{child.branch, child.deadline + uint32(g.size(l.child)), l.child})
			}
		}
		plan.order, at = append(plan.order, n), at+g.size(n)
	}
	copy(s.nodes, plan.order)
	return true
}

// start counts each node's parents, and makes those without any ready.
func (s *Island) start(plan *schedule) {
	plan.states = intern.Grow(plan.states[:0], len(s.g.nodes))[:len(s.g.nodes)]
	plan.ready, plan.order = plan.ready[:0], slices.Grow(plan.order[:0], len(s.nodes))
	for _, n := range s.nodes {
		plan.states[n] = nodeState{}
	}
	for _, n := range s.nodes {
		for _, l := range s.g.children(n) {
			if !l.wide() {
				plan.states[l.child].parents++
			}
		}
	}
	for _, n := range s.nodes {
		if state := &plan.states[n]; state.parents == 0 {
			state.deadline = uint32(s.size)
			plan.ready.push(due{node: n})
		}
	}
}

type due struct {
	branch, end uint32
	node        Node
}

func (a due) before(b due) bool {
	if a.branch != b.branch {
		return a.branch < b.branch
	}
	return a.end < b.end || a.end == b.end && a.node < b.node
}

// dueHeap has the earliest first. container/heap would allocate for each node.
type dueHeap []due

func (h *dueHeap) push(d due) {
	*h = append(intern.Grow(*h, 1), d)
	h.raise(len(*h)-1, d)
}

// raise puts d in the gap at i, or above it.
func (h dueHeap) raise(i int, d due) {
	for ; i > 0 && d.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = d
}

func (h *dueHeap) pop() Node {
	all := *h
	first, last, gap := all[0], len(all)-1, 0
	for child := 1; child < last; gap, child = child, 2*child+1 {
		if child+1 < last && all[child+1].before(all[child]) {
			child++
		}
		all[gap] = all[child]
	}
	all.raise(gap, all[last])
	*h = all[:last]
	return first.node
}
