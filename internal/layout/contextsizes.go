package layout

// The bytes that contextual rules would add to a table in each format. They are
// estimates, since what is shared depends on the formats of rules still to come.

// subtableCost is a subtable's offset.
const subtableCost = 2

// setUse counts the lookups whose rules have a set.
type setUse struct{ lookups, lastIndex int32 }

func (e *encoder) countUses(lookups []*Lookup) {
	for _, l := range lookups {
		for i := range l.Subtables {
			for _, r := range l.Subtables[i].Rules {
				for _, s := range r.Sets {
					if e.IsGlyph(List(s)) {
						continue
					}
					if use, ok := e.contexts.uses.Get(uint32(s)); !ok || use.lastIndex != int32(l.Index) {
						e.contexts.uses.Set(uint32(s), setUse{use.lookups + 1, int32(l.Index)})
					}
				}
			}
		}
	}
}

// coverageShare spreads a coverage over the lookups that are likely to need it. Those
// that name a single glyph mostly do not, since format 1 suits them.
func (e *encoder) coverageShare(s Set) int {
	if e.coverages.Has(uint32(s)) {
		return 0
	}
	use, _ := e.contexts.uses.Get(uint32(s))
	return coverageSize(e.Members(s)) / max(1, int(use.lookups))
}

// firstsSize returns the bytes of the coverage of format 1 or 2, and its number of glyphs.
func (e *encoder) firstsSize(rules []Rule) (size, count int) {
	glyphs := e.firstGlyphs(rules)
	for i := range rules {
		if s := rules[i].Sets[rules[i].Backtrack]; len(e.Members(s)) == len(glyphs) {
			return e.coverageShare(s), len(glyphs)
		}
	}
	return coverageSize(glyphs), len(glyphs)
}

// sequenceSize returns the bytes of a rule in format 1 or 2, with its offset.
func (e *encoder) sequenceSize(r *Rule) int {
	size := 4 + 2*len(r.Sets) + 4*len(r.Calls)
	if e.contexts.chained {
		size += 4
	}
	return size
}

// sequencesSize returns the bytes of rules in format 1 or 2, without their offsets. Rules
// that differ only in their first input are stored once, and a hash is enough to guess at those.
func (e *encoder) sequencesSize(rules []Rule) (size int) {
	order := e.sorter.Order(len(rules), func(i int) uint32 {
		const prime = 16777619
		r := &rules[i]
		hash := uint32(r.Backtrack<<16 | r.Input)
		for j, s := range r.Sets {
			if j != r.Backtrack {
				hash = (hash ^ uint32(s)) * prime
			}
		}
		for _, call := range r.Calls {
			hash = (hash ^ uint32(call.Position<<16|call.Lookup.Index)) * prime
		}
		return hash
	})
	for i, key := range order {
		if i == 0 || key.Rank() != order[i-1].Rank() {
			size += e.sequenceSize(&rules[key.Index()]) - 2
		}
	}
	return size
}

func (e *encoder) glyphRulesSize(rules []Rule) int {
	coverage, firsts := e.firstsSize(rules)
	size := subtableCost + 6 + coverage + 4*firsts + e.sequencesSize(rules)
	for i := range rules {
		size += 2 * len(e.Members(rules[i].Sets[rules[i].Backtrack]))
	}
	return size
}

// classRulesSmaller reports whether format 2 would take less than size bytes.
func (e *encoder) classRulesSmaller(rules []Rule, size int) bool {
	const least = 24 // that a coverage and ClassDefs take
	estimate := subtableCost + 12 + 2*len(rules) + e.sequencesSize(rules)
	if estimate+least >= size {
		return false
	}
	e.partitionRules(rules)
	coverage, _ := e.firstsSize(rules)
	lastFirst := uint16(0)
	for i := range rules {
		lastFirst = max(lastFirst, e.contexts.partitions[input].of(rules[i].Sets[rules[i].Backtrack])[0])
	}
	estimate += coverage + 2 + 4*int(lastFirst)
	for part := range e.contexts.classes {
		estimate += e.classDefSize(&e.contexts.classes[part])
	}
	return estimate < size
}

func (e *encoder) coverageRulesSize(rules []Rule) int {
	// A shaper tries each of these subtables at every glyph, so a long run loses a close call.
	const free = 4
	size := max(0, len(rules)-free)
	e.contexts.counted.Clear()
	for i := range rules {
		size += subtableCost + 2 + e.sequenceSize(&rules[i])
		for _, s := range rules[i].Sets {
			if !e.contexts.counted.Has(uint32(s)) {
				e.contexts.counted.Set(uint32(s), struct{}{})
				size += e.coverageShare(s)
			}
		}
	}
	return size
}
