package compile

import (
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
)

// shadowWindow is how many earlier rules each is compared with, which keeps the check linear.
const shadowWindow = 64

// outline sums up the glyphs that a rule takes just before, at and just after its
// start, a bit for each remainder. A rule can only hide one whose bits it has.
type outline [3]uint64

// checkShadows warns of contextual rules that match only where an earlier one does.
func (c *Compiler) checkShadows() {
	var bitsOf intern.Marks[uint64]
	var outlines []outline
	for _, l := range c.lookups {
		if len(l.places) < 2 {
			continue
		}
		rules := l.Subtables[0].Rules
		outlines = outlines[:0]
		for j := range rules {
			later := c.outline(&rules[j], &bitsOf)
			for i := max(0, j-shadowWindow); i < j; i++ {
				o := &outlines[i]
				if later[0]&^o[0]|later[1]&^o[1]|later[2]&^o[2] == 0 && c.hides(&rules[i], &rules[j]) {
					c.Log.Warnf(l.places[j], diag.Unreachable, "this rule can never apply").
						Notef(l.places[i], "this earlier rule matches wherever it does")
					break
				}
			}
			outlines = append(outlines, later)
		}
	}
}

func (c *Compiler) outline(r *layout.Rule, bitsOf *intern.Marks[uint64]) outline {
	o := outline{^uint64(0), ^uint64(0), ^uint64(0)}
	for i := range o {
		at := r.Backtrack - 1 + i
		if at < 0 || at >= len(r.Sets) {
			continue
		}
		bits, ok := bitsOf.Get(uint32(r.Sets[at]))
		if !ok {
			for _, g := range c.pool.Members(r.Sets[at]) {
				bits |= 1 << (g % 64)
			}
			bitsOf.Set(uint32(r.Sets[at]), bits)
		}
		o[i] = bits
	}
	return o
}

func (c *Compiler) hides(earlier, later *layout.Rule) bool {
	shift := later.Backtrack - earlier.Backtrack
	if shift < 0 || shift+len(earlier.Sets) > len(later.Sets) {
		return false
	}
	for i, set := range earlier.Sets {
		if !c.pool.Includes(set, later.Sets[shift+i]) {
			return false
		}
	}
	return true
}
