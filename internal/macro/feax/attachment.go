package feax

import (
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// anchoredClass is a base class or a mark class.
type anchoredClass struct {
	definitions []definition
	anchors     map[string][]lex.Token // by glyph
	used        source.Span            // by a rule that took its anchors
}

type definition struct {
	glyphs []string
	anchor []lex.Token
}

func (c *anchoredClass) add(glyphs []string, anchor []lex.Token) {
	c.definitions = append(c.definitions, definition{glyphs, anchor})
	for _, name := range glyphs {
		c.anchors[name] = anchor
	}
}

// anchor returns the NULL anchor for a glyph that is not a member.
func (c *anchoredClass) anchor(glyph string) []lex.Token {
	if anchor := c.anchors[glyph]; anchor != nil {
		return anchor
	}
	return anchorOf(word(lex.KwNull))
}

func anchorOf(values ...lex.Token) []lex.Token {
	return slices.Concat([]lex.Token{{Kind: lex.Less}, word(lex.KwAnchor)}, values, sign(lex.Greater))
}

func (d *dialect) anchoredClass(name lex.Symbol) *anchoredClass {
	if d.anchored[name] == nil {
		d.anchored[name] = &anchoredClass{anchors: map[string][]lex.Token{}}
	}
	return d.anchored[name]
}

// use returns the class that a rule takes anchors from, or reports that it has none.
func (d *dialect) use(name lex.Token) *anchoredClass {
	class := d.anchored[name.Symbol()]
	if class != nil {
		class.used = name.Span
	} else if _, ok := d.Members([]lex.Token{name}); ok {
		d.Log.Errorf(name.Span, diag.InvalidRule, "@%s is not a base class or a mark class, so it has no anchors", d.name(name))
	}
	return class
}

// defineAnchored notes a markClass statement, and makes a baseClass statement a class definition.
func (d *dialect) defineAnchored(run []lex.Token) (changed bool) {
	isBase := run[0].Symbol() == d.baseClass
	glyphs, rest := cutGlyphs(run[1:])
	anchor, rest := cutAnchor(rest)
	if len(glyphs) == 0 || anchor == nil || len(rest) != 2 || rest[0].Kind != lex.Class {
		if isBase {
			d.Log.Errorf(run[0].To(run[len(run)-1].Span), diag.Syntax, "expected baseClass GLYPHS <anchor …> @CLASS;")
		}
		return isBase
	}
	members, ok := d.Members(glyphs)
	if !ok {
		return true
	}
	name, class := rest[0], d.anchoredClass(rest[0].Symbol())
	if class.used.Pos != 0 {
		d.Log.Warnf(name.Span, diag.Dialect, "@%s grows after a rule has taken its anchors; makefea would add these glyphs to that rule", d.name(name)).
			Notef(class.used, "the rule is here").Hintf("move this statement before the rule")
	}
	if isBase {
		for _, t := range members {
			if class.anchors[d.glyphName(t)] != nil {
				d.Log.Errorf(t.Span, diag.Conflict, "%s is in @%s already", d.name(t), d.name(name))
				return true
			}
		}
		all := members
		if len(class.definitions) > 0 {
			all = append([]lex.Token{name}, members...)
		}
		d.emit(name.Span, rest[:1], sign(lex.Equals), bracketed(all), rest[1:])
	}
	d.defined[name.Symbol()] = true
	class.add(d.names(members), slices.Clone(anchor))
	return isBase
}

func (d *dialect) position(run []lex.Token) (changed bool) {
	switch kind := run[1].Keyword(); {
	case kind == lex.KwLigature:
		return d.attachToLigatures(run)
	case len(run) < 5 || run[2].Kind != lex.Class:
	case (kind == lex.KwBase || kind == lex.KwMark) && run[3].Keyword() == lex.KwMark:
		return d.attachToClass(run)
	case kind == lex.KwCursive && len(run) == 5 && run[3].Kind == lex.Class:
		d.attachCursively(run)
		return true
	}
	return false
}

func startsWithMark(run []lex.Token) bool {
	return run[0].Keyword() == lex.KwMark && run[1].Kind == lex.Class
}

// "pos" ("base" | "mark") class {"mark" class} ";"
func (d *dialect) attachToClass(run []lex.Token) (changed bool) {
	at, end := run[2].Span, run[3:]
	for startsWithMark(end) {
		end = end[2:]
	}
	if len(end) != 1 {
		return false
	}
	class := d.use(run[2])
	if class == nil {
		return true
	}
	for _, def := range class.definitions {
		glyphs := make([]lex.Token, len(def.glyphs))
		for i, name := range def.glyphs {
			glyphs[i] = d.Glyph(name, at)
		}
		if len(glyphs) != 1 {
			glyphs = bracketed(glyphs)
		}
		d.emit(at, run[:2], glyphs)
		for marks := run[3:]; len(marks) > 1; marks = marks[2:] {
			d.emit(at, def.anchor, marks[:2])
		}
		d.emit(at, end)
	}
	return true
}

// "pos" "cursive" class class ";"
func (d *dialect) attachCursively(run []lex.Token) {
	entries, exits := d.use(run[2]), d.use(run[3])
	if entries == nil || exits == nil {
		return
	}
	at, both := run[2].To(run[3].Span), maps.Clone(entries.anchors)
	maps.Copy(both, exits.anchors)
	for _, name := range slices.Sorted(maps.Keys(both)) {
		d.emit(at, run[:2], []lex.Token{d.Glyph(name, at)}, entries.anchor(name), exits.anchor(name), run[4:])
	}
}

// attachment is an anchor, or a class that has one for each glyph, with its mark class.
type attachment struct {
	anchor, mark []lex.Token
	class        *anchoredClass
}

// "pos" "ligature" glyphs component {"ligComponent" component} ";"
//
// component = {(class | anchor) "mark" class} | anchor
func (d *dialect) attachToLigatures(run []lex.Token) (changed bool) {
	glyphs, rest := cutGlyphs(run[2:])
	components, sound := [][]attachment{nil}, true
	for len(glyphs) > 0 && len(rest) > 1 {
		var a attachment
		switch a.anchor, rest = cutAnchor(rest); {
		case len(a.anchor) == 4 && a.anchor[2].Keyword() == lex.KwNull && !startsWithMark(rest):
			continue
		case a.anchor == nil && rest[0].Keyword() == lex.KwLigComponent:
			components, rest = append(components, nil), rest[1:]
			continue
		case a.anchor == nil && rest[0].Kind == lex.Class:
			a.class, rest, changed = d.use(rest[0]), rest[1:], true
			sound = sound && a.class != nil
		case a.anchor == nil:
			return false
		}
		if !startsWithMark(rest) {
			return false
		}
		a.mark, rest = rest[:2], rest[2:]
		components[len(components)-1] = append(components[len(components)-1], a)
	}
	if !changed || !sound {
		return changed
	}
	members, _ := d.Members(glyphs)
	for i, glyph := range members {
		d.emit(glyph.Span, run[:2], members[i:i+1])
		for j, component := range components {
			if j > 0 {
				d.emit(glyph.Span, []lex.Token{word(lex.KwLigComponent)})
			}
			d.emitComponent(glyph, component)
		}
		d.emit(glyph.Span, rest)
	}
	return true
}

func (d *dialect) emitComponent(glyph lex.Token, component []attachment) {
	before := len(d.out)
	for _, a := range component {
		if a.class != nil {
			a.anchor = a.class.anchors[d.glyphName(glyph)]
		}
		if a.anchor != nil {
			d.emit(glyph.Span, a.anchor, a.mark)
		}
	}
	if len(d.out) == before {
		d.emit(glyph.Span, anchorOf(word(lex.KwNull)))
	}
}
