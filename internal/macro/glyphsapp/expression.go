package glyphsapp

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// Expression is FeatureScript in which each glyph property has given way to a
// name of the same length, so that messages keep their places.
type Expression struct {
	Text       source.Excerpt
	properties map[uint32]property // by offset
}

type property struct{ glyph, name string }

// FindProperties returns nil if the expression has no glyph property.
func FindProperties(f *font.Font, original source.Excerpt) *Expression {
	text := original.Text()
	if f == nil || !strings.Contains(text, ":") {
		return nil
	}
	code := blankStrings(text)
	e, rewritten := &Expression{properties: map[uint32]property{}}, []byte(text)
	replace := func(start, end int, glyph, name string) {
		e.properties[uint32(start)] = property{glyph, name}
		copy(rewritten[start:], strings.Repeat("_", end-start))
	}
	// In Glyphs a first "glyph:" serves the whole expression, as in a:width-LSB.
	head, _, _ := strings.Cut(code, ":")
	owner, done := strings.TrimSpace(head), 0
	if _, ok := f.GlyphID(owner); ok && !strings.HasPrefix(code[len(head):], "::") && len(head) < len(code) {
		done = len(head) + 1
		copy(rewritten, strings.Repeat(" ", done))
	}
	hasOwner := done > 0
	for _, colon := range propertyColons(code) {
		if colon >= done {
			glyph := glyphBefore(f, code[done:colon])
			done = colon + 1 + wordLength(code[colon+1:])
			replace(colon-len(glyph), done, glyph, code[colon+1:done])
		}
	}
	for at := 0; hasOwner && at < len(code); at++ {
		if length := wordLength(code[at:]); length > 0 {
			if name := code[at : at+length]; isProperty(name) && rewritten[at] == code[at] {
				replace(at, at+length, owner, name)
			}
			at += length
		}
	}
	if len(e.properties) == 0 && !hasOwner {
		return nil
	}
	file := &source.File{Path: original.File.Path, Text: string(rewritten), Generated: true}
	file.Origin = func(start, end uint32) (source.Excerpt, []source.Excerpt) {
		return source.Excerpt{File: original.File, Start: original.Start + start, End: original.Start + end}, nil
	}
	e.Text = file.Whole()
	return e
}

// Variables adds the properties to the other variables.
func (e *Expression) Variables(host *module.Host, others module.Variables) module.Variables {
	return func(name string, at source.Excerpt) (any, error) {
		if p, ok := e.properties[at.Start]; ok {
			return p.value(host)
		}
		return others(name, at)
	}
}

// blankStrings puts spaces in the place of strings and comments.
func blankStrings(text string) string {
	code := []byte(text)
	for at := 0; at < len(text); at++ {
		end := at + 1
		switch c := text[at]; {
		case c == '"' || c == '\'':
			for ; end < len(text) && text[end] != c; end++ {
				if text[end] == '\\' {
					end++
				}
			}
		case strings.HasPrefix(text[at:], "//"):
			for end < len(text) && text[end] != '\n' && text[end] != '\r' {
				end++
			}
		case strings.HasPrefix(text[at:], "/*"):
			comment, _, _ := strings.Cut(text[at+2:], "*/")
			end = at + len(comment) + 3
		default:
			continue
		}
		copy(code[at:], strings.Repeat(" ", end+1-at))
		at = end
	}
	return string(code)
}

// clause is the text between two commas or brackets, without what is nested in it.
type clause struct {
	inBraces bool  // so it may be an entry of a map
	marks    []int // its colons and question marks
}

// propertyColons returns, in order, the colons that neither "?" nor a map needs. So
// it finds none in valid FeatureScript.
func propertyColons(code string) (colons []int) {
	open := []clause{{}}
	for at := 0; at < len(code); at++ {
		top := &open[len(open)-1]
		switch c := code[at]; c {
		case ':', '?':
			if rest := code[at+1:]; rest != "" && rest[0] == c {
				at++
			} else if c == ':' || len(rest) < 2 || rest[0] != '.' || '0' <= rest[1] && rest[1] <= '9' {
				top.marks = append(top.marks, at)
			}
		case '(', '[', '{':
			open = append(open, clause{inBraces: c == '{'})
		case ')', ']', '}', ',', ';':
			colons = top.appendSpare(colons, code)
			if top.marks = nil; c != ',' && c != ';' && len(open) > 1 {
				open = open[:len(open)-1]
			}
		}
	}
	colons = open[len(open)-1].appendSpare(colons, code)
	slices.Sort(colons)
	return colons
}

func (c *clause) appendSpare(colons []int, code string) []int {
	spare, needed := 0, 0
	if c.inBraces {
		spare, needed = -1, 1
	}
	for _, at := range c.marks {
		if code[at] == ':' {
			spare++
		} else {
			spare--
		}
	}
	for _, at := range c.marks {
		name := code[at+1:][:wordLength(code[at+1:])]
		switch {
		case code[at] == '?':
			needed++
		case at > 0 && isWordByte(code[at-1]) && name != "" && (needed == 0 || spare > 0 && isProperty(name)):
			colons, spare = append(colons, at), spare-1
		default:
			needed = max(0, needed-1)
		}
	}
	return colons
}

func isWordByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '.'
}

func wordLength(text string) (n int) {
	for n < len(text) && isWordByte(text[n]) {
		n++
	}
	return n
}

// glyphBefore returns the name that ends code. A hyphen is part of it if the font
// has such a glyph, and otherwise a minus sign.
func glyphBefore(f *font.Font, code string) string {
	const longestName = 255
	start := len(code)
	for start > max(0, len(code)-longestName) && (isWordByte(code[start-1]) || code[start-1] == '-') {
		start--
	}
	whole := strings.TrimLeft(code[start:], "-")
	for name := whole; name != ""; _, name, _ = strings.Cut(name, "-") {
		if _, ok := f.GlyphID(name); ok {
			return name
		}
	}
	return whole
}
