package radix

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOrderIsAStableSort(t *testing.T) {
	var s Sorter
	r := rand.New(rand.NewPCG(1, 0))
	for range 1000 {
		want, mask := make([]Key, r.IntN(1<<r.IntN(11))), r.Uint32()>>r.IntN(32)<<r.IntN(32)
		for i := range want {
			want[i] = NewKey(r.Uint32()&mask, i)
		}
		got := s.Order(len(want), func(i int) uint32 { return want[i].Rank() })
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("got %x, want %x", got, want)
		}
	}
}

func TestUnique(t *testing.T) {
	var s Sorter
	r := rand.New(rand.NewPCG(1, 0))
	for range 1000 {
		values, span, flip := make([]uint16, r.IntN(1<<r.IntN(11))), 1<<r.IntN(17), uint16(-r.IntN(2))
		for i := range values {
			values[i] = uint16(r.IntN(span)) ^ flip
		}
		want := slices.Compact(slices.Sorted(slices.Values(values)))
		if got := s.Unique(values); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
