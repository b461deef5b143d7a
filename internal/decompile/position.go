package decompile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/layout"
)

func (p *printer) adjustments(l *layout.Lookup) {
	var rules groups
	seen := map[layout.Glyph]bool{}
	for _, s := range l.Subtables {
		for _, a := range s.Adjustments {
			if !seen[a.Glyph] {
				seen[a.Glyph] = true
				rules.add(a.Glyph, p.value(a.Value))
			}
		}
	}
	p.statements("pos", rules)
}

// pairs leaves out what earlier subtables hide, since the compiler puts glyph pairs first.
func (p *printer) pairs(l *layout.Lookup) {
	claimed, seen := map[layout.Glyph]bool{}, map[[2]layout.Glyph]bool{}
	for _, s := range l.Subtables {
		if s.Classes != nil {
			p.classPairs(&s, claimed)
			continue
		}
		for _, pair := range s.Pairs {
			if key := [2]layout.Glyph{pair.First, pair.Second}; !claimed[pair.First] && !seen[key] {
				seen[key] = true
				p.pair(p.glyph(pair.First), p.glyph(pair.Second), pair)
			}
		}
	}
}

// classPairs adds the subtable's first glyphs to claimed.
func (p *printer) classPairs(s *layout.Subtable, claimed map[layout.Glyph]bool) {
	needsBreak := len(claimed) > 0
	firsts := make([]string, len(s.Classes.Firsts))
	for i, set := range s.Classes.Firsts {
		glyphs := slices.DeleteFunc(slices.Clone(p.pool.Members(set)), func(g layout.Glyph) bool { return claimed[g] })
		for _, g := range glyphs {
			claimed[g] = true
		}
		if len(glyphs) > 0 {
			firsts[i] = p.class(p.pool.Set(glyphs))
		}
	}
	for _, pair := range s.Pairs {
		if firsts[pair.First] == "" {
			continue
		}
		if needsBreak {
			needsBreak = false
			p.linef("    subtable;")
		}
		p.pair(firsts[pair.First], p.class(s.Classes.Seconds[pair.Second]), pair)
	}
}

func (p *printer) pair(first, second string, pair layout.Pair) {
	if pair.Value2 == 0 {
		p.linef("    pos %s %s %s;", first, second, p.value(pair.Value1))
	} else {
		p.linef("    pos %s %s %s %s;", first, p.value(pair.Value1), second, p.value(pair.Value2))
	}
}

func (p *printer) cursive(l *layout.Lookup) {
	written := false
	for _, s := range l.Subtables {
		var rules groups
		for _, e := range s.EntryExits {
			rules.add(e.Glyph, p.anchor(e.Entry)+" "+p.anchor(e.Exit))
		}
		written = p.subtable(written, "pos cursive", rules)
	}
}

// subtable writes rules, after a break if some are written already, and reports whether any are now.
func (p *printer) subtable(written bool, keyword string, rules groups) bool {
	if written && rules.texts != nil {
		p.linef("    subtable;")
	}
	p.statements(keyword, rules)
	return written || rules.texts != nil
}

func (p *printer) attachments(l *layout.Lookup) {
	keyword, written := [...]string{"pos base", "pos ligature", "pos mark"}[l.Kind-layout.MarkBasePos], false
	for _, s := range l.Subtables {
		marks, names := map[uint16][]layout.MarkAnchor{}, map[uint16]string{}
		for _, m := range s.Attachments.Marks {
			marks[m.Class] = append(marks[m.Class], m)
		}
		var rules groups
		for bases := s.Attachments.Bases; len(bases) > 0; {
			glyph, components := bases[0].Glyph, [][]string(nil)
			for ; len(bases) > 0 && bases[0].Glyph == glyph; bases = bases[1:] {
				b := bases[0]
				for len(components) <= int(b.Component) {
					components = append(components, nil)
				}
				if b.Anchor == 0 {
					continue
				}
				if names[b.Class] == "" {
					names[b.Class] = p.markClass(marks[b.Class])
				}
				components[b.Component] = append(components[b.Component], p.anchor(b.Anchor)+" mark "+names[b.Class])
			}
			rules.add(glyph, p.components(components))
		}
		written = p.subtable(written, keyword, rules)
	}
}

func (p *printer) components(clauses [][]string) string {
	texts := make([]string, len(clauses))
	for i := range clauses {
		if texts[i] = strings.Join(clauses[i], "\n        "); texts[i] == "" {
			texts[i] = p.anchor(0)
		}
		p.spend(len(texts[i]) / 2)
	}
	return strings.Join(texts, "\n        ligComponent ")
}

// markClass names a class of marks. Subtables share it if the anchors are the same too.
func (p *printer) markClass(marks []layout.MarkAnchor) string {
	var members groups
	for _, m := range marks {
		members.add(m.Glyph, p.anchor(m.Anchor))
	}
	var statements []string
	for _, anchor := range members.texts {
		statements = append(statements, p.set(p.pool.Set(members.glyphs[anchor]))+" "+anchor)
	}
	key := strings.Join(statements, ";")
	if p.markClasses[key] == "" {
		p.markClasses[key] = fmt.Sprintf("@marks%d", len(p.markClasses)+1)
		for _, statement := range statements {
			p.definef("markClass %s %s;", statement, p.markClasses[key])
		}
	}
	return p.markClasses[key]
}
