package regex

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// generator makes Python patterns, of which some are faulty, and texts to go with them.
type generator struct{ *rand.Rand }

func (g generator) pick(from ...string) string { return from[g.IntN(len(from))] }

func (g generator) word(words string) string { return g.pick(strings.Fields(words)...) }

func (g generator) several(most int, part func() string) string {
	var text strings.Builder
	for range g.IntN(most + 1) {
		text.WriteString(part())
	}
	return text.String()
}

func (g generator) character() string {
	if g.IntN(4) > 0 {
		return g.pick("a", "a", "b", "b", "c")
	}
	return g.pick(strings.Split("AB1_-. \n\r\x1céÉßẞſsKkiIİıσςΣµ٣²\u0301\u00a0𐐀𐐨", "")...)
}

func (g generator) subject() string { return g.several(8, g.character) }

func (g generator) template() string {
	return g.several(3, func() string {
		if g.IntN(8) > 0 {
			return g.word(`x é $1 \1 \g<0> - \n \\`)
		}
		return g.word(`\2 \g<n> \g<1> \g<01> \g<> \g \g<1 \g<-1> \0 \07 \101 \18 \400 \8 \x41 \u0041 \b \d \. \_ \é \q \ 0 7`)
	})
}

func (g generator) pattern() string {
	pattern := g.choice(3)
	if g.IntN(4) == 0 {
		pattern = g.word(`(?i) (?i) (?m) (?s) (?x) (?a) (?ai) (?u) (?ms) (?x)(?i) (?#c)(?i) (?a)(?u)`) + pattern
	}
	if g.IntN(6) > 0 {
		return pattern
	}
	chars := strings.Split(pattern, "")
	at := g.IntN(len(chars) + 1)
	if at < len(chars) && g.IntN(2) == 0 {
		return strings.Join(slices.Delete(chars, at, at+1), "")
	}
	stray := g.word(`( ) [ ] { } \ * + ? | - ^ # , : < > = 0 1 (?i) (?-i) (?#c) (?) (?#\)) {2,1} {4294967295} \400 \8`)
	return strings.Join(slices.Insert(chars, at, stray), "")
}

func (g generator) choice(depth int) string {
	item := func() string { return g.atom(depth) + g.quantifier() }
	pattern := item() + g.several(2, item)
	for g.IntN(4) == 0 {
		pattern += "|" + g.several(2, item)
	}
	return pattern
}

func (g generator) quantifier() string {
	if g.IntN(3) > 0 {
		return ""
	}
	return g.word(`* * + + ? ? {2} {0} {1,2} {,2} {2,} {,} {}`) + g.pick("", "", "", "?", "?", "+")
}

func (g generator) atom(depth int) string {
	switch n := g.IntN(40); {
	case n < 10 && depth > 0:
		return g.word(`( ( ( ( ( ( (?: (?: (?: (?P<n> (?= (?! (?<= (?<! (?> (?i: (?-i: (?s-m: (?x: (?(1)`) + g.choice(depth-1-g.IntN(depth)) + ")"
	case n < 26:
		return g.character()
	case n < 30:
		return g.pick("[", "[", "[^") + g.member() + g.several(2, g.member) + "]"
	case n < 36:
		return g.word(`. . . \w \W \d \D \s \S \. \x61 \u00e9 \141 \0 \n \- \U00010400`)
	case n < 39:
		return g.word(`^ $ \b \B \A \Z`)
	}
	return g.word(`\1 \1 \1 \2 (?P=n)`)
}

func (g generator) member() string {
	if g.IntN(2) == 0 {
		return g.character()
	}
	return g.word(`a-c A-Z a-z 0-9 à-ÿ \w \W \d \s \S \b \] ] - ^ [ \x41-\x62 \1 && \n`)
}
