package compile

import (
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// attachments is a subtable of mark rules. It is kept as rules until the end, when
// its mark classes are whole.
type attachments struct {
	classes []markUse
	rules   []markRule
	clauses []markClause
	anchors int // for all glyphs
}

type markUse struct {
	*markClass
	at source.Span
}

type markRule struct {
	bases      layout.Set
	start, end int32 // in clauses
}

type markClause struct {
	at               source.Span
	anchor           layout.Anchor
	component, class uint16
}

// noClass is the class of a bare <anchor NULL>, which only counts a component.
const noClass = math.MaxUint16

func (c *Compiler) attachment(s *syntax.Attachment) {
	if !c.noValues(s.Items) {
		return
	}
	contextual := len(s.Items) > 1 || s.Items[0].Marked || slices.ContainsFunc(s.Clauses, isMarked)
	if s.Keyword == lex.KwCursive {
		c.cursive(s, contextual)
		return
	}
	kind := layout.MarkBasePos
	switch s.Keyword {
	case lex.KwLigature:
		kind = layout.MarkLigPos
	case lex.KwMark:
		kind = layout.MarkMarkPos
	}
	if contextual {
		c.inlineMarks(kind, s)
		return
	}
	bases, ok := c.ruleSet(&s.Items[0].Glyphs)
	c.enter(kind, s.Span)
	l := c.current
	if l.attachments == nil {
		l.attachments = []*attachments{{}}
	}
	c.addMarkRule(l.attachments[len(l.attachments)-1], s, bases, ok)
}

func isMarked(clause syntax.Clause) bool { return clause.Marked }

// addMarkRule checks the clauses even if the bases are not sound.
func (c *Compiler) addMarkRule(a *attachments, s *syntax.Attachment, bases layout.Set, sound bool) bool {
	start := len(a.clauses)
	for i := range s.Clauses {
		from := &s.Clauses[i]
		clause := markClause{from.Anchor.Span, c.anchor(&from.Anchor), uint16(from.Component), noClass}
		if from.Class.Symbol != lex.NoSymbol {
			m := c.markClass(from.Class)
			if m == nil {
				sound = false
				continue
			}
			if m.use(from.Class.Span); m.user != a {
				m.user, m.index = a, uint16(len(a.classes))
				a.classes = append(a.classes, markUse{m, from.Class.Span})
			}
			clause.at, clause.class = from.Class.Span, m.index
		}
		a.clauses = append(a.clauses, clause)
	}
	if last := s.Components - 1; last >= math.MaxUint16 {
		c.Log.Errorf(s.Span, diag.Overflow, "a ligature has at most %d components", math.MaxUint16)
		return false
	} else if s.Clauses[len(s.Clauses)-1].Component < last {
		a.clauses = append(a.clauses, markClause{s.Span, 0, uint16(last), noClass})
	}
	if !sound {
		return false
	}
	if s.Keyword != lex.KwLigature && !slices.ContainsFunc(a.clauses[start:], func(m markClause) bool { return m.class != noClass }) {
		return true // Nothing attaches, so GDEF must not take the glyphs for bases.
	}
	anchors := len(c.pool.Members(bases)) * (len(a.clauses) - start)
	a.rules, a.anchors = append(a.rules, markRule{bases, int32(start), int32(len(a.clauses))}), a.anchors+anchors
	return c.spend(s.Span, anchors, 48)
}

// inlineMarks compiles a contextual mark rule. The marks stand where the anchors
// do, and the lookup is called on them, since attachment looks back from a mark.
func (c *Compiler) inlineMarks(kind layout.Kind, s *syntax.Attachment) {
	someMarked := slices.ContainsFunc(s.Clauses, isMarked)
	marks := syntax.Glyphs{Span: s.Span, Bracketed: true}
	a := &attachments{}
	bases, ok := c.ruleSet(&s.Items[s.Base].Glyphs)
	if !c.addMarkRule(a, s, bases, ok) {
		return
	}
	for _, clause := range s.Clauses {
		if clause.Class.Symbol != lex.NoSymbol && (clause.Marked || !someMarked) {
			marks.Tokens = append(marks.Tokens, lex.Token{Span: clause.Class.Span, Kind: lex.Class, Value: int32(clause.Class.Symbol)})
		}
	}
	if !someMarked && !c.hasMarkedItem(s) {
		return
	}
	p, ok := c.attachmentPattern(s, slices.Insert(slices.Clone(s.Items), s.After, syntax.Item{Glyphs: marks, Marked: true}))
	if !ok {
		return
	}
	d := &c.draft
	d.words = d.words[:0]
	for i := range marks.Tokens {
		d.words = append(d.words, c.pool.Glyphs(c.wholeMarkClass(c.markClass(className(&marks.Tokens[i])), marks.Tokens[i].Span))...)
	}
	d.sets[s.After] = c.pool.Set(d.words)
	c.enter(layout.ContextPos, s.Span)
	l := c.newInlineLookup(kind, s.Span)
	l.attachments = []*attachments{a}
	d.calls = append(d.calls, layout.Call{Position: s.After - p.start, Lookup: &l.Lookup})
	c.addRule(s.Span, p)
}

func (c *Compiler) hasMarkedItem(s *syntax.Attachment) bool {
	if !slices.ContainsFunc(s.Items, func(item syntax.Item) bool { return item.Marked }) {
		c.Log.Errorf(s.Span, diag.InvalidRule, "this rule has a context, so what it attaches must be marked with a quote")
		return false
	}
	return true
}

func (c *Compiler) attachmentPattern(s *syntax.Attachment, items []syntax.Item) (pattern, bool) {
	p, ok := c.pattern(items)
	if ok && p.calls {
		c.Log.Errorf(s.Span, diag.InvalidRule, "a rule either calls lookups or has anchors, not both")
		return p, false
	}
	return p, ok && c.patternSets(items)
}

// closeAttachments gives a lookup of mark rules its subtables.
func (c *Compiler) closeAttachments(l *lookup) {
	for _, a := range l.attachments {
		if len(a.rules) > 0 {
			l.Subtables = append(l.Subtables, layout.Subtable{
				Attachments: &layout.Attachments{Marks: c.markAnchors(a), Bases: c.baseAnchors(a, l.Kind == layout.MarkLigPos)},
			})
		}
	}
}

func (c *Compiler) markAnchors(a *attachments) (marks []layout.MarkAnchor) {
	c.seen.Clear()
	for class, use := range a.classes {
		if !c.spend(use.at, len(use.glyphs), 16) {
			break
		}
		marks = slices.Grow(marks, len(use.glyphs))
		for i, g := range use.glyphs {
			if other, ok := c.seen.Get(uint32(g)); ok {
				c.Log.Errorf(use.at, diag.Conflict, "%s is in both @%s and @%s, which one subtable uses", c.spell(g),
					c.Symbols.Name(a.classes[other].name.Symbol), c.Symbols.Name(use.name.Symbol)).
					Notef(a.classes[other].at, "the other class is used here")
				break
			}
			c.seen.Set(uint32(g), int32(class))
			marks = append(marks, layout.MarkAnchor{Glyph: g, Class: uint16(class), Anchor: use.anchors[i]})
		}
	}
	return marks
}

// baseAnchors lets a later anchor for a class replace an earlier one, and a later
// rule for a ligature replace the whole earlier rule.
func (c *Compiler) baseAnchors(a *attachments, ligatures bool) []layout.BaseAnchor {
	type use struct {
		glyph layout.Glyph
		rule  *markRule
	}
	uses := make([]use, 0, len(a.rules))
	for i := range a.rules {
		for _, g := range c.pool.Members(a.rules[i].bases) {
			uses = append(uses, use{g, &a.rules[i]})
		}
	}
	anchors := make([]layout.BaseAnchor, 0, a.anchors)
	var warned source.Span
	order := c.sorter.Order(len(uses), func(i int) uint32 { return uint32(uses[i].glyph) })
	for n, key := range order {
		u := uses[key.Index()]
		if ligatures && n+1 < len(order) && order[n+1].Rank() == key.Rank() {
			if later := a.clauses[uses[order[n+1].Index()].rule.start].at; later != warned {
				warned = later
				c.Log.Warnf(later, diag.Overridden, "the ligature %s has two rules; only the last counts", c.spell(u.glyph)).
					Notef(a.clauses[u.rule.start].at, "the earlier rule is here")
			}
			continue
		}
		if n == 0 || ligatures || order[n-1].Rank() != key.Rank() {
			c.seen.Clear()
		}
		for i := u.rule.start; i < u.rule.end; i++ {
			clause := &a.clauses[i]
			anchors = append(anchors, layout.BaseAnchor{Glyph: u.glyph, Component: clause.component, Class: clause.class, Anchor: clause.anchor})
			if clause.class == noClass {
				continue
			}
			if j, ok := c.seen.Get(uint32(clause.class)); ok && a.clauses[j].component == clause.component &&
				a.clauses[j].anchor != clause.anchor && clause.at != warned {
				warned = clause.at
				c.Log.Warnf(clause.at, diag.Overridden, "%s gets a second anchor for @%s; the last counts",
					c.spell(u.glyph), c.Symbols.Name(a.classes[clause.class].name.Symbol)).Notef(a.clauses[j].at, "the earlier anchor is here")
			}
			c.seen.Set(uint32(clause.class), i)
		}
	}
	return anchors
}
