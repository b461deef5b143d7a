package driver_test

import (
	"fmt"
	"slices"
)

// setMaker returns the sets that rules draw on, and how many glyphs those draw on.
type setMaker func(s *sample) (sets [][]int, alphabet int)

func glyphSets(*sample) (sets [][]int, alphabet int) {
	for g := range 30 {
		sets = append(sets, []int{g + 1})
	}
	return sets, 30
}

func disjointSets(*sample) (sets [][]int, alphabet int) {
	for g := range 20 {
		sets = append(sets, []int{g + 1, g + 21, g + 41})
	}
	return sets, 60
}

func randomSets(s *sample, count, size, alphabet int) ([][]int, int) {
	sets := make([][]int, count)
	for i := range sets {
		sets[i] = s.subset(size, alphabet)
	}
	return sets, alphabet
}

func sparseSets(s *sample) ([][]int, int) { return randomSets(s, 100, 6, 100) }
func denseSets(s *sample) ([][]int, int)  { return randomSets(s, 30, 4, 10) }

func mixedSets(s *sample) ([][]int, int) {
	glyphs, _ := glyphSets(s)
	classes, alphabet := randomSets(s, 30, 8, 30)
	return append(glyphs, classes...), alphabet
}

// chainRule does its action to the last glyph of its input. Action 0 is `ignore`.
type chainRule struct {
	sets                     []int
	backtrack, input, action int
}

const chainActions = 7

func contexts(makeSets setMaker, verb string) func(*sample, int) {
	return func(s *sample, n int) {
		sets, alphabet := makeSets(s)
		rules := make([]chainRule, n)
		for i := range rules {
			r := chainRule{backtrack: s.IntN(3), input: 1 + s.IntN(2), action: s.IntN(chainActions + 1)}
			for range max(3, r.backtrack+r.input+s.IntN(2)) {
				r.sets = append(r.sets, s.IntN(len(sets)))
			}
			rules[i] = r
		}
		writeChainRules(s, verb, sets, alphabet, rules)
		probeChainRules(s, verb, sets, alphabet, rules)
	}
}

func hugeCoverages(s *sample, n int) {
	sets, alphabet := randomSets(s, 4, n, 2*n)
	rules := []chainRule{{sets: []int{0, 1, 2, 3}, backtrack: 1, input: 2, action: 1}}
	writeChainRules(s, "pos", sets, alphabet, rules)
	probeChainRules(s, "pos", sets, alphabet, rules)
}

func writeChainRules(s *sample, verb string, sets [][]int, alphabet int, rules []chainRule) {
	s.line("@all = [%s];", s.names(s.subset(alphabet, alphabet)...))
	for i, set := range sets {
		s.line("@s%d = [%s];", i, s.names(set...))
	}
	for action := 1; action <= chainActions; action++ {
		effect := fmt.Sprint(action)
		if verb == "sub" {
			effect = "by " + s.names(alphabet+action)
		}
		s.line("lookup a%d { %s @all %s; } a%[1]d;", action, verb, effect)
	}
	s.open()
	for _, r := range rules {
		text := verb
		if r.action == 0 {
			text = "ignore " + verb
		}
		for i, set := range r.sets {
			if text += fmt.Sprint(" @s", set); i >= r.backtrack && i < r.backtrack+r.input {
				text += "'"
			}
			if i == r.backtrack+r.input-1 && r.action != 0 {
				text += fmt.Sprint(" lookup a", r.action)
			}
		}
		s.line("%s;", text)
	}
	s.close()
}

func probeChainRules(s *sample, verb string, sets [][]int, alphabet int, rules []chainRule) {
	for range probesPerSample {
		var text []int
		for range 4 {
			for _, set := range rules[s.IntN(len(rules))].sets {
				text = append(text, s.oneOf(sets[set]))
			}
			text = append(text, s.glyph(alphabet))
		}
		now, want := slices.Clone(text), s.plain(text...)
		for at := 0; at < len(now); at++ {
			first := slices.IndexFunc(rules, func(r chainRule) bool { return r.matches(sets, now, at) })
			if first < 0 {
				continue
			}
			r := rules[first]
			if at += r.input - 1; verb == "pos" {
				want[at].XAdvance += int32(r.action)
			} else if r.action != 0 {
				now[at], want[at].Name = alphabet+r.action, s.names(alphabet+r.action)
			}
		}
		s.expect("", text, want)
	}
}

func (r chainRule) matches(sets [][]int, text []int, at int) bool {
	start := at - r.backtrack
	if start < 0 || start+len(r.sets) > len(text) {
		return false
	}
	for i, set := range r.sets {
		if _, ok := slices.BinarySearch(sets[set], text[start+i]); !ok {
			return false
		}
	}
	return true
}
