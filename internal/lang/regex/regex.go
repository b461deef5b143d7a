// Package regex matches regular expressions as Python and Java users write them.
//
// It backtracks, so it has lookaround and back-references, and every match spends
// from a budget of steps, so that a runaway pattern ends the same way on any machine.
// It is our own because a library would add a tenth to the start-up of every run,
// and could not hold the assertions of enregexes.
package regex

import (
	"errors"
	"fmt"
)

// Dialect is a syntax.
type Dialect uint8

// The dialects.
const (
	Python  Dialect = iota // the re module
	Java                   // java.util.regex
	Enregex                // Java, with bracket and quote assertions and every capture of a group
)

// ErrBudget reports a match that has spent all its steps.
var ErrBudget = errors.New("the regular expression takes too many steps")

// SyntaxError is a fault in a pattern.
type SyntaxError struct {
	Offset  int // in bytes
	Message string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("%s at position %d of the regular expression", e.Message, e.Offset)
}

// Regexp is a compiled pattern. It keeps scratch memory, so one goroutine uses it at a time.
type Regexp struct {
	dialect   Dialect
	program   []instruction
	groups    int // with group 0
	names     map[string]int
	registers int
	machine   machine
}

// Compile returns a *SyntaxError for a faulty pattern.
func Compile(pattern string, dialect Dialect) (*Regexp, error) {
	p := parser{text: pattern, dialect: dialect, groups: 1, closed: map[int]*node{}}
	tree := p.parse()
	if p.err != nil {
		if p.text != pattern {
			_, p.err.Offset = unquote(pattern, p.err.Offset)
		}
		return nil, p.err
	}
	re := &Regexp{dialect: dialect, groups: p.groups, names: p.names, registers: groupRegisters + 3*p.groups}
	re.emit(tree)
	re.add(instruction{op: opMatch})
	return re, nil
}

// Groups returns the number of groups, without group 0.
func (re *Regexp) Groups() int { return re.groups - 1 }

// GroupNamed returns the number of a named group.
func (re *Regexp) GroupNamed(name string) (int, bool) {
	group, ok := re.names[name]
	return group, ok
}

// Match is where a pattern and its groups matched.
type Match struct {
	text    string
	spans   []int
	history []capture
}

type capture struct{ group, start, end int }

// Span returns a group's last capture as byte offsets, or -1 twice if it has none.
func (m *Match) Span(group int) (start, end int) { return m.spans[2*group], m.spans[2*group+1] }

// Group returns a group's last capture, which is empty if it has none.
func (m *Match) Group(group int) string {
	if start, end := m.Span(group); start >= 0 {
		return m.text[start:end]
	}
	return ""
}

// Captures returns all that a group of an enregex captured, in order.
func (m *Match) Captures(group int) []string {
	if group == 0 {
		return []string{m.Group(0)}
	}
	var captures []string
	for _, c := range m.history {
		if c.group == group {
			captures = append(captures, m.text[c.start:c.end])
		}
	}
	return captures
}

// Find returns the first match that starts at or after from, or nil. It takes what
// it spends from steps.
func (re *Regexp) Find(s *Subject, from int, steps *int) (*Match, error) {
	return re.search(s, from, anyEnd, steps)
}

// FullMatch returns a match of the whole subject, or nil.
func (re *Regexp) FullMatch(s *Subject, steps *int) (*Match, error) {
	return re.search(s, 0, wholeText, steps)
}

// Each visits the matches that do not overlap, from left to right.
func (re *Regexp) Each(s *Subject, steps *int, visit func(*Match) error) error {
	for from, mode := 0, anyEnd; from <= len(s.Text); {
		m, err := re.search(s, from, mode, steps)
		if m == nil {
			return err
		}
		if err := visit(m); err != nil {
			return err
		}
		start, end := m.Span(0)
		if from, mode = end, anyEnd; start == end && re.dialect == Python {
			mode = pastStart
		} else if start == end {
			mode = nextStart
		}
	}
	return nil
}
