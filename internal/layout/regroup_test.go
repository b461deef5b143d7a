package layout

import (
	"slices"
	"testing"
)

func TestRegroupMovesOnlyRulesThatCannotCompete(t *testing.T) {
	p := NewPool(20)
	x, y := p.Set([]Glyph{10, 11}), p.Set([]Glyph{11, 12})
	rule := func(first, next Set) Rule { return Rule{Sets: []Set{first, next}, Input: 1} }
	rules := []Rule{rule(1, x), rule(2, y), rule(3, x), rule(2, x), rule(4, y)}
	got := Encoder{Pool: p}.start().regroup(rules)
	want := []Rule{rules[0], rules[2], rules[1], rules[4], rules[3]}
	if !slices.EqualFunc(got, want, func(a, b Rule) bool { return slices.Equal(a.Sets, b.Sets) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
