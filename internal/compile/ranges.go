package compile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// readRange adds the glyphs from first to last to c.glyphs. The font must have both
// ends, and may lack any glyph between them.
func (c *Compiler) readRange(first, last *lex.Token) bool {
	if (first.Kind == lex.CID) == (last.Kind == lex.CID) {
		_, hasFirst := c.glyph(first)
		if _, hasLast := c.glyph(last); !hasFirst || !hasLast {
			return false
		}
	}
	return c.readBetween(first, last)
}

// readBetween is readRange for ends that the font may lack.
func (c *Compiler) readBetween(first, last *lex.Token) bool {
	switch at := first.To(last.Span); {
	case (first.Kind == lex.CID) != (last.Kind == lex.CID):
		c.Log.Errorf(at, diag.Range, "a range has two CIDs or two glyph names, not one of each")
		return false
	case first.Kind != lex.CID:
		return c.readNameRange(at, c.Symbols.Name(first.Symbol()), c.Symbols.Name(last.Symbol()))
	case first.Value > last.Value:
		c.Log.Errorf(at, diag.Range, "this range ends before it starts")
		return false
	case !c.spend(at, int(last.Value-first.Value), 8):
		return false
	}
	for cid := int(first.Value); cid <= int(last.Value); cid++ {
		if g, ok := c.Font.GlyphOfCID(cid); ok {
			c.glyphs = append(c.glyphs, g)
		}
	}
	return true
}

// readHyphenated reads a name that no glyph has as a range without spaces.
func (c *Compiler) readHyphenated(t *lex.Token) bool {
	name := c.Symbols.Name(t.Symbol())
	switch cuts := c.rangeCuts(name); len(cuts) {
	case 0:
		c.unknownGlyph(t.Span, name)
	case 1:
		return c.readNameRange(t.Span, name[:cuts[0]], name[cuts[0]+1:])
	default:
		c.Log.Errorf(t.Span, diag.Range, `"%s" can be read as more than one range`, name).
			Hintf(`write "%s - %s" or "%s - %s"`, name[:cuts[0]], name[cuts[0]+1:], name[:cuts[1]], name[cuts[1]+1:])
	}
	return false
}

// rangeCuts returns the hyphens that have a glyph's name on either side.
func (c *Compiler) rangeCuts(name string) []int {
	var cuts []int
	const longestRange = 2*255 + 1 // post stores a name's length in a byte
	for i := 0; i < len(name) && len(name) <= longestRange; i++ {
		if name[i] != '-' {
			continue
		}
		_, hasFirst := c.Font.GlyphID(name[:i])
		if _, hasLast := c.Font.GlyphID(name[i+1:]); hasFirst && hasLast {
			cuts = append(cuts, i)
		}
	}
	return cuts
}

func (c *Compiler) readNameRange(at source.Span, first, last string) bool {
	names, fault := rangeNames(first, last)
	if fault != "" {
		c.Log.Errorf(at, diag.Range, `"%s" to "%s" is not a range: %s`, first, last, fault)
		return false
	}
	shared := len(first) // where the ending that both names have starts
	for first[shared-1] == last[shared-1] {
		shared--
	}
	warned := false
	for _, name := range names {
		g, ok := c.Font.GlyphID(name)
		if !ok {
			continue
		}
		if c.glyphs = append(c.glyphs, g); !warned && name[shared:] != first[shared:] {
			warned = true
			c.Log.Warnf(at, diag.Dialect, `this range has %s; in fontTools it has only the names that end in "%s"`, name, first[shared:])
		}
	}
	return c.spend(at, len(names), 64)
}

// rangeNames lists the names that differ from first and last in one letter or in up to three digits.
func rangeNames(first, last string) (names []string, fault string) {
	switch {
	case len(first) != len(last):
		return nil, "the names differ in length"
	case first >= last:
		return nil, "the first name must come before the last"
	}
	start, end := 0, len(first)
	for first[start] == last[start] {
		start++
	}
	for first[end-1] == last[end-1] {
		end--
	}
	from, to := first[start:end], last[start:end]
	within := func(low, high rune) bool {
		return !strings.ContainsFunc(from+to, func(r rune) bool { return r < low || r > high })
	}
	switch {
	case len(from) == 1 && (within('a', 'z') || within('A', 'Z')):
		for letter := from[0]; letter <= to[0]; letter++ {
			names = append(names, first[:start]+string(letter)+first[end:])
		}
	case len(from) <= 3 && within('0', '9'):
		// Digits that the ends share after the difference count too: a.10 - a.20 has eleven glyphs.
		for end < len(first) && end-start < 3 && '0' <= first[end] && first[end] <= '9' {
			end++
		}
		low, _ := strconv.Atoi(first[start:end])
		high, _ := strconv.Atoi(last[start:end])
		for n := low; n <= high; n++ {
			names = append(names, fmt.Sprintf("%s%0*d%s", first[:start], end-start, n, first[end:]))
		}
	default:
		return nil, "the names must differ in one letter, or in up to three digits"
	}
	return names, ""
}
