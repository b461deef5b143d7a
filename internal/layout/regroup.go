package layout

import (
	"math/bits"
	"slices"

	"github.com/fealty/fealty/internal/intern"
)

// openGroups is how many of the latest groups a rule may join: one for each bit of a mask.
const openGroups = 64

// grouping collects rules whose sets, part by part, are equal or disjoint.
// Group n has bit n%openGroups of the masks.
type grouping struct {
	*Pool
	groups  [][]Rule
	latest  []int                   // by glyph, the last group with a rule that starts with it
	byGlyph [3][]uint64             // the open groups with a set that has the glyph
	bySet   [3]intern.Marks[uint64] // the open groups that have the set
}

// regroup moves rules up to others that they can share a subtable with. A rule never
// passes one that may start at the same glyph, so the first to match stays the same.
func (e *encoder) regroup(rules []Rule) []Rule {
	g := grouping{Pool: e.Pool, latest: make([]int, len(e.singles))}
	for part := range g.byGlyph {
		g.byGlyph[part] = make([]uint64, len(e.singles))
	}
	for i := range rules {
		g.add(&rules[i])
	}
	return slices.Concat(g.groups...)
}

func (g *grouping) add(r *Rule) {
	firsts := g.Members(r.Sets[r.Backtrack])
	earliest := max(0, len(g.groups)-openGroups)
	for _, glyph := range firsts {
		earliest = max(earliest, g.latest[glyph])
	}
	n := min(len(g.groups), earliest+bits.TrailingZeros64(bits.RotateLeft64(^g.clashes(r), -earliest)))
	if n == len(g.groups) {
		if g.groups = append(g.groups, nil); n >= openGroups {
			for i := range g.groups[n-openGroups] {
				g.mark(&g.groups[n-openGroups][i], n, false)
			}
		}
	}
	g.groups[n] = append(g.groups[n], *r)
	g.mark(r, n, true)
	for _, glyph := range firsts {
		g.latest[glyph] = n
	}
}

// clashes returns the open groups that have a set which overlaps one of the rule's.
func (g *grouping) clashes(r *Rule) (mask uint64) {
	for part, sets := range heldSets(r) {
		for _, s := range sets {
			equal, _ := g.bySet[part].Get(uint32(s))
			for _, glyph := range g.Members(s) {
				mask |= g.byGlyph[part][glyph] &^ equal
			}
		}
	}
	return mask
}

// mark records that a rule's sets are in group n, or that they no longer are.
func (g *grouping) mark(r *Rule, n int, in bool) {
	bit := uint64(1) << (n % openGroups)
	for part, sets := range heldSets(r) {
		for _, s := range sets {
			if mask, _ := g.bySet[part].Get(uint32(s)); (mask&bit != 0) != in {
				g.bySet[part].Set(uint32(s), mask^bit)
				for _, glyph := range g.Members(s) {
					if g.byGlyph[part][glyph] &^= bit; in {
						g.byGlyph[part][glyph] |= bit
					}
				}
			}
		}
	}
}

// heldSets leaves out a lone input: cutting it into classes costs offsets, not rules.
func heldSets(r *Rule) [3][]Set {
	parts := r.Parts()
	if r.Input == 1 {
		parts[input] = nil
	}
	return parts
}
