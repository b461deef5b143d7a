package glyphsapp

import (
	"math"
	"slices"
)

const maxRegions = 1000

// interval is a part of an axis, with both its ends.
type interval struct{ low, high float64 }

func unbounded() interval { return interval{math.Inf(-1), math.Inf(1)} }

// box has an interval for each axis of the font.
type box []interval

// meet returns the overlap, or nil. Ranges that only touch do not overlap, as in glyphsLib.
func (b box) meet(other box) box {
	both := make(box, len(b))
	for i, r := range b {
		s := other[i]
		both[i] = interval{max(r.low, s.low), min(r.high, s.high)}
		if m := both[i]; m.low > m.high || m.low == m.high && m != r && m != s {
			return nil
		}
	}
	return both
}

func (b box) within(other box) bool {
	for i, r := range b {
		if r.low < other[i].low || r.high > other[i].high {
			return false
		}
	}
	return true
}

// region is a box, with the branches that hold in all of it.
type region struct {
	box      box
	branches []*branch
}

// overlay returns the branches' boxes and all their overlaps. A shaper uses only the
// first that holds, so those with the most branches come first. It fails if there are too many.
//
// The boxes of earlier features come first in the font, so each that lies within a branch is a region too.
func overlay(branches []branch, earlier []box) ([]region, bool) {
	var regions []region
	add := func(b box) {
		if b != nil && !slices.ContainsFunc(regions, func(r region) bool { return slices.Equal(r.box, b) }) {
			regions = append(regions, region{box: b})
		}
	}
	for _, b := range slices.Backward(branches) {
		for _, r := range regions {
			add(r.box.meet(b.box))
		}
		if add(b.box); len(regions) > maxRegions {
			return nil, false
		}
	}
	own := regions
	regions = nil
	for _, e := range earlier {
		if slices.ContainsFunc(branches, func(b branch) bool { return e.within(b.box) }) {
			add(e)
		}
	}
	for _, r := range own {
		add(r.box)
	}
	for i := range regions {
		for j := range branches {
			if regions[i].box.within(branches[j].box) {
				regions[i].branches = append(regions[i].branches, &branches[j])
			}
		}
	}
	slices.SortStableFunc(regions, func(a, b region) int { return len(b.branches) - len(a.branches) })
	return regions, true
}
