package layout

import "math"

// crowdRules writes a lookup's contextual rules in few subtables, for a table that
// cannot list one for each run. Breaks between subtables mean nothing to such rules.
func (e *encoder) crowdRules(subtables []Subtable) {
	var rules []Rule
	for i := range subtables {
		rules = append(rules, subtables[i].Rules...)
	}
	// Format 1 takes any number of rules at once, unless their first classes make it huge.
	const mostPerRule = 64
	if e.glyphRun(rules) == len(rules) && e.glyphRulesSize(rules) <= mostPerRule*e.contexts.spread*len(rules) {
		e.glyphRules(rules)
		return
	}
	// Cutting is quick beside writing, so see first whether the lookup can list the runs.
	var cut [][]Rule
	for rules = e.regroup(rules); len(rules) > 0; {
		if (2+extensionSize)*len(cut) > e.g.Limit() {
			e.failed = true
			return
		}
		n := e.spreadRun(rules)
		cut, rules = append(cut, rules[:n]), rules[n:]
	}
	for _, run := range cut {
		e.classRules(run)
	}
}

// spreadRun returns how many leading rules one subtable of format 2 can hold when
// overlapping sets are cut into disjoint classes.
func (e *encoder) spreadRun(rules []Rule) int {
	fits := func(n int) bool {
		e.partitionRules(rules[:n])
		count, size := e.spreadSize(rules[:n])
		return count <= e.contexts.spread*n && size <= e.g.Limit()
	}
	n, step := max(1, e.classRun(rules)), 1
	for ; n+step <= len(rules) && fits(n+step); step *= 2 {
		n += step
	}
	for step /= 2; step > 0; step /= 2 {
		if n+step <= len(rules) && fits(n+step) {
			n += step
		}
	}
	return n
}

// spreadSize counts the class rules that partitioned rules become, and their bytes.
func (e *encoder) spreadSize(rules []Rule) (count, size int) {
	for i := range rules {
		r := &rules[i]
		product, firsts := 1, 0
		for part, sets := range r.Parts() {
			for j, s := range sets {
				if n := len(e.contexts.partitions[part].of(s)); part == input && j == 0 {
					firsts = n
				} else {
					product = min(product*n, math.MaxUint16)
				}
			}
		}
		count += product
		size = min(size+product*(e.sequenceSize(r)+2*(firsts-1)), math.MaxInt32)
	}
	return count, size
}
