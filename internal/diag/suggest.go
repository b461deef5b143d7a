package diag

import (
	"iter"
	"strings"
)

// spellingBudget bounds the names compared in one run: a source compiled against
// the wrong font has a thousand unknown names, and the font may have 65,535.
const spellingBudget = 3_000_000

type speller struct{ compared int }

// Suggest adds "did you mean" to d if a candidate is a likely spelling of name.
// The prefix is the sigil that such names are written with.
func (l *List) Suggest(d *Diagnostic, prefix, name string, candidates iter.Seq[string]) {
	if best := l.speller.nearest(name, candidates); best != "" {
		d.Hintf("did you mean %s%s?", prefix, best)
	}
}

// nearest breaks ties by alphabet, so that candidates may come in any order.
func (s *speller) nearest(name string, candidates iter.Seq[string]) string {
	if s.compared > spellingBudget || len(name) > longestWord {
		return ""
	}
	best, bestDistance := "", min((len(name)+1)/3, 3)
	folded := strings.ToLower(name)
	for candidate := range candidates {
		s.compared++
		if candidate == name || len(candidate) > longestWord || max(len(candidate)-len(name), len(name)-len(candidate)) > bestDistance {
			continue
		}
		d := editDistance(folded, candidate, bestDistance)
		if d < bestDistance || d == bestDistance && (best == "" || closer(name, candidate, best)) {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// closer prefers the candidate that starts like name, case included.
func closer(name, a, b string) bool {
	shared := func(s string) (n int) {
		for n < len(s) && n < len(name) && s[n] == name[n] {
			n++
		}
		return n
	}
	return shared(a) > shared(b) || shared(a) == shared(b) && a < b
}

const longestWord = 95

// editDistance counts the insertions, deletions, changes and swaps that turn the
// lower-case a into b, ignoring case. It gives up beyond limit.
func editDistance(a, b string, limit int) int {
	var rows [3][longestWord + 1]uint8
	before, above, row := &rows[0], &rows[1], &rows[2]
	for j := range len(a) + 1 {
		above[j] = uint8(j)
	}
	var previous byte
	for i := range len(b) {
		c := b[i]
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		row[0] = uint8(i + 1)
		least := row[0]
		for j := range len(a) {
			cost := min(above[j], above[j+1], row[j]) + 1
			if a[j] == c {
				cost = above[j]
			} else if i > 0 && j > 0 && a[j] == previous && a[j-1] == c {
				cost = min(cost, before[j-1]+1)
			}
			row[j+1], least = cost, min(least, cost)
		}
		if int(least) > limit {
			return limit + 1
		}
		before, above, row, previous = above, row, before, c
	}
	return int(above[len(a)])
}

// Nearest returns the candidate that name most likely misspells, or nothing.
func Nearest(name string, candidates iter.Seq[string]) string {
	return new(speller).nearest(name, candidates)
}
