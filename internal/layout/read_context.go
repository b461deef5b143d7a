package layout

import "slices"

// ruleReader reads the rules of a subtable, whose format says what their words mean.
type ruleReader struct {
	chained bool
	lookups []*Lookup
	setOf   [3]func(word uint16) Set // for backtrack, input and lookahead
}

func (v view) coverageAt(offset uint16) Set { return v.offset(uint32(offset)).coverageSet() }

func (v view) contextRules(chained bool, lookups []*Lookup) (rules []Rule) {
	reader := ruleReader{chained: chained, lookups: lookups}
	addAll := func(list view, first Set) {
		for i := range list.int(0) {
			rules = reader.appendRule(rules, list.follow(2+2*i), 0, []Set{first})
		}
	}
	switch v.format("a contextual subtable's format", 3) {
	case 1:
		glyph := func(g uint16) Set { return v.setOf(g) }
		reader.setOf = [3]func(uint16) Set{glyph, glyph, glyph}
		v.follow(2).covered(v.int(4), func(i int, g Glyph) { addAll(v.follow(6+2*i), Set(g)) })
	case 2:
		input, at := v.follow(4).classDef(), 6
		if chained {
			input, at = v.follow(6).classDef(), 10
			reader.setOf[0], reader.setOf[2] = v.follow(4).classDef().set, v.follow(8).classDef().set
		}
		reader.setOf[1] = input.set
		firsts := input.split(v.follow(2))
		for class := range v.int(at) {
			if list, glyphs := v.follow(at+2+2*class), firsts[uint16(class)]; len(glyphs) > 0 {
				addAll(list, v.setOf(glyphs...))
			}
		}
	default:
		reader.setOf = [3]func(uint16) Set{v.coverageAt, v.coverageAt, v.coverageAt}
		rules = reader.appendRule(rules, v, 2, nil)
	}
	return rules
}

// appendRule takes the first set of the input if the rule does not list it.
// A call's position may lie past the input, which an earlier call can lengthen.
func (r *ruleReader) appendRule(rules []Rule, v view, at int, first []Set) []Rule {
	v.spend(16)
	count := func() int {
		at += 2
		return v.int(at - 2)
	}
	sets := func(part, n int) (sets []Set) {
		for _, word := range v.words(at, n) {
			sets = append(sets, r.setOf[part](word))
		}
		at += 2 * n
		return sets
	}
	var backtrack, input, lookahead []Set
	if r.chained {
		backtrack = sets(0, count())
		slices.Reverse(backtrack)
	}
	length, calls := count(), 0
	if length == 0 {
		return rules
	}
	if r.chained {
		input = sets(1, length-len(first))
		lookahead = sets(2, count())
		calls = count()
	} else {
		calls = count()
		input = sets(1, length-len(first))
	}
	rule := Rule{Sets: slices.Concat(backtrack, first, input, lookahead), Backtrack: len(backtrack), Input: length}
	for call := range slices.Chunk(v.words(at, 2*calls), 2) {
		if int(call[1]) < len(r.lookups) {
			rule.Calls = append(rule.Calls, Call{int(call[0]), r.lookups[call[1]]})
		}
	}
	return append(rules, rule)
}
