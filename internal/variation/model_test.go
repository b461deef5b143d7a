package variation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomMasters(r *rand.Rand) (locations []Location, values []int32) {
	axes := 1 + r.IntN(4)
	locations = []Location{make(Location, axes)}
	for range r.IntN(14) {
		at := make(Location, axes)
		for axis := range at {
			if r.IntN(3) > 0 {
				at[axis] = float64(r.IntN(11)-5) / 5
			}
		}
		if !slices.ContainsFunc(locations, func(l Location) bool { return slices.Equal(l, at) }) {
			locations = slices.Insert(locations, r.IntN(len(locations)+1), at)
		}
	}
	for range locations {
		values = append(values, r.Int32N(2000)-1000)
	}
	return locations, values
}

func TestModelReproducesItsMasters(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 3000 {
		locations, values := randomMasters(r)
		m := NewModel(locations)
		deltas := m.Deltas(nil, values)
		for i, at := range locations {
			sum := 0.0
			for j, region := range m.Regions {
				sum += region.Scalar(at) * float64(deltas[j])
			}
			if math.Abs(sum-float64(values[i])) > 0.5001 {
				t.Fatalf("masters %v give %v at %v, want %d", locations, sum, at, values[i])
			}
		}
	}
}

func TestIntermediateMaster(t *testing.T) {
	m := NewModel([]Location{{1}, {0}, {0.5}})
	if want := []Region{{{}}, {{0, 0.5, 1}}, {{0.5, 1, 1}}}; !slices.EqualFunc(m.Regions, want, slices.Equal) {
		t.Errorf("regions %v, want %v", m.Regions, want)
	}
	if got, want := m.Deltas(nil, []int32{100, 10, 30}), []int32{10, 20, 90}; !slices.Equal(got, want) {
		t.Errorf("deltas %v, want %v", got, want)
	}
}
