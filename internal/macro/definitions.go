package macro

import "github.com/fealty/fealty/internal/lex"

// endsDefinition reports whether a call has just completed a class or a mark class.
// Its statement must end at once, since the next call may ask for the class.
func (x *Expander) endsDefinition() bool {
	i := len(x.run) - 1
	if i < 1 || x.run[i].Flags&lex.EndsCall == 0 && x.run[i].Kind != lex.Invalid {
		return false
	}
	switch last, before := x.run[i].Kind, x.run[i-1].Kind; {
	case last == lex.Class && before == lex.Greater:
		i = x.searchBack(func(t lex.Token) bool {
			keyword := t.Keyword()
			return keyword == lex.KwMarkClass || keyword == lex.KwPos || keyword == lex.KwPosition
		})
		return i >= 0 && x.run[i].Keyword() == lex.KwMarkClass
	case last == lex.RightBracket:
		depth := 0
		i = x.searchBack(func(t lex.Token) bool {
			switch t.Kind {
			case lex.RightBracket:
				depth++
			case lex.LeftBracket:
				depth--
			}
			return depth == 0
		})
	case last != lex.Class && last != lex.Invalid:
		return false
	}
	return i >= 2 && x.run[i-1].Kind == lex.Equals && x.run[i-2].Kind == lex.Class
}

// searchBack returns the index of the last token of the run that is wanted, or -1.
func (x *Expander) searchBack(wanted func(lex.Token) bool) int {
	last := len(x.run) - 1
	i := last
	for i >= 0 && !wanted(x.run[i]) {
		i--
	}
	x.chargeSearch(x.run[last].Span, last-i)
	return i
}
