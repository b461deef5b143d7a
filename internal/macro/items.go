package macro

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// item is a parsed parameter, or a variable's value.
type item struct {
	kind   itemKind
	late   bool       // a block whose variables are those where it is used, not where it was written
	handed bool       // a block that came from a variable
	class  lex.Symbol // the class that a list came from, if any
	span   source.Span
	tokens []lex.Token // of every kind but a block

	block  source.Excerpt // without its braces
	locals *binding
}

type itemKind uint8

const (
	faultyItem itemKind = iota // reported already
	glyphItem
	listItem
	numberItem
	stringItem
	recordItem
	tokensItem // none or several, from a variable
	blockItem
)

func (k itemKind) String() string {
	return [...]string{"", "a glyph", "a glyph list", "a number", "a string", "a value record", "a token list", "a token list"}[k]
}

// members returns the glyphs of a list, or the one glyph.
func (it *item) members() []lex.Token {
	if it.kind == listItem {
		return it.tokens[1 : len(it.tokens)-1]
	}
	return it.tokens
}

// takeItem removes the tokens from start on from the run, and parses them. Several
// items make a token list if they are allowed to.
func (x *Expander) takeItem(start int, at source.Span, several bool) item {
	tokens := x.tidy(x.run[start:])
	x.run = x.run[:start]
	if slices.ContainsFunc(tokens, func(t lex.Token) bool { return t.Kind == lex.Invalid }) {
		return item{}
	}
	it := item{kind: tokensItem, span: at}
	if length, kind := firstItem(tokens); length == len(tokens) {
		it.kind = kind
	} else if !several || slices.ContainsFunc(tokens, lex.Token.Ends) {
		x.Log.Errorf(tokens[length].Span, diag.Call, "a parameter is one glyph, glyph list, class, number, value record or string").
			Hintf("parameters are separated by commas, and a token list stands in braces")
		return item{}
	}
	if it.kind == listItem || it.kind == glyphItem && tokens[0].Kind == lex.CID {
		if tokens[0].Kind == lex.Class {
			it.class = tokens[0].Symbol()
		}
		if tokens = x.glyphList(tokens); tokens == nil {
			return item{}
		} else if it.kind == glyphItem {
			tokens = tokens[1:2]
		}
	}
	it.tokens = x.tokens.Copy(tokens)
	for i := range it.tokens {
		it.tokens[i].Flags = it.tokens[i].Flags&lex.Computed | lex.Expanded
	}
	return it
}

// firstItem returns the length of the item that tokens start with, or zero.
func firstItem(tokens []lex.Token) (int, itemKind) {
	if len(tokens) == 0 {
		return 0, tokensItem
	}
	open, end, kind := tokens[0].Kind, lex.RightParen, recordItem
	switch open {
	case lex.Name, lex.Escaped, lex.CID:
		return 1, glyphItem
	case lex.Class:
		return 1, listItem
	case lex.Number, lex.Radix, lex.Float:
		return 1, numberItem
	case lex.String:
		return 1, stringItem
	case lex.LeftBracket:
		end, kind = lex.RightBracket, listItem
	case lex.Less:
		end = lex.Greater
	case lex.LeftParen:
	default:
		return 0, faultyItem
	}
	for i, depth := 0, 0; i < len(tokens) && !tokens[i].Ends(); i++ {
		switch tokens[i].Kind {
		case open:
			depth++
		case end:
			if depth--; depth == 0 {
				return i + 1, kind
			}
		}
	}
	return 0, faultyItem
}

// glyphList returns the tokens as names in brackets, or nil after a fault.
func (x *Expander) glyphList(tokens []lex.Token) []lex.Token {
	if x.Observer != nil {
		x.Observer.Tokens(tokens)
	}
	isGlyph := func(t lex.Token) bool { return t.Kind == lex.Name || t.Kind == lex.Escaped || t.Kind == lex.CID }
	first, last := tokens[0], tokens[len(tokens)-1]
	if first.Kind == lex.LeftBracket {
		tokens = tokens[1 : len(tokens)-1]
	}
	list, sound := append(x.list[:0], lex.Token{Span: first.Span, Kind: lex.LeftBracket}), true
	for len(tokens) > 0 && !x.Log.Stopped() {
		t, length := tokens[0], 1
		switch {
		case isGlyph(t) && len(tokens) > 2 && tokens[1].Kind == lex.Hyphen && isGlyph(tokens[2]):
			length = 3
		case !isGlyph(t) && t.Kind != lex.Class:
			x.Log.Errorf(t.Span, diag.Call, "a glyph list holds only glyphs, ranges and classes")
			return nil
		case t.Kind != lex.Class && t.Kind != lex.CID && !strings.Contains(x.Alphabet.Name(t.Symbol()), "-"):
			list, tokens = append(list, t), tokens[1:]
			continue
		}
		before, at := len(list), t.To(tokens[length-1].Span)
		sound = x.Scope.GlyphNames(tokens[:length], func(name string) { list = append(intern.Grow(list, 1), x.glyphToken(name, at)) }) && sound
		if len(list) >= maxRunTokens {
			x.reportTooLong(list)
			return nil
		}
		sound, tokens = x.charge(at, len(list)-before) && sound, tokens[length:]
	}
	if x.list = append(list, lex.Token{Span: last.Span, Kind: lex.RightBracket}); !sound {
		return nil
	}
	return x.list
}

// glyphToken keeps a glyph that is named like a keyword from being read as one.
func (x *Expander) glyphToken(name string, at source.Span) lex.Token {
	symbol := x.Alphabet.Intern(name)
	t := lex.Token{Span: at, Kind: lex.Name, Value: int32(symbol), Detail: lex.Detail{Flags: lex.Expanded}}
	if symbol.IsKeyword() {
		t.Kind = lex.Escaped
	}
	return t
}
