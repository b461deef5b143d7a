package regex

import (
	"slices"
	"strings"
	"unicode"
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
	var has predicate
	key, value, keyed := strings.Cut(name, "=")
	bare, prefixed := strings.CutPrefix(name, "Is")
	switch key = strings.ToLower(key); {
	case keyed && (key == "sc" || key == "script"):
		has = in(script(value))
	case keyed && (key == "gc" || key == "general_category"):
		has = p.plainProperty(value)
	case prefixed:
		if has = p.binaryProperty(strings.ToLower(bare)); has == nil {
			has = p.plainProperty(bare)
		}
		if has == nil {
			has = in(script(bare))
		}
	default:
		if p.flags&unicodeClasses != 0 {
			has = p.posixClass(strings.ToLower(name))
		}
		if has == nil {
			has = p.plainProperty(name)
		}
	}
	if has == nil {
		p.failf("unknown character property %.40s", name)
		return isASCIIWord
	}
	return has
}

// in returns nil for a table that was not found.
func in(tables ...*unicode.RangeTable) predicate {
	if tables[0] == nil {
		return nil
	}
	return func(r rune) bool { return unicode.In(r, tables...) }
}

func isAlphabetic(r rune) bool { return unicode.In(r, unicode.L, unicode.Nl, unicode.Other_Alphabetic) }

func isJavaWord(r rune) bool {
	return isAlphabetic(r) || unicode.In(r, unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)
}

// cased is the class of one case, or of all three if case is ignored.
func (p *parser) cased(tables ...*unicode.RangeTable) predicate {
	if p.flags&ignoreCase != 0 {
		return in(unicode.LC, unicode.Other_Lowercase, unicode.Other_Uppercase)
	}
	return in(tables...)
}

// plainProperty resolves the names whose case matters.
func (p *parser) plainProperty(name string) predicate {
	switch name {
	case "Lu", "Ll", "Lt":
		if p.flags&ignoreCase != 0 {
			return in(unicode.LC)
		}
	case "LD", "javaLetterOrDigit":
		return in(unicode.L, unicode.Nd)
	case "L1":
		return between(0, unicode.MaxLatin1)
	case "all":
		return between(0, unicode.MaxRune)
	case "ASCII":
		return between(0, unicode.MaxASCII)
	case "Punct":
		return func(r rune) bool { return '!' <= r && r <= '~' && !isASCIIAlphanumeric(r) }
	case "Lower", "Upper", "Alpha", "Digit", "Alnum", "Graph", "Print", "Blank", "Cntrl", "XDigit", "Space":
		has := p.posixClass(strings.ToLower(name))
		return func(r rune) bool { return r <= unicode.MaxASCII && has(r) }
	case "javaLowerCase", "javaUpperCase", "javaTitleCase", "javaLetter", "javaDigit", "javaAlphabetic", "javaIdeographic":
		return p.binaryProperty(strings.ToLower(strings.TrimPrefix(name, "java")))
	case "javaWhitespace":
		return func(r rune) bool {
			return unicode.IsSpace(r) && !strings.ContainsRune("\u0085\u00a0\u2007\u202f", r) || 0x1C <= r && r <= 0x1F
		}
	case "javaSpaceChar":
		return in(unicode.Z)
	case "javaISOControl":
		return unicode.IsControl
	}
	return in(Category(name))
}

func (p *parser) binaryProperty(name string) predicate {
	switch name {
	case "alphabetic":
		return isAlphabetic
	case "letter":
		return unicode.IsLetter
	case "ideographic":
		return in(unicode.Ideographic)
	case "lowercase", "uppercase":
		return p.posixClass(strings.TrimSuffix(name, "case"))
	case "titlecase":
		return p.cased(unicode.Lt)
	case "punctuation":
		return unicode.IsPunct
	case "control":
		return unicode.IsControl
	case "whitespace", "white_space":
		return unicode.IsSpace
	case "hexdigit", "hex_digit":
		return p.posixClass("xdigit")
	case "joincontrol", "join_control":
		return in(unicode.Join_Control)
	case "assigned":
		return not(in(unicode.Cn))
	case "word":
		return isJavaWord
	}
	return p.posixClass(name)
}

// posixClass returns a class as it is for all of Unicode.
func (p *parser) posixClass(name string) predicate {
	switch name {
	case "lower":
		return p.cased(unicode.Ll, unicode.Other_Lowercase)
	case "upper":
		return p.cased(unicode.Lu, unicode.Other_Uppercase)
	case "alpha":
		return isAlphabetic
	case "digit":
		return unicode.IsDigit
	case "alnum":
		return anyOf(isAlphabetic, unicode.IsDigit)
	case "punct":
		return unicode.IsPunct
	case "graph":
		return not(in(unicode.Z, unicode.Cc, unicode.Cs, unicode.Cn))
	case "print":
		return not(in(unicode.Zl, unicode.Zp, unicode.Cc, unicode.Cs, unicode.Cn))
	case "blank":
		return anyOf(among("\t"), in(unicode.Zs))
	case "cntrl":
		return unicode.IsControl
	case "xdigit":
		return in(unicode.Nd, unicode.Hex_Digit)
	case "space":
		return unicode.IsSpace
	}
	return nil
}
