package lex

import (
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/source"
)

const (
	signs       = ";{}[]()<>,:=-'" // in the order of their kinds
	digits      = "0123456789"
	letters     = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_."
	glyphStarts = "+*^~!" // beyond letters
	glyphParts  = ":/|"   // beyond those, digits and the hyphen
)

func madeOf(name, chars string) bool { return name != "" && strings.TrimLeft(name, chars) == "" }

// IsFunctionName reports whether a function or a variable can have the name.
func IsFunctionName(name string) bool {
	return madeOf(name, letters+digits) && !madeOf(name[:1], digits)
}

// IsClassName reports whether the name can follow an at sign.
func IsClassName(name string) bool { return madeOf(name, letters+digits+"-") }

// IsGlyphName reports whether the name is read as one name, at least after a backslash.
func IsGlyphName(name string) bool {
	return madeOf(name, letters+glyphStarts+glyphParts+digits+"-") && !madeOf(name[:1], digits+"/|-")
}

// SpellGlyph returns text that is read as the glyph of that name, if there is any.
func SpellGlyph(name string) (string, bool) {
	if name != "" && name[0] == ':' || isKeyword(name) {
		return `\` + name, IsGlyphName(name)
	}
	return name, IsGlyphName(name)
}

func isKeyword(name string) bool {
	if !strings.Contains(keywords, name) {
		return false
	}
	for keyword := range strings.FieldsSeq(keywords) {
		if keyword == name {
			return true
		}
	}
	return false
}

// Text spells a token other than Include and Data.
func (t Token) Text(symbols *Symbols, files *source.Set) string {
	unit := ""
	if t.Unit != 0 {
		unit = string(t.Unit) + [...]string{"-", "", "+"}[t.Step+1]
	}
	switch t.Kind {
	case Name, Float:
		return symbols.Name(t.Symbol()) + unit
	case Escaped:
		return `\` + symbols.Name(t.Symbol())
	case CID:
		return `\` + strconv.Itoa(int(t.Value))
	case Class:
		return "@" + symbols.Name(t.Symbol())
	case Number:
		return strconv.Itoa(int(t.Value)) + unit
	case String:
		return `"` + symbols.Name(t.Symbol()) + `"`
	}
	if t.Kind >= Semicolon {
		return signs[t.Kind-Semicolon:][:1]
	}
	return files.Text(t.Span)
}
