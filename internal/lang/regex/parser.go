package regex

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	maxNesting      = 1000
	maxPatternBytes = 1 << 20 // since a byte can compile to hundreds
	unbounded       = math.MaxInt32
)

type nodeKind uint8

const (
	sequenceNode nodeKind = iota
	choiceNode
	leafNode // one instruction
	groupNode
	repeatNode
	atomicNode
	aheadNode
	behindNode
	conditionNode
)

type greed uint8

const (
	greedy greed = iota
	lazy
	possessive
)

type node struct {
	kind     nodeKind
	children []*node
	leaf     instruction
	group    int
	min, max int
	greed    greed
	negated  bool
}

func leaf(i instruction) *node { return &node{kind: leafNode, leaf: i} }

type flags uint8

const (
	ignoreCase flags = 1 << iota
	multiline
	dotAll
	verbose
	unixLines
	unicodeCase
	unicodeClasses
	lowerOnly // a back-reference ignores case by lowering it, as in Python
)

type parser struct {
	text    string
	at      int
	dialect Dialect
	flags   flags
	groups  int
	names   map[string]int
	depth   int
	// closed has the groups whose end has been read, by number.
	closed map[int]*node
	// behind is the number of the first group of the look-behind being read, or zero.
	behind int
	// forward is the highest group that a condition tests, which may come later.
	forward int
	// open counts the bracket assertions of each kind that are yet to be closed, and unclosed has the place of the first.
	open, unclosed [len(openers)]int
	err            *SyntaxError
}

// failf moves to the end, which stops every loop.
func (p *parser) failf(format string, args ...any) {
	if p.err == nil {
		p.err = &SyntaxError{min(p.at, len(p.text)), fmt.Sprintf(format, args...)}
	}
	p.at = len(p.text)
}

func (p *parser) more() bool { return p.at < len(p.text) }

func (p *parser) sees(prefix string) bool { return strings.HasPrefix(p.text[p.at:], prefix) }

func (p *parser) accept(prefix string) bool {
	if !p.sees(prefix) {
		return false
	}
	p.at += len(prefix)
	return true
}

func (p *parser) next() rune {
	if !p.more() {
		p.failf("the pattern ends too early")
		return 0
	}
	r, size := utf8.DecodeRuneInString(p.text[p.at:])
	p.at += size
	return r
}

// until returns the text before end, and passes both.
func (p *parser) until(end string) string {
	text, _, found := strings.Cut(p.text[p.at:], end)
	if !found {
		p.failf("missing %s", end)
		return ""
	}
	p.at += len(text) + len(end)
	return text
}

// run passes at most n of chars.
func (p *parser) run(chars string, n int) string {
	start := p.at
	for p.more() && p.at-start < n && strings.IndexByte(chars, p.text[p.at]) >= 0 {
		p.at++
	}
	return p.text[start:p.at]
}

// skipBlanks passes comments too.
func (p *parser) skipBlanks() {
	for {
		if p.flags&verbose != 0 {
			p.run(" \t\n\r\f\v", unbounded)
		}
		switch {
		case p.flags&verbose != 0 && p.dialect != Python && p.accept("#"):
			if size := strings.IndexFunc(p.text[p.at:], lineEnds(p.flags)); size >= 0 {
				p.at += size
			} else {
				p.at = len(p.text)
			}
		case p.flags&verbose != 0 && p.accept("#"):
			p.skipComment('\n')
		case p.dialect != Python || !p.accept("(?#"):
			return
		case !p.skipComment(')'):
			p.failf("missing )")
		}
	}
}

// skipComment reports whether it found the end, which in Python can be escaped.
func (p *parser) skipComment(end rune) bool {
	for p.more() {
		if r := p.next(); r == end {
			return true
		} else if r == '\\' && p.dialect == Python {
			p.next()
		}
	}
	return false
}

func (p *parser) parse() *node {
	if len(p.text) > maxPatternBytes {
		p.failf("the pattern is longer than %d MiB", maxPatternBytes>>20)
	} else if p.dialect == Python {
		p.flags = unixLines | unicodeCase | unicodeClasses | lowerOnly
		p.globalFlags()
	} else {
		p.text, _ = unquote(p.text, math.MaxInt)
	}
	tree := p.choice()
	if p.more() {
		p.failf("unbalanced parenthesis")
	}
	if p.forward >= p.groups {
		p.failf("there is no group %d", p.forward)
	}
	for kind, end := range p.unclosed {
		if p.open[kind] > 0 && p.err == nil {
			p.at = end - 2
			p.failf("~%c has no ~%c", openers[kind], closers[kind])
		}
	}
	return tree
}

// unquote rewrites each \Q…\E as escaped characters. It stops once it has written
// enough bytes, and tells how many it has read.
func unquote(pattern string, enough int) (text string, read int) {
	var plain strings.Builder
	i := 0
	for ; i < len(pattern) && plain.Len() < enough; i++ {
		if !strings.HasPrefix(pattern[i:], `\Q`) {
			if plain.WriteByte(pattern[i]); pattern[i] == '\\' && i+1 < len(pattern) {
				i++
				plain.WriteByte(pattern[i])
			}
			continue
		}
		quoted, _, _ := strings.Cut(pattern[i+2:], `\E`)
		for _, r := range quoted {
			fmt.Fprintf(&plain, `\x{%x}`, r)
		}
		i += len(quoted) + 3
	}
	return plain.String(), min(i, len(pattern))
}

// choice = sequence {"|" sequence}
func (p *parser) choice() *node {
	before := p.open
	n := &node{kind: choiceNode, children: []*node{p.sequence()}}
	for p.accept("|") {
		others := p.open
		p.open = before
		n.children = append(n.children, p.sequence())
		for kind, count := range others { // Only what every branch leaves open is a sure fault.
			p.open[kind] = min(p.open[kind], count)
		}
	}
	return n
}

func (p *parser) sequence() *node {
	n := &node{kind: sequenceNode}
	for p.skipBlanks(); p.more() && !p.sees("|") && !p.sees(")"); p.skipBlanks() {
		before := p.open
		if atom := p.atom(); atom != nil {
			n.children = append(n.children, p.quantified(atom, before))
		}
	}
	return n
}

func (p *parser) quantified(atom *node, before [len(openers)]int) *node {
	p.skipBlanks()
	n := &node{kind: repeatNode, children: []*node{atom}}
	if !p.quantifier(n) {
		return atom
	}
	if p.dialect != Python {
		p.skipBlanks()
	} else if atom.kind == leafNode && atom.leaf.op == opAssert {
		p.failf("nothing to repeat")
	}
	if p.accept("?") {
		n.greed = lazy
	} else if p.accept("+") {
		n.greed = possessive
	}
	for kind, count := range before {
		if p.open[kind] < count && n.max > 1 { // A repeat may close any number.
			p.open[kind] = 0
		}
	}
	return n
}

func (p *parser) quantifier(n *node) bool {
	start := p.at
	switch {
	case p.accept("*"):
		n.max = unbounded
	case p.accept("+"):
		n.min, n.max = 1, unbounded
	case p.accept("?"):
		n.max = 1
	case p.accept("{"):
		least := p.run(decimal, unbounded)
		most, comma := least, p.accept(",")
		if comma {
			most = p.run(decimal, unbounded)
		}
		if !p.accept("}") || least == "" && (!comma || p.dialect != Python) {
			if p.at = start; p.dialect != Python {
				p.failf(`this "{" starts no repetition`)
			}
			return false
		}
		if n.min, n.max = p.count(least, 0), p.count(most, unbounded); n.min > n.max {
			p.failf("the least number of repeats is above the most")
		}
	default:
		return false
	}
	return true
}

func (p *parser) count(digits string, absent int) int {
	if digits == "" {
		return absent
	}
	n, err := strconv.ParseUint(digits, 10, 32)
	if err != nil || n == math.MaxUint32 || n > unbounded && p.dialect != Python {
		p.failf("this number is too large")
	}
	return int(min(n, unbounded)) // No text is that long.
}

// atom returns nil for what matches nothing and cannot be repeated, such as flags.
func (p *parser) atom() *node {
	if start := p.at; p.quantifier(&node{}) {
		p.at = start
		p.failf("nothing to repeat")
		return nil
	}
	switch r := p.next(); {
	case r == '(':
		return p.group()
	case r == '[':
		start := p.at
		n := p.oneOf(p.class())
		n.leaf.set.cost = (p.at - start) / 2
		return n
	case r == '\\':
		return p.escape()
	case r == '.' && p.flags&dotAll != 0:
		return p.oneOf(func(rune) bool { return true })
	case r == '.':
		return p.oneOf(not(lineEnds(p.flags)))
	case r == '^' && p.flags&multiline != 0:
		return assertion(lineStart(p.flags, p.dialect))
	case r == '^':
		return assertion(textStart)
	case r == '$':
		return assertion(lineEnd(p.flags))
	case r == '~' && p.dialect == Enregex:
		return p.tilde()
	default:
		return p.literal(r)
	}
}

func (p *parser) literal(r rune) *node {
	if p.flags&ignoreCase == 0 {
		return leaf(instruction{op: opText, text: string(r)})
	}
	return p.oneOf(p.folded(between(r, r)))
}

func (p *parser) oneOf(has predicate) *node { return leaf(instruction{op: opSet, set: newSet(has)}) }

func assertion(holds func(m *machine, at int) bool) *node {
	return leaf(instruction{op: opAssert, holds: holds})
}

func (p *parser) tilde() *node {
	if outside := p.accept("^'"); outside || p.accept("'") {
		return assertion(func(m *machine, at int) bool { return m.subject.inQuotation(at) != outside })
	}
	r := p.next()
	if kind := strings.IndexRune(openers, r); kind >= 0 {
		if p.open[kind]++; p.open[kind] == 1 {
			p.unclosed[kind] = p.at
		}
		return leaf(instruction{op: opRemember, register: kind})
	}
	kind := strings.IndexRune(closers, r)
	if kind < 0 {
		p.failf(`"~" takes a bracket, "'" or "^'"; a tilde is written \~`)
		return nil
	}
	p.open[kind] = max(p.open[kind]-1, 0)
	return leaf(instruction{op: opBalanced, register: kind})
}
