package layout_test

import (
	"encoding/binary"
	"testing"

	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/pack"
)

// HarfBuzz 6 misreads a backtrack whose ClassDef is the input's.
func TestBacktrackClassDefIsNotTheInputs(t *testing.T) {
	pool := layout.NewPool(10)
	pair := pool.Set([]layout.Glyph{1, 2})
	var rules []layout.Rule
	for backtrack := 1; backtrack < 30; backtrack++ {
		rule := layout.Rule{Backtrack: backtrack, Input: 1}
		for range backtrack + 1 {
			rule.Sets = append(rule.Sets, pair)
		}
		rules = append(rules, rule)
	}
	data, overflow := layout.Encoder{Pool: pool, OffsetLimit: pack.MaxOffset}.Table(&layout.Table{
		Lookups: []*layout.Lookup{{Kind: layout.ContextSubst, Subtables: []layout.Subtable{{Rules: rules}}}},
	})
	if overflow != nil {
		t.Fatal(overflow)
	}
	word := func(at int) int { return int(binary.BigEndian.Uint16(data[at:])) }
	list := word(8)
	lookup := list + word(list+2)
	subtable := lookup + word(lookup+6)
	if format, backtrack, input := word(subtable), word(subtable+4), word(subtable+6); format != 2 || backtrack == input {
		t.Errorf("format %d, with ClassDefs at %d and %d", format, backtrack, input)
	}
}
