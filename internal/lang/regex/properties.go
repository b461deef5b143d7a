package regex

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Category returns a Unicode general category, such as Lu or L, or nil. It stands
// in for unicode.Categories, which would be built at the start of every run.
func Category(name string) *unicode.RangeTable {
	const names = "C Cc Cf Cn Co Cs L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs"
	return named(name, names,
		unicode.C, unicode.Cc, unicode.Cf, unicode.Cn, unicode.Co, unicode.Cs,
		unicode.L, unicode.LC, unicode.Ll, unicode.Lm, unicode.Lo, unicode.Lt, unicode.Lu,
		unicode.M, unicode.Mc, unicode.Me, unicode.Mn, unicode.N, unicode.Nd, unicode.Nl, unicode.No,
		unicode.P, unicode.Pc, unicode.Pd, unicode.Pe, unicode.Pf, unicode.Pi, unicode.Po, unicode.Ps,
		unicode.S, unicode.Sc, unicode.Sk, unicode.Sm, unicode.So, unicode.Z, unicode.Zl, unicode.Zp, unicode.Zs)
}

func script(name string) *unicode.RangeTable {
	const names = "arabic armenian bengali common cyrillic devanagari georgian greek han hangul hebrew hiragana katakana latin tamil thai"
	return named(strings.ToLower(name), names,
		unicode.Arabic, unicode.Armenian, unicode.Bengali, unicode.Common, unicode.Cyrillic, unicode.Devanagari,
		unicode.Georgian, unicode.Greek, unicode.Han, unicode.Hangul, unicode.Hebrew, unicode.Hiragana,
		unicode.Katakana, unicode.Latin, unicode.Tamil, unicode.Thai)
}

func named[T any](name, names string, values ...T) (found T) {
	if i := slices.Index(strings.Fields(names), name); i >= 0 {
		found = values[i]
	}
	return found
}

// property resolves the name in Java's \p{…}.
func (p *parser) property(name string) predicate {
	bare, prefixed := strings.CutPrefix(name, "Is")
	if _, value, found := strings.Cut(name, "="); found {
		bare, prefixed = value, true
	}
	table := Category(bare)
	if p.flags&ignoreCase != 0 && (bare == "Lu" || bare == "Ll" || bare == "Lt") {
		table = unicode.LC
	} else if table == nil && prefixed {
		table = script(bare)
	}
	if table != nil {
		return func(r rune) bool { return unicode.Is(table, r) }
	}
	has := posixClass(strings.TrimPrefix(bare, "java"))
	if has == nil {
		p.failf("unknown character property %.40s", name)
		return isASCIIWord
	}
	if wide := prefixed || strings.HasPrefix(name, "java") || p.flags&unicodeClasses != 0; !wide {
		return p.folded(func(r rune) bool { return r < utf8.RuneSelf && has(r) })
	}
	return p.folded(has)
}

func posixClass(name string) predicate {
	switch strings.ToLower(name) {
	case "lower", "lowercase":
		return unicode.IsLower
	case "upper", "uppercase":
		return unicode.IsUpper
	case "alpha", "alphabetic", "letter":
		return unicode.IsLetter
	case "digit":
		return unicode.IsDigit
	case "alnum", "letterordigit":
		return anyOf(unicode.IsLetter, unicode.IsDigit)
	case "punct":
		return func(r rune) bool { return unicode.IsPunct(r) || r < utf8.RuneSelf && unicode.IsSymbol(r) }
	case "punctuation":
		return unicode.IsPunct
	case "graph":
		return func(r rune) bool { return unicode.IsGraphic(r) && !unicode.IsSpace(r) }
	case "print":
		return unicode.IsGraphic
	case "blank":
		return among(" \t")
	case "cntrl", "control":
		return unicode.IsControl
	case "xdigit", "hex_digit":
		return among(hexadecimal)
	case "space", "whitespace", "white_space":
		return unicode.IsSpace
	case "ascii":
		return between(0, unicode.MaxASCII)
	}
	return nil
}
