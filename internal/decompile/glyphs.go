package decompile

import (
	"fmt"
	"strings"

	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
)

const (
	longestInline = 3 // glyphs in a class without a name
	lineWidth     = 100
)

func (p *printer) glyph(g layout.Glyph) string {
	if p.glyphNames[g] == "" {
		name, ok := lex.SpellGlyph(p.font.GlyphName(g))
		if !ok {
			name = fmt.Sprintf("unwritable.%d", g)
			for _, taken := p.font.GlyphID(name); taken; _, taken = p.font.GlyphID(name) {
				name += "_"
			}
			p.warnf("feature code cannot spell the glyph name %q; it is written as %s, and must be renamed in the font", p.font.GlyphName(g), name)
		}
		p.glyphNames[g] = name
	}
	p.spend(1 + len(p.glyphNames[g])/2)
	return p.glyphNames[g]
}

// sequence spells glyphs, on several lines if they are many.
func (p *printer) sequence(glyphs []layout.Glyph) string {
	var text strings.Builder
	lineStart := 0
	for i, g := range glyphs {
		name := p.glyph(g)
		if i > 0 && text.Len()-lineStart+len(name) > lineWidth {
			lineStart = text.Len()
			text.WriteString("\n        ")
		} else if i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(name)
	}
	return text.String()
}

// class spells a set as a class, even if it has one glyph.
func (p *printer) class(set layout.Set) string {
	glyphs := p.pool.Members(set)
	if len(glyphs) <= longestInline {
		return "[" + p.sequence(glyphs) + "]"
	}
	if p.classes[set] == "" {
		stem := strings.TrimPrefix(p.glyph(glyphs[0]), `\`)
		if !lex.IsFunctionName(stem) || len(stem) > 40 {
			stem = "class"
		}
		p.classes[set] = fmt.Sprintf("@%s_%d", strings.TrimLeft(stem, "."), len(p.classes)+1)
		p.definef("%s = [%s];", p.classes[set], p.sequence(glyphs))
	}
	return p.classes[set]
}

// set spells a set as a glyph or a class.
func (p *printer) set(set layout.Set) string {
	if p.pool.IsGlyph(layout.List(set)) {
		return p.glyph(layout.Glyph(set))
	}
	return p.class(set)
}

func (p *printer) glyphsWhere(wanted func(layout.Glyph) bool) layout.Set {
	var glyphs []layout.Glyph
	p.spend(p.font.NumGlyphs())
	for g := range p.font.NumGlyphs() {
		if wanted(layout.Glyph(g)) {
			glyphs = append(glyphs, layout.Glyph(g))
		}
	}
	return p.pool.Set(glyphs)
}

func (p *printer) glyphsOfClass(classes []uint8, class uint8) layout.Set {
	return p.glyphsWhere(func(g layout.Glyph) bool { return classes != nil && classes[g] == class })
}

// groups gathers the glyphs of which a statement says the same.
type groups struct {
	texts  []string
	glyphs map[string][]layout.Glyph
}

func (s *groups) add(g layout.Glyph, text string) {
	if s.glyphs == nil {
		s.glyphs = map[string][]layout.Glyph{}
	}
	if s.glyphs[text] == nil {
		s.texts = append(s.texts, text)
	}
	s.glyphs[text] = append(s.glyphs[text], g)
}

func (p *printer) statements(keyword string, s groups) {
	for _, text := range s.texts {
		p.linef("    %s %s %s;", keyword, p.set(p.pool.Set(s.glyphs[text])), text)
	}
}

func bare(tag string) string { return strings.TrimRight(tag, " ") }

func isWritable(tag string) bool { return lex.IsClassName(bare(tag)) }

// writable reports whether all the tags can be written, and warns if not.
func (p *printer) writable(tags ...string) bool {
	for _, tag := range tags {
		if !isWritable(tag) {
			p.omit(fmt.Sprintf("what has the tag %q", tag))
			return false
		}
	}
	return true
}
