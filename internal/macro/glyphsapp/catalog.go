package glyphsapp

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/language"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/macro/module"
)

// The values of attributes, as Glyphs names them. A script follows its ISO 15924 code.
const (
	categories = "Letter Mark Number Punctuation Symbol Separator"
	scripts    = `Adlm:adlam Arab:arabic Armn:armenian Bali:balinese Beng:bengali Bopo:bopomofo Cher:cherokee Copt:coptic
Cyrl:cyrillic Deva:devanagari Ethi:ethiopic Geor:georgian Goth:gothic Grek:greek Gujr:gujarati Guru:gurmukhi Hang:hangul
Hani:han Hebr:hebrew Hira:kana Java:javanese Kana:kana Khmr:khmer Knda:kannada Laoo:lao Latn:latin Mlym:malayalam
Mong:mongolian Mymr:myanmar Nkoo:nko Ogam:ogham Orya:oriya Runr:runic Sinh:sinhala Syrc:syriac Taml:tamil Telu:telugu
Tfng:tifinagh Thaa:thaana Thai:thai Tibt:tibetan Vaii:vai Yiii:yi`
)

// Catalog answers predicates about the glyphs of one font. The zero value is ready.
type Catalog struct {
	attributes map[string][]string // each glyph's value, which is empty if it has none
}

// Select returns, in the font's order, the glyphs for which a predicate holds.
func (c *Catalog) Select(host *module.Host, predicate string) ([]string, error) {
	p := parser{catalog: c, host: host, rest: predicate}
	p.next()
	holds := p.or()
	if p.token != "" {
		p.expected("AND, OR or the end")
	}
	var names []string
	for g := 0; g < host.Font.NumGlyphs() && p.err == nil; g++ {
		if holds(g) {
			names = append(names, host.Font.GlyphName(uint16(g)))
		}
	}
	if errors.Is(p.err, regex.ErrBudget) {
		return nil, module.OverBudget("the predicates take too many steps")
	}
	return names, p.err
}

func isAttribute(word string) bool {
	return word == "name" || word == "unicode" || word == "script" || word == "category"
}

func (c *Catalog) values(f *font.Font, attribute string) ([]string, error) {
	if values := c.attributes[attribute]; values != nil {
		return values, nil
	}
	values := make([]string, f.NumGlyphs())
	if attribute == "name" {
		for g := range values {
			values[g] = f.GlyphName(uint16(g))
		}
	} else if err := describe(f, attribute, values); err != nil {
		return nil, err
	}
	if c.attributes == nil {
		c.attributes = map[string][]string{}
	}
	c.attributes[attribute] = values
	return values, nil
}

// describe fills in an attribute that follows from a glyph's character.
func describe(f *font.Font, attribute string, values []string) error {
	mappings, err := f.CharacterMap()
	characters := map[uint16]rune{}
	for _, m := range mappings {
		if _, ok := characters[m.Glyph]; !ok {
			characters[m.Glyph] = m.Rune
		}
	}
	for g := range values {
		r, ok := characters[uint16(g)]
		if attribute != "unicode" && (!ok || unicode.Is(unicode.Co, r)) {
			r, ok = baseCharacter(f, characters, f.GlyphName(uint16(g)))
		}
		switch {
		case !ok:
		case attribute == "unicode":
			values[g] = fmt.Sprintf("%04X", r)
		case attribute == "script":
			values[g] = scriptOf(r)
		default:
			values[g] = categoryOf(r)
		}
	}
	return err
}

// baseCharacter finds a in a.sc, f in f_i, and lam-ar in lam_alef-ar.fina.
func baseCharacter(f *font.Font, characters map[uint16]rune, name string) (rune, bool) {
	stem, _, _ := strings.Cut(name, ".")
	first, _, _ := strings.Cut(stem, "_")
	script := ""
	if hyphen := strings.LastIndexByte(stem, '-'); hyphen > len(first) {
		script = stem[hyphen:]
	}
	for _, base := range []string{stem, first + script} {
		if g, ok := f.GlyphID(base); ok && characters[g] != 0 && !unicode.Is(unicode.Co, characters[g]) {
			return characters[g], true
		}
	}
	if digits, ok := strings.CutPrefix(first, "uni"); ok && len(digits) >= 4 && len(digits)%4 == 0 {
		r, err := strconv.ParseUint(digits[:4], 16, 16)
		return rune(r), err == nil
	}
	return 0, false
}

func scriptOf(r rune) string {
	code := language.LookupScript(r).String()
	if _, rest, ok := strings.Cut(scripts, code+":"); ok {
		return rest[:wordLength(rest)]
	}
	if code == "Zyyy" || code == "Zinh" || code == "Zzzz" {
		return ""
	}
	return strings.ToLower(code)
}

func categoryOf(r rune) string {
	switch {
	case unicode.IsLetter(r):
		return "Letter"
	case unicode.IsMark(r) || unicode.Is(unicode.Sk, r) && r != '^':
		return "Mark"
	case unicode.IsNumber(r):
		return "Number"
	case unicode.IsSymbol(r) || strings.ContainsRune("%&@§¶†‡‰", r):
		return "Symbol"
	case unicode.IsPunct(r):
		return "Punctuation"
	case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
		return "Separator"
	}
	return ""
}

// checkValue refuses a value that no glyph can have, since the class would be empty without a word.
func checkValue(attribute, value string) error {
	switch attribute {
	case "category":
		if !strings.Contains(" "+categories+" ", " "+value+" ") {
			return fmt.Errorf("%.100q is not a category; they are %s", value, strings.ReplaceAll(categories, " ", ", "))
		}
	case "script":
		for entry := range strings.FieldsSeq(scripts) {
			if code, name, _ := strings.Cut(entry, ":"); name == value {
				return nil
			} else if strings.EqualFold(code, value) || strings.EqualFold(name, value) {
				return fmt.Errorf("the script %q is named %q", value, name)
			}
		}
		for _, r := range &language.ScriptRanges {
			if strings.ToLower(r.Script.String()) == value {
				return nil
			}
		}
		return fmt.Errorf(`%.100q is not a known script; write a name such as "latin" or, for a rare one, its ISO 15924 code in lower case`, value)
	}
	return nil
}
