package layout

import (
	"slices"

	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/pack"
)

// classRun counts the leading rules whose sets, part by part, are equal or disjoint.
func (e *encoder) classRun(rules []Rule) int {
	owned := &e.contexts.owned
	for part := range owned {
		owned[part].Clear()
	}
	for n := range rules {
		for part, sets := range rules[n].Parts() {
			for _, s := range sets {
				if !e.claim(&owned[part], s) {
					return n
				}
			}
		}
	}
	return len(rules)
}

// claim marks a set at an even key and its glyphs at odd ones, unless it overlaps another.
func (e *encoder) claim(owned *intern.Marks[struct{}], s Set) bool {
	if owned.Has(2 * uint32(s)) {
		return true
	}
	for _, g := range e.Members(s) {
		if owned.Has(2*uint32(g) + 1) {
			return false
		}
		owned.Set(2*uint32(g)+1, struct{}{})
	}
	owned.Set(2*uint32(s), struct{}{})
	return true
}

// partition is the coarsest classes of which each of some sets is a union.
type partition struct {
	sets      []Set
	classesOf intern.Marks[[]uint16] // by Set
	count     int                    // with class 0
	blockOf   intern.Marks[uint32]   // by glyph
	heirs     intern.Marks[uint32]   // by block
	classes   []uint16
}

func (p *partition) add(s Set) {
	if !p.classesOf.Has(uint32(s)) {
		p.classesOf.Set(uint32(s), nil)
		p.sets = append(p.sets, s)
	}
}

// refine numbers the classes from 1, since class 0 matches every unlisted glyph.
func (p *partition) refine(pool *Pool, m *classMap) {
	p.blockOf.Clear()
	blocks := uint32(0)
	for _, s := range p.sets {
		p.heirs.Clear()
		for _, g := range pool.Members(s) {
			old, _ := p.blockOf.Get(uint32(g))
			heir, ok := p.heirs.Get(old)
			if !ok {
				blocks++
				heir = blocks
				p.heirs.Set(old, heir)
			}
			p.blockOf.Set(uint32(g), heir)
		}
	}
	m.reset(len(pool.singles))
	p.heirs.Clear()
	p.count, p.classes = 1, p.classes[:0]
	lastSet := make([]int, 1, len(p.sets)+1) // that listed each class, plus one
	for i, s := range p.sets {
		start := len(p.classes)
		for _, g := range pool.Members(s) {
			block, _ := p.blockOf.Get(uint32(g))
			class, ok := p.heirs.Get(block)
			if !ok {
				class, lastSet = uint32(p.count), append(lastSet, 0)
				p.heirs.Set(block, class)
				p.count++
			}
			if m.classes[g] == 0 {
				m.classes[g], m.glyphs = uint16(class), append(m.glyphs, g)
			}
			if lastSet[class] != i+1 {
				lastSet[class], p.classes = i+1, append(p.classes, uint16(class))
			}
		}
		p.classesOf.Set(uint32(s), p.classes[start:])
	}
}

func (p *partition) of(s Set) []uint16 {
	classes, _ := p.classesOf.Get(uint32(s))
	return classes
}

func (e *encoder) partitionRules(rules []Rule) {
	for part := range e.contexts.partitions {
		p := &e.contexts.partitions[part]
		p.sets = p.sets[:0]
		p.classesOf.Clear()
		// The classes that start a rule come first, so that the list of rule sets can end with them.
		for i := 0; part == input && i < len(rules); i++ {
			p.add(rules[i].Sets[rules[i].Backtrack])
		}
		for i := range rules {
			for _, s := range rules[i].Parts()[part] {
				p.add(s)
			}
		}
		p.refine(e.Pool, &e.contexts.classes[part])
	}
}

func (e *encoder) firstGlyphs(rules []Rule) []Glyph {
	e.glyphs = e.glyphs[:0]
	e.contexts.counted.Clear()
	for i := range rules {
		if s := rules[i].Sets[rules[i].Backtrack]; !e.contexts.counted.Has(uint32(s)) {
			e.contexts.counted.Set(uint32(s), struct{}{})
			e.glyphs = append(e.glyphs, e.Members(s)...)
		}
	}
	return e.sorter.Unique(e.glyphs)
}

// classRules writes format 2.
func (e *encoder) classRules(rules []Rule) {
	if e.hopeless() {
		return
	}
	if len(rules) == 1 {
		e.coverageRules(rules)
		return
	}
	table := e.classTable(rules)
	if e.emit(table) {
		return
	}
	parts := e.parts(e.g.Size(table), len(rules))
	for i := range parts {
		e.classRules(rules[len(rules)*i/parts : len(rules)*(i+1)/parts])
	}
}

func (e *encoder) classTable(rules []Rule) pack.Node {
	e.partitionRules(rules)
	partitions := &e.contexts.partitions
	var members []pack.Node
	var firsts []uint16
	var choices [][]uint16
	for i := range rules {
		r := &rules[i]
		choices = choices[:0]
		for part, sets := range r.Parts() {
			for _, s := range sets {
				choices = append(choices, partitions[part].of(s))
			}
		}
		starts := choices[r.Backtrack]
		choices[r.Backtrack] = starts[:1] // A rule does not hold its first class.
		e.words = Product(e.words, choices, func(classes []uint16) {
			n := e.sequence(r, classes)
			for _, class := range starts {
				members, firsts = append(members, n), append(firsts, class)
			}
		})
	}

	sets := make([]pack.Node, int(slices.Max(firsts))+1)
	order := e.sorter.Order(len(firsts), func(i int) uint32 { return uint32(firsts[i]) })
	e.nodes = e.nodes[:0]
	for i, key := range order {
		e.nodes = append(e.nodes, members[key.Index()])
		if i+1 == len(order) || order[i+1].Rank() != key.Rank() {
			sets[key.Rank()], e.nodes = e.offsetList(e.nodes), e.nodes[:0]
		}
	}
	tables := []pack.Node{e.coverage(e.firstGlyphs(rules))}
	for part := range e.contexts.classes {
		if e.contexts.chained || part == input {
			tables = append(tables, e.classDef(&e.contexts.classes[part]))
		}
	}
	// HarfBuzz 6 matches a backtrack by the lookahead's classes if its ClassDef is the input's.
	if classDefs := tables[1:]; e.contexts.chained && classDefs[backtrack] == classDefs[input] && classDefs[input] != classDefs[lookahead] {
		classDefs[backtrack] = e.g.Copy(classDefs[backtrack])
	}
	e.g.U16(2)
	e.g.Offset16(tables...)
	return e.offsetList(sets)
}

// Product visits each sequence that takes one value from each of choices, the last
// varying fastest. It works in buffer, which it returns for use again.
func Product(buffer []uint16, choices [][]uint16, visit func([]uint16)) []uint16 {
	buffer, single := buffer[:0], true
	for _, values := range choices {
		buffer, single = append(buffer, values[0]), single && len(values) == 1
	}
	if visit(buffer); single {
		return buffer
	}
	taken := make([]int, len(choices))
	for i := len(choices) - 1; i >= 0; i-- {
		taken[i] = (taken[i] + 1) % len(choices[i])
		if buffer[i] = choices[i][taken[i]]; taken[i] != 0 {
			visit(buffer)
			i = len(choices)
		}
	}
	return buffer
}
