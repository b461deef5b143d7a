package layout

import (
	"slices"

	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/pack"
)

// The parts of a rule, each of which has its own ClassDef in format 2.
const (
	backtrack = iota
	input
	lookahead
)

// contextState is what writing contextual rules keeps between lookups.
type contextState struct {
	chained bool // the lookup has the chaining type
	// spread is how many class rules one rule may become, where that saves subtables.
	// It is zero unless the table has too many.
	spread int

	classes    [3]classMap
	partitions [3]partition
	owned      [3]intern.Marks[struct{}] // glyphs and sets of the run so far
	uses       intern.Marks[setUse]      // by Set
	counted    intern.Marks[struct{}]
}

// SameContext reports whether two rules differ at most in their first input and in what they do.
func SameContext(a, b *Rule) bool {
	return a.Backtrack == b.Backtrack && a.Input == b.Input &&
		slices.Equal(a.Sets[:a.Backtrack], b.Sets[:a.Backtrack]) && slices.Equal(a.Sets[a.Backtrack+1:], b.Sets[a.Backtrack+1:])
}

// contextRules cuts rules into runs, and writes each in its smallest format.
func (e *encoder) contextRules(rules []Rule) {
	for len(rules) > 0 && !e.hopeless() {
		glyphRun, classRun := e.glyphRun(rules), e.classRun(rules)
		n := max(1, glyphRun, classRun)
		run := rules[:n]
		rules = rules[n:]
		size, write := e.coverageRulesSize(run), (*encoder).plainRules
		if glyphRun == n {
			size, write = e.plainFormat(run, size)
		}
		if classRun == n && n > 1 && e.classRulesSmaller(run, size) {
			write = (*encoder).classRules
		}
		write(e, run)
	}
}

// plainFormat chooses between formats 1 and 3, for rules that both can hold.
func (e *encoder) plainFormat(rules []Rule, asCoverages int) (size int, write func(*encoder, []Rule)) {
	if size = e.glyphRulesSize(rules); size <= asCoverages {
		return size, (*encoder).glyphRules
	}
	return asCoverages, (*encoder).coverageRules
}

// plainRules writes format 1 for each stretch where that is possible and smaller, and else format 3.
func (e *encoder) plainRules(rules []Rule) {
	for len(rules) > 0 {
		glyphRun, write := e.glyphRun(rules), (*encoder).coverageRules
		run := rules[:max(1, glyphRun)]
		if rules = rules[len(run):]; glyphRun > 0 {
			_, write = e.plainFormat(run, e.coverageRulesSize(run))
		}
		write(e, run)
	}
}

// glyphRun counts the leading rules that format 1 can hold: only their first input may be a class.
func (e *encoder) glyphRun(rules []Rule) int {
	for n := range rules {
		for i, s := range rules[n].Sets {
			if !e.IsGlyph(List(s)) && i != rules[n].Backtrack {
				return n
			}
		}
	}
	return len(rules)
}

// sequence writes a rule of format 1 or 2 that has a glyph or class for each of r's sets.
func (e *encoder) sequence(r *Rule, values []uint16) pack.Node {
	end := r.Backtrack + r.Input
	if e.contexts.chained {
		e.g.U16(r.Backtrack)
		for i := r.Backtrack - 1; i >= 0; i-- {
			e.g.U16(int(values[i]))
		}
		e.g.U16(r.Input)
		e.g.U16s(values[r.Backtrack+1 : end])
		e.g.U16(len(values) - end)
		e.g.U16s(values[end:])
		e.g.U16(len(r.Calls))
	} else {
		e.g.U16(r.Input, len(r.Calls))
		e.g.U16s(values[1:])
	}
	return e.endWithCalls(r)
}

func (e *encoder) endWithCalls(r *Rule) pack.Node {
	for _, call := range r.Calls {
		e.g.U16(call.Position, call.Lookup.Index)
	}
	return e.g.End()
}

// glyphRules writes format 1.
func (e *encoder) glyphRules(rules []Rule) {
	var members []pack.Node
	var firsts []Glyph
	for i := range rules {
		r := &rules[i]
		e.words = e.words[:0]
		for _, s := range r.Sets {
			e.words = append(e.words, Glyph(s))
		}
		n := e.sequence(r, e.words)
		for _, g := range e.Members(r.Sets[r.Backtrack]) {
			members, firsts = append(members, n), append(firsts, g)
		}
	}
	e.byGlyphLists(e.sorter.Order(len(firsts), func(i int) uint32 { return uint32(firsts[i]) }), members)
}

// coverageRules writes format 3.
func (e *encoder) coverageRules(rules []Rule) {
	for i := range rules {
		r := &rules[i]
		e.nodes = e.nodes[:0]
		for _, s := range r.Sets {
			e.nodes = append(e.nodes, e.setCoverage(s))
		}
		if !e.emit(e.coverageTable(r, e.nodes)) {
			e.divideRule(r, e.setGlyphs(r))
		}
	}
}

func (e *encoder) coverageTable(r *Rule, coverages []pack.Node) pack.Node {
	e.g.U16(3)
	if !e.contexts.chained {
		e.g.U16(r.Input, len(r.Calls))
		e.g.Offset16(coverages...)
		return e.endWithCalls(r)
	}
	end := r.Backtrack + r.Input
	slices.Reverse(coverages[:r.Backtrack])
	for _, part := range [...][]pack.Node{coverages[:r.Backtrack], coverages[r.Backtrack:end], coverages[end:]} {
		e.g.U16(len(part))
		e.g.Offset16(part...)
	}
	e.g.U16(len(r.Calls))
	return e.endWithCalls(r)
}

// divideRule writes a rule whose coverages overflow as several with smaller sets.
func (e *encoder) divideRule(r *Rule, sets [][]Glyph) {
	e.halve(sets, toHalve(sets), func(sets [][]Glyph) {
		if !e.hopeless() && !e.emit(e.coverageTable(r, e.setCoverages(sets))) {
			e.divideRule(r, sets)
		}
	})
}

func (e *encoder) setGlyphs(r *Rule) [][]Glyph {
	sets := make([][]Glyph, len(r.Sets))
	for i, s := range r.Sets {
		sets[i] = e.Members(s)
	}
	return sets
}

func (e *encoder) setCoverages(sets [][]Glyph) []pack.Node {
	coverages := make([]pack.Node, len(sets))
	for i, glyphs := range sets {
		coverages[i] = e.coverage(glyphs)
	}
	return coverages
}

// toHalve returns the set whose coverage is second largest, since only the start
// of the largest must be in reach. It returns -1 if no such set can shrink.
func toHalve(sets [][]Glyph) int {
	largest := slices.MaxFunc(sets, func(a, b []Glyph) int { return coverageSize(a) - coverageSize(b) })
	best, bestSize := -1, 0
	for i, glyphs := range sets {
		if size := coverageSize(glyphs); size > bestSize && countRanges(glyphs) > 1 && !slices.Equal(glyphs, largest) {
			best, bestSize = i, size
		}
	}
	return best
}

// halve writes a rule once for each half of one of its sets.
func (e *encoder) halve(sets [][]Glyph, i int, write func([][]Glyph)) {
	if i < 0 {
		e.failed = true
		return
	}
	glyphs := sets[i]
	for _, half := range [][]Glyph{glyphs[:len(glyphs)/2], glyphs[len(glyphs)/2:]} {
		part := slices.Clone(sets)
		part[i] = half
		write(part)
	}
}
