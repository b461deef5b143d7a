package decompile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/layout"
)

// orderedCalls returns calls that go from left to right, as feature code makes them.
// One that must come earlier is made from the first glyph, by a lookup that steps to its place.
func (t *table) orderedCalls(l *layout.Lookup, r layout.Rule) (calls []layout.Call) {
	grown, independent := false, true
	for _, call := range r.Calls {
		kind := call.Lookup.Kind
		if call.Position >= r.Input && !grown {
			continue
		}
		calls, grown = append(calls, call), grown || kind == layout.MultipleSubst || kind == layout.ContextSubst
		independent = independent && (kind == layout.SingleSubst || kind == layout.AlternateSubst || kind == layout.SinglePos)
	}
	if independent {
		slices.SortStableFunc(calls, func(a, b layout.Call) int { return cmp.Compare(a.Position, b.Position) })
	}
	limit, firstResize := r.Input-1, -1
	for i, call := range slices.Backward(calls) {
		if call.Position > limit {
			if i > 0 {
				t.warnf("%s calls lookups in an order that feature code cannot say; the steps written for it count glyphs anew after each call", t.name(l))
			}
			if kind := call.Lookup.Kind; kind == layout.MultipleSubst || kind == layout.LigatureSubst || kind == layout.ContextSubst {
				firstResize = i
			}
			calls[i] = layout.Call{Lookup: t.step(l, call)}
		}
		limit = calls[i].Position
	}
	// A shaper takes a step's change of length to be at the first glyph, and would misplace later calls.
	for i, call := range calls {
		if 0 <= firstResize && firstResize < i && call.Position > 0 {
			calls[i] = layout.Call{Lookup: t.step(l, call)}
		}
	}
	return calls
}

// step returns a lookup that makes the call whatever the glyphs are.
func (t *table) step(caller *layout.Lookup, call layout.Call) *layout.Lookup {
	if t.any == nil {
		t.any = new(t.glyphsWhere(func(layout.Glyph) bool { return true }))
	}
	t.spend(256 + 4*call.Position)
	rule := layout.Rule{Sets: slices.Repeat([]layout.Set{*t.any}, call.Position+1), Input: call.Position + 1, Calls: []layout.Call{call}}
	return &layout.Lookup{Kind: caller.Kind, Flags: caller.Flags, Index: -1, Subtables: []layout.Subtable{{Rules: []layout.Rule{rule}}}}
}

func (t *table) rule(kind layout.Kind, r *layout.Rule) {
	if kind == layout.ReverseSubst {
		t.reverseRule(r)
		return
	}
	words, calls := []string{t.keyword}, r.Calls
	if len(calls) == 0 {
		words = []string{"ignore", t.keyword}
	}
	for i, set := range r.Sets {
		word, position := t.set(set), i-r.Backtrack
		if 0 <= position && position < r.Input {
			word += "'"
		}
		for words = append(words, word); len(calls) > 0 && calls[0].Position == position; calls = calls[1:] {
			words = append(words, "lookup", t.nameOf[calls[0].Lookup])
		}
	}
	t.linef("    %s;", strings.Join(words, " "))
}

func (p *printer) reverseRule(r *layout.Rule) {
	if len(r.Substs) == 0 {
		return
	}
	var from, to []layout.Glyph
	for _, s := range r.Substs {
		from, to = append(from, layout.Glyph(s.From)), append(to, layout.Glyph(s.To))
	}
	words := make([]string, len(r.Sets))
	for i, set := range r.Sets {
		if i == r.Backtrack {
			words[i] = "[" + p.sequence(from) + "]'"
		} else {
			words[i] = p.set(set)
		}
	}
	p.linef("    rsub %s by [%s];", strings.Join(words, " "), p.sequence(to))
}
