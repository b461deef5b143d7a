package intern

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSlicesNumberByFirstSight(t *testing.T) {
	var table Slices[uint16]
	r, ids := rand.New(rand.NewPCG(1, 0)), map[string]uint32{}
	for range 20000 {
		s := make([]uint16, r.IntN(5))
		for i := range s {
			s[i] = uint16(r.IntN(9))
		}
		key := fmt.Sprint(s)
		if _, ok := ids[key]; !ok {
			ids[key] = uint32(len(ids))
		}
		if id := table.ID(s); id != ids[key] || !slices.Equal(table.At(id), s) || table.Len() != len(ids) {
			t.Fatalf("%v has ID %d, want %d", s, id, ids[key])
		}
	}
}

func TestIndexTellsCollisionsApart(t *testing.T) {
	var x Index
	for _, added := range []bool{false, true} {
		for id := range uint32(500) {
			hash := ^(id % 3) // the last slots, so that probes wrap
			got, ok := x.Find(hash, func(other uint32) bool { return other == id })
			if ok != added || ok && got != id {
				t.Fatalf("looking for %d gave %d, %v", id, got, ok)
			}
			if !ok {
				x.Add(hash, id)
			}
		}
	}
}

func TestMarksActAsAMap(t *testing.T) {
	var m Marks[int]
	r, want := rand.New(rand.NewPCG(1, 0)), map[uint32]int{}
	for i := range 20000 {
		key := r.Uint32N(1 << r.IntN(18))
		value, set := want[key]
		if got, ok := m.Get(key); got != value || ok != set || m.Has(key) != set {
			t.Fatalf("key %d has %d, %v; want %d, %v", key, got, ok, value, set)
		}
		m.Set(key, i)
		if want[key] = i; i%1000 == 0 {
			m.Clear()
			clear(want)
		}
	}
}

func TestArenaCopiesDoNotOverlap(t *testing.T) {
	var a Arena[int]
	var copies [][]int
	for n := range 200 {
		copies = append(copies, a.Copy(slices.Repeat([]int{n}, n)))
	}
	for n, c := range copies {
		if cap(c) != n || !slices.Equal(c, slices.Repeat([]int{n}, n)) {
			t.Fatalf("copy %d is %v, with room for %d", n, c, cap(c))
		}
	}
}
