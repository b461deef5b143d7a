package regex

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type predicate = func(rune) bool

// set is a predicate with its answers for ASCII at hand.
type set struct {
	ascii [utf8.RuneSelf]bool
	has   predicate
	cost  int // in steps, of asking has
}

func newSet(has predicate) *set {
	s := &set{has: has}
	for r := range s.ascii {
		s.ascii[r] = has(rune(r))
	}
	return s
}

// step returns the size of the character at an offset if the set has it, or else zero.
func (m *machine) step(s *set, at int) int {
	text := m.text
	if at >= len(text) {
		return 0
	}
	if c := text[at]; c < utf8.RuneSelf {
		if s.ascii[c] {
			return 1
		}
		return 0
	}
	m.steps -= 1 + s.cost
	if r, size := utf8.DecodeRuneInString(text[at:]); m.steps >= 0 && s.has(r) {
		return size
	}
	return 0
}

func not(has predicate) predicate { return func(r rune) bool { return !has(r) } }

func between(low, high rune) predicate { return func(r rune) bool { return low <= r && r <= high } }

func among(chars string) predicate {
	return func(r rune) bool { return strings.ContainsRune(chars, r) }
}

func anyOf(parts ...predicate) predicate {
	return func(r rune) bool { return slices.ContainsFunc(parts, func(has predicate) bool { return has(r) }) }
}

func isASCIIWord(r rune) bool { return r < utf8.RuneSelf && isUnicodeWord(r) }

func isASCIIAlphanumeric(r rune) bool { return r != '_' && isASCIIWord(r) }

func isUnicodeWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) }

func isVerticalSpace(r rune) bool { return strings.ContainsRune("\n\v\f\r\u0085\u2028\u2029", r) }

// folded widens has to both cases, if the flags ask for that.
func (p *parser) folded(has predicate) predicate {
	if p.flags&ignoreCase == 0 {
		return has
	}
	f := p.flags
	return func(r rune) bool { return hasFolded(r, f, has) }
}

func hasFolded(r rune, f flags, has predicate) bool {
	const all = ignoreCase | unicodeCase
	if f&all == all && (r == 'i' || r == 'I' || r == 'İ' || r == 'ı') {
		return has('i') || has('I') || has('İ') || has('ı')
	}
	for other := unicode.SimpleFold(r); other != r && f&ignoreCase != 0; other = unicode.SimpleFold(other) {
		if (f&unicodeCase != 0 || max(r, other) < utf8.RuneSelf) && has(other) {
			return true
		}
	}
	return has(r)
}

func javaFold(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

// sameLetter compares for a back-reference, where Python only lowers the case.
func sameLetter(a, b rune, f flags) bool {
	if f&ignoreCase != 0 && f&unicodeCase != 0 && f&lowerOnly != 0 {
		return unicode.ToLower(a) == unicode.ToLower(b)
	}
	return hasFolded(a, f, func(r rune) bool { return r == b })
}

// class reads what follows an opening bracket. In Java, classes nest, and && intersects.
func (p *parser) class() predicate {
	if p.depth++; p.depth > maxNesting {
		p.failf("classes are nested more than %d deep", maxNesting)
	}
	defer func() { p.depth-- }()
	negated, java := p.accept("^"), p.dialect != Python
	var members, lacks []predicate
	for first := true; ; first = false {
		if java {
			p.skipBlanks()
		}
		if !p.more() {
			p.failf("missing ]")
			return isASCIIWord
		}
		closed := !first && p.accept("]")
		switch {
		case closed || java && p.accept("&&"):
			if members != nil {
				lacks, members = append(lacks, not(anyOf(members...))), nil
			}
		case java && p.accept("["):
			members = append(members, p.class())
		default:
			members = append(members, p.classMember())
		}
		if closed && negated {
			return anyOf(lacks...)
		} else if closed {
			return not(anyOf(lacks...))
		}
	}
}

func (p *parser) classMember() predicate {
	low, has := p.classCharacter()
	java := p.dialect != Python
	if java {
		p.skipBlanks()
	}
	if !p.sees("-") || p.sees("-]") || java && (has != nil || p.sees("-[")) {
		if has != nil {
			return has
		}
		return p.folded(between(low, low))
	}
	if p.at++; java {
		p.skipBlanks()
	}
	high, endHas := p.classCharacter()
	if has != nil || endHas != nil || high < low {
		p.failf("this is not a rising range of characters")
	}
	if java && p.flags&ignoreCase != 0 && p.flags&unicodeCase != 0 {
		within := between(low, high)
		return func(r rune) bool { return within(r) || within(unicode.ToUpper(r)) || within(javaFold(r)) }
	}
	return p.folded(between(low, high))
}

func (p *parser) classCharacter() (rune, predicate) {
	if r := p.next(); r != '\\' {
		return r, nil
	}
	return p.escapedCharacters()
}
