package glyphsapp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
)

// master is a location, as the tokens of "wght=900:", with the numbers there.
type master struct{ location, numbers []lex.Token }

// Values rewrites each variable number, value record and anchor of a run.
func (l *Lowering) Values(run []lex.Token) []lex.Token {
	var lowered []lex.Token
	done := 0
	for at := 0; at < len(run); at++ {
		if !l.startsLocation(run[at:]) {
			continue
		}
		start := at
		for start > done && isNumber(run[start-1]) {
			start--
		}
		count, what := 1, "one number"
		if start > 0 && run[start-1].Keyword() == lex.KwAnchor {
			count, what = 2, "the 2 numbers of an anchor"
		} else if start > 0 && run[start-1].Kind == lex.Less {
			count, what = 4, "the 4 numbers of a value record"
		} else {
			start = max(start, at-1)
		}
		masters, length := l.masters(run[start:], count, what)
		if lowered = append(lowered, run[done:start]...); masters == nil {
			return append(lowered, sign(lex.Invalid, run[at].Span), run[len(run)-1])
		}
		for i := range count {
			lowered = l.appendMetric(lowered, masters, i)
		}
		done = start + length
		at = done - 1
	}
	if done == 0 {
		return run
	}
	return append(lowered, run[done:]...)
}

func (l *Lowering) startsLocation(rest []lex.Token) bool {
	return rest[0].Kind == lex.LeftParen && rest[1].Kind == lex.Name &&
		(rest[2].Kind == lex.Colon || strings.Contains(l.Symbols.Name(rest[1].Symbol()), ":"))
}

// masters = number×count {location number×count}
//
// It also returns how many tokens it read. The masters are nil after a fault.
func (l *Lowering) masters(run []lex.Token, count int, what string) ([]master, int) {
	var masters []master
	for rest, location := run, []lex.Token(nil); ; {
		found := slices.IndexFunc(rest, func(t lex.Token) bool { return !isNumber(t) })
		if found < count || count > 1 && found > count {
			if rest[found].Kind != lex.Invalid {
				l.Log.Errorf(rest[found].Span, diag.Syntax, "expected %s before and after each location, found %d", what, found)
			}
			return nil, 0
		}
		masters, rest = append(masters, master{location, rest[:count]}), rest[count:]
		if !l.startsLocation(rest) {
			return masters, len(run) - len(rest)
		}
		if location, rest = l.location(rest[1:]); location == nil {
			return nil, 0
		}
	}
}

// location = "(" tag ":" number {[","] tag ":" number} ")"
//
// A name may hold a colon and digits, so wght:900 is one token.
func (l *Lowering) location(rest []lex.Token) (location, after []lex.Token) {
	for rest[0].Kind == lex.Name {
		at := rest[0].Span
		tag, digits, colon := strings.Cut(l.Symbols.Name(rest[0].Symbol()), ":")
		if rest = rest[1:]; !colon && rest[0].Kind == lex.Colon {
			colon, rest = true, rest[1:]
		}
		value, err := strconv.ParseFloat(digits, 64)
		if digits == "" && isNumber(rest[0]) {
			value, err, rest = l.value(rest[0]), nil, rest[1:]
		}
		if !colon || err != nil || strings.Trim(digits, "-.0123456789") != "" {
			l.Log.Errorf(at, diag.Syntax, "expected an axis and a number, as in wght:900")
			return nil, nil
		}
		if l.axis(tag, at) < 0 {
			return nil, nil
		}
		location = append(location, word(l.Symbols.Intern(tag), at), sign(lex.Equals, at), l.coordinate(value, at), sign(lex.Comma, at))
		if rest[0].Kind == lex.Comma {
			rest = rest[1:]
		}
	}
	if rest[0].Kind != lex.RightParen {
		l.Log.Errorf(rest[0].Span, diag.Syntax, `expected ")" at the end of the location`)
		return nil, nil
	}
	location[len(location)-1].Kind = lex.Colon
	return location, rest[1:]
}

// appendMetric writes one number of each master as (-40 wght=900d:-70).
func (l *Lowering) appendMetric(tokens []lex.Token, masters []master, i int) []lex.Token {
	rounded := func(m master) lex.Token { return l.number(math.Floor(l.value(m.numbers[i])+0.5), m.numbers[i].Span) }
	first := rounded(masters[0])
	if !slices.ContainsFunc(masters, func(m master) bool { return rounded(m).Value != first.Value }) {
		return append(tokens, first)
	}
	tokens = append(tokens, sign(lex.LeftParen, first.Span))
	if !l.DesignUnits {
		// fontTools knows no units, and wants a location for the default too.
		axis, at := l.Axes[0], first.Span
		tokens = append(tokens, l.axisTag(axis, at), sign(lex.Equals, at), l.number(axis.Default, at), sign(lex.Colon, at))
	}
	for _, m := range masters {
		tokens = append(append(tokens, m.location...), rounded(m))
	}
	return append(tokens, sign(lex.RightParen, tokens[len(tokens)-1].Span))
}
