package feax

import (
	"slices"

	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Rewrite leaves all that it does not understand as it is, for the parser to judge.
func (d *dialect) Rewrite(run []lex.Token) ([]lex.Token, bool) {
	d.out = d.out[:0]
	var changed bool
	switch keyword := run[0].Keyword(); {
	case run[0].Kind == lex.Class && run[1].Kind == lex.Equals:
		if d.defined[run[0].Symbol()] = true; d.anchored[run[0].Symbol()] != nil && d.Files.Reading(run[0].Pos).File != d.generated {
			delete(d.anchored, run[0].Symbol())
		}
	case keyword == lex.KwMarkClass || keyword == d.baseClass:
		changed = d.defineAnchored(run)
	case keyword == lex.KwPos || keyword == lex.KwPosition:
		changed = d.position(run)
	case keyword == lex.KwSub || keyword == lex.KwSubstitute:
		changed = d.substitute(run)
	}
	if d.Log.Stopped() {
		return nil, true
	}
	return d.out, changed
}

// emit adds tokens to what the rule is rewritten to. Those without a place get the given one.
func (d *dialect) emit(at source.Span, parts ...[]lex.Token) {
	for _, part := range parts {
		if d.Log.Stopped() || !d.Charge(at, len(part)) {
			return
		}
		for _, t := range part {
			if t.Pos == 0 {
				t.Span, t.Flags = at, lex.Expanded
			}
			d.out = append(d.out, t)
		}
	}
}

func sign(kind lex.Kind) []lex.Token { return []lex.Token{{Kind: kind}} }

func word(keyword lex.Symbol) lex.Token { return lex.Token{Kind: lex.Name, Value: int32(keyword)} }

func bracketed(glyphs []lex.Token) []lex.Token {
	return slices.Concat(sign(lex.LeftBracket), glyphs, sign(lex.RightBracket))
}

// cutGlyphs cuts a glyph, class or list off a run, or nothing.
func cutGlyphs(run []lex.Token) (glyphs, rest []lex.Token) {
	length := 0
	switch t := run[0]; {
	case t.Kind == lex.LeftBracket:
		length = slices.IndexFunc(run, func(t lex.Token) bool { return t.Kind == lex.RightBracket }) + 1
	case t.Kind == lex.Class || t.Kind == lex.Escaped || t.Kind == lex.CID || t.Kind == lex.Name && !t.Symbol().IsKeyword():
		length = 1
	}
	return run[:length], run[length:]
}

// cutAnchor cuts all of <…> off a run, or nothing.
func cutAnchor(run []lex.Token) (anchor, rest []lex.Token) {
	for i, depth := 0, 0; run[0].Kind == lex.Less && i < len(run); i++ {
		switch run[i].Kind {
		case lex.Less:
			depth++
		case lex.Greater:
			if depth--; depth == 0 {
				return run[:i+1], run[i+1:]
			}
		}
	}
	return nil, run
}
