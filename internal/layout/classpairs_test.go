package layout

import (
	"encoding/binary"
	"slices"
	"testing"
)

// The shaper in tests cannot show this, since it passes over class 0.
func TestLongRowStillHidesLaterSubtables(t *testing.T) {
	p := NewPool(400)
	s := Subtable{Classes: &PairClasses{Firsts: []Set{p.Set([]Glyph{3, 7})}}}
	for i := range uint16(300) {
		s.Classes.Seconds = append(s.Classes.Seconds, Set(i))
		s.Pairs = append(s.Pairs, Pair{Second: i, Value1: p.Advance(int16(i + 1)), Value2: p.Advance(0)})
	}
	e := Encoder{Pool: p, OffsetLimit: 500}.start()
	e.classPairs(&s)
	data, err := e.g.Pack(e.subtables[len(e.subtables)-1])
	if err != nil || e.failed || len(e.subtables) < 2 {
		t.Fatalf("%d subtables, error %v", len(e.subtables), err)
	}
	word := func(at uint16) uint16 { return binary.BigEndian.Uint16(data[at:]) }
	coverage := word(2)
	got := []uint16{word(0), word(6), word(coverage + 2), word(coverage + 4), word(coverage + 6)}
	if want := []uint16{2, uint16(xAdvanceFormat), 2, 3, 7}; !slices.Equal(got, want) {
		t.Errorf("the last subtable's format, second value format and coverage are %v, want %v", got, want)
	}
}
