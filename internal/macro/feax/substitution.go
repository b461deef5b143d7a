package feax

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
)

// slot is a glyph, class or list of a rule.
type slot struct {
	glyphs []lex.Token
	mark   []lex.Token // the quote after it, if any
	// instead gives what stands here in one of the rules that are written, if not glyphs.
	instead func(rule int) []lex.Token
}

func (s slot) isClass() bool {
	return s.glyphs[0].Kind == lex.Class || s.glyphs[0].Kind == lex.LeftBracket
}

func (s *slot) stepThrough(members []lex.Token) {
	s.instead = func(rule int) []lex.Token { return members[rule : rule+1] }
}

func cutSlots(run []lex.Token) (slots []slot, rest []lex.Token) {
	for {
		var s slot
		if s.glyphs, run = cutGlyphs(run); len(s.glyphs) == 0 {
			return slots, run
		}
		if run[0].Kind == lex.Quote {
			s.mark, run = run[:1], run[1:]
		}
		slots = append(slots, s)
	}
}

// substitute writes one rule for each member of a class, where feature code takes only a glyph.
func (d *dialect) substitute(run []lex.Token) (changed bool) {
	before, verb := cutSlots(run[1:])
	if verb[0].Keyword() != lex.KwBy && verb[0].Keyword() != lex.KwFrom {
		return false
	}
	after, end := cutSlots(verb[1:])
	if len(before) == 0 || len(after) == 0 || len(end) != 1 {
		return false
	}
	input, marked := before, func(s slot) bool { return s.mark != nil }
	if first := slices.IndexFunc(before, marked); first >= 0 {
		for input = before[first:]; !marked(input[len(input)-1]); {
			input = input[:len(input)-1]
		}
	}
	var count int
	switch {
	case verb[0].Keyword() == lex.KwFrom:
		if len(input) != 1 || len(after) != 1 || !input[0].isClass() {
			return false
		}
		count = d.dealAlternates(&input[0], &after[0])
	case len(input) == 1 && len(after) > 1 && slices.ContainsFunc(after, slot.isClass):
		count = d.stepWith(&input[0], after, true)
	case len(input) > 1 && len(after) == 1 && after[0].isClass():
		count = d.stepWith(&after[0], input, false)
	default:
		return false
	}
	for rule := 0; rule < count && !d.Log.Stopped(); rule++ {
		d.emit(run[0].Span, run[:1])
		d.emitSlots(before, rule)
		d.emit(run[0].Span, verb[:1])
		d.emitSlots(after, rule)
		d.emit(run[0].Span, end)
	}
	return true
}

func (d *dialect) emitSlots(slots []slot, rule int) {
	for _, s := range slots {
		at := s.glyphs[0].Span
		if s.instead != nil {
			s.glyphs = s.instead(rule)
		}
		d.emit(at, s.glyphs, s.mark)
	}
}

// stepWith makes the leader step through its members, and with it the first or all of
// the other slots that have as many. It returns the number of rules.
func (d *dialect) stepWith(leader *slot, others []slot, all bool) int {
	leading, ok := d.Members(leader.glyphs)
	if !ok {
		return 0
	}
	leader.stepThrough(leading)
	found := false
	for i := range others {
		members, ok := d.Members(others[i].glyphs)
		if !ok {
			return 0
		}
		if len(members) == len(leading) && (all || !found) {
			others[i].stepThrough(members)
			found = true
		}
	}
	if !found && len(leading) > 1 {
		d.Log.Errorf(leader.glyphs[0].To(leader.glyphs[len(leader.glyphs)-1].Span), diag.InvalidRule,
			`this class has %d glyphs, and no class on the other side of "by" has as many`, len(leading))
		return 0
	}
	return len(leading)
}

// dealAlternates gives glyph i of n the alternates i, i+n and so on. It returns n.
func (d *dialect) dealAlternates(input, alternates *slot) int {
	glyphs, ok := d.Members(input.glyphs)
	all, allOK := d.Members(alternates.glyphs)
	if !ok || !allOK {
		return 0
	}
	if len(glyphs) == 0 || len(all)%len(glyphs) != 0 {
		d.Log.Errorf(alternates.glyphs[0].To(alternates.glyphs[len(alternates.glyphs)-1].Span), diag.InvalidRule,
			"%d alternates cannot be shared evenly among %d glyphs", len(all), len(glyphs))
		return 0
	}
	input.stepThrough(glyphs)
	alternates.instead = func(rule int) []lex.Token {
		var own []lex.Token
		for i := rule; i < len(all); i += len(glyphs) {
			own = append(own, all[i])
		}
		return bracketed(own)
	}
	return len(glyphs)
}
