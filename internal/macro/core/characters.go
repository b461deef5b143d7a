package core

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/language"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/macro/module"
)

func (c *call) characterMap() []font.Mapping {
	mappings, err := c.Font.CharacterMap()
	c.check(0, err)
	return mappings
}

// unicodes gives each glyph once, in the order of the code points as written.
func unicodes(c *call) any {
	mappings := c.characterMap()
	var names []string
	seen := map[uint16]bool{}
	for span := range strings.FieldsFuncSeq(c.text(0), func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		const stepsToParse = 16
		if c.Steps -= stepsToParse; !c.step() {
			break
		}
		from, to, isRange := strings.Cut(span, "-")
		if !isRange {
			to = from
		}
		first, last := codePoint(from), codePoint(to)
		if first < 0 || last < first {
			c.failf(0, `%q is not a code point or a rising range in hexadecimal, such as "0041-005A"`, span)
			break
		}
		i, _ := slices.BinarySearchFunc(mappings, first, func(m font.Mapping, r rune) int { return int(m.Rune - r) })
		for ; i < len(mappings) && mappings[i].Rune <= last && c.step(); i++ {
			if g := mappings[i].Glyph; !seen[g] {
				seen[g], names = true, append(names, c.Font.GlyphName(g))
			}
		}
	}
	return names
}

// step charges for work that gives no result, and so meets no limit on expansion.
func (c *call) step() bool {
	if c.Steps--; c.Steps < 0 && c.err == nil {
		c.err = module.OverBudget("the macros take too many steps")
	}
	return c.err == nil
}

func codePoint(text string) rune {
	text = strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(text), "U+"), "0X")
	n, err := strconv.ParseUint(text, 16, 32)
	if err != nil || n > unicode.MaxRune {
		return -1
	}
	return rune(n)
}

// encodedAs lists, in font order, the glyphs of the characters that have a property.
func (c *call) encodedAs(has func(rune) bool) []string {
	var found []uint16
	for _, m := range c.characterMap() {
		if c.step() && has(m.Rune) {
			found = append(found, m.Glyph)
		}
	}
	slices.Sort(found)
	var names []string
	for _, g := range slices.Compact(found) {
		names = append(names, c.Font.GlyphName(g))
	}
	return names
}

func script(c *call) any {
	code := c.text(0)
	wanted, err := language.ParseScript(code)
	if err != nil || len(code) != 4 || !slices.ContainsFunc(language.ScriptRanges[:], func(r language.ScriptRange) bool { return r.Script == wanted }) {
		c.failf(0, `%q is not the four-letter code of a Unicode script, such as "Grek"`, code)
	}
	return c.encodedAs(func(r rune) bool { return language.LookupScript(r) == wanted })
}

func category(c *call) any {
	name := c.text(0)
	table := regex.Category(name)
	if table == nil {
		c.failf(0, `%q is not a Unicode general category, such as "Lu" or "L"`, name)
	}
	return c.encodedAs(func(r rune) bool { return unicode.Is(table, r) })
}
