// Package variation turns values at master locations into deltas over regions.
//
// Between the masters a value depends on how the regions are cut. They are cut as
// fontTools cuts them, so that layout follows outlines from the same masters.
package variation

import (
	"cmp"
	"math"
	"slices"
)

// Location has a normalised coordinate for each axis of the font.
type Location []float64

// Tent is a region's extent on one axis. It is zero on an axis that plays no part.
type Tent struct{ Start, Peak, End float64 }

// Region has a tent for each axis of the font.
type Region []Tent

// Scalar returns how much of the region's delta applies at a location.
func (r Region) Scalar(at Location) float64 {
	scalar := 1.0
	for axis, t := range r {
		switch v := at[axis]; {
		case t.Peak == 0 || v == t.Peak:
		case v <= t.Start || v >= t.End:
			return 0
		case v < t.Peak:
			scalar *= (v - t.Start) / (t.Peak - t.Start)
		default:
			scalar *= (v - t.End) / (t.Peak - t.End)
		}
	}
	return scalar
}

// Coordinates returns each tent's start, peak and end as a font stores them.
func (r Region) Coordinates() []uint16 {
	coordinates := make([]uint16, 0, 3*len(r))
	for _, t := range r {
		coordinates = append(coordinates, uint16(F2Dot14(t.Start)), uint16(F2Dot14(t.Peak)), uint16(F2Dot14(t.End)))
	}
	return coordinates
}

// Model interpolates between one list of masters.
type Model struct {
	// Regions has a region for each master. The first is the default's, which is everywhere.
	Regions []Region
	masters []int      // the master that each region peaks at
	earlier [][]weight // the earlier regions that reach that master
}

type weight struct {
	region int
	scalar float64
}

// NewModel takes distinct locations, one of which is the default.
func NewModel(locations []Location) *Model {
	m := &Model{masters: rank(locations)}
	for _, master := range m.masters {
		at := locations[master]
		region := make(Region, len(at))
		for axis, v := range at {
			if v != 0 {
				side := math.Copysign(1, v)
				region[axis] = Tent{min(side, 0), v, max(side, 0)}
			}
		}
		var weights []weight
		for i, other := range m.Regions {
			region.avoid(locations[m.masters[i]])
			if scalar := other.Scalar(at); scalar != 0 {
				weights = append(weights, weight{i, scalar})
			}
		}
		m.Regions, m.earlier = append(m.Regions, region), append(m.earlier, weights)
	}
	return m
}

// avoid shrinks the region to end at an earlier master that lies inside it, on the
// axes where that loses the smallest share.
func (r Region) avoid(master Location) {
	best := 0.0
	for axis, t := range r {
		v := master[axis]
		if v != t.Peak && (v <= t.Start || v >= t.End) {
			return
		}
		best = max(best, t.shareKept(v))
	}
	for axis, t := range r {
		if v := master[axis]; v < t.Peak && t.shareKept(v) == best {
			r[axis].Start = v
		} else if v > t.Peak && t.shareKept(v) == best {
			r[axis].End = v
		}
	}
}

func (t Tent) shareKept(cut float64) float64 {
	switch {
	case cut < t.Peak:
		return (cut - t.Peak) / (t.Start - t.Peak)
	case cut > t.Peak:
		return (cut - t.Peak) / (t.End - t.Peak)
	}
	return 0
}

// rank orders masters: those off the default on fewer axes first, then those that
// line up with more single-axis masters, then by axis, side and distance.
func rank(locations []Location) []int {
	type point struct {
		axis  int
		value float64
	}
	moved := make([][]point, len(locations))
	onAxis := map[point]bool{}
	for i, at := range locations {
		for axis, v := range at {
			if v != 0 {
				moved[i] = append(moved[i], point{axis, v})
			}
		}
		if len(moved[i]) == 1 {
			onAxis[moved[i][0]] = true
		}
	}
	keys, order := make([][]float64, len(locations)), make([]int, len(locations))
	for i, points := range moved {
		n := len(points)
		key := make([]float64, 2+3*n)
		key[0] = float64(n)
		for j, p := range points {
			if onAxis[p] {
				key[1]--
			}
			key[2+j], key[2+n+j], key[2+2*n+j] = float64(p.axis), float64(cmp.Compare(p.value, 0)), math.Abs(p.value)
		}
		keys[i], order[i] = key, i
	}
	slices.SortFunc(order, func(a, b int) int { return slices.Compare(keys[a], keys[b]) })
	return order
}

// Deltas appends a delta for each region, given a value for each location. The
// first is the default value.
func (m *Model) Deltas(deltas, values []int32) []int32 {
	start := len(deltas)
	for i, master := range m.masters {
		delta := float64(values[master])
		for _, w := range m.earlier[i] {
			// The conversion forbids a fused multiply-add, which would round differently on some processors.
			delta -= float64(float64(deltas[start+w.region]) * w.scalar)
		}
		deltas = append(deltas, int32(max(math.MinInt32, min(math.RoundToEven(delta), math.MaxInt32))))
	}
	return deltas
}

// F2Dot14 returns a normalised coordinate as a font stores it.
func F2Dot14(v float64) int16 { return int16(math.Floor(v*(1<<14) + 0.5)) }
