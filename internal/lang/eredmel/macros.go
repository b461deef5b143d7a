package eredmel

import (
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
)

// macro is a define or a replace statement.
type macro struct {
	at      Text // its pattern
	pattern *regex.Regexp
	lines   []bodyLine
}

// sameStatement reports whether two macros were read from one place.
func (m *macro) sameStatement(other *macro) bool {
	a, b := m.at.origin().place, other.at.origin().place
	return a.Start == b.Start && filepath.Clean(a.File.Path) == filepath.Clean(b.File.Path)
}

type bodyLine struct {
	level  int
	pieces []piece
}

// piece is text, and then perhaps a reference to a group.
type piece struct {
	text      Text
	reference Text
	group     int
	selector  selector
	index     int
	separator string
}

// selector says which of a group's captures a reference takes.
type selector uint8

const (
	noCapture selector = iota
	lastCapture
	oneCapture    // ${name[2]}
	eachCapture   // ${name[*]}, which repeats its block
	joinedCapture // ${name[*]:, }
	captureCount  // ${name[#]}
)

// newMacro turns \n and \t in the body into what they name, if escapes is set.
func (in *Interpreter) newMacro(b block, pattern Text, escapes bool) *macro {
	if pattern.s == "" {
		failf(b[0].Text, "a pattern must follow this")
	}
	m := &macro{at: pattern, pattern: in.patterns[pattern.s]}
	if m.pattern == nil {
		const stepsPerByte = 200
		var err error
		in.spend(pattern, stepsPerByte*len(pattern.s))
		if m.pattern, err = regex.Compile(pattern.s, regex.Enregex); err != nil {
			if fault, ok := errors.AsType[*regex.SyntaxError](err); ok {
				at := min(fault.Offset, len(pattern.s)-1)
				failf(pattern.slice(at, at+1), "this pattern is not valid: %s", fault.Message)
			}
			fail(pattern, err)
		}
		in.patterns[pattern.s] = m.pattern
	}
	body := b.body()
	in.made(pattern, len(body.s), len(b))
	for _, l := range splitLines(body) {
		m.lines = append(m.lines, bodyLine{l.level, m.pieces(l.Text, escapes)})
	}
	return m
}

func (m *macro) pieces(t Text, escapes bool) (pieces []piece) {
	for at := 0; at+1 < len(t.s); at++ {
		p, length := piece{text: t.slice(0, at)}, 2
		switch pair := t.s[at : at+2]; {
		case pair == "$$":
			p.text = t.slice(0, at+1)
		case escapes && (pair == `\n` || pair == `\t`):
			pieces = append(pieces, p)
			p.text = madeAt(map[string]string{`\n`: "\n", `\t`: "\t"}[pair], t.slice(at, at+2).origin())
		case pair[0] == '$':
			if length = m.reference(&p, t.slice(at, len(t.s))); length == 0 {
				continue
			}
		default:
			continue
		}
		pieces, t, at = append(pieces, p), t.slice(at+length, len(t.s)), -1
	}
	return append(pieces, piece{text: t})
}

// reference reads $1 or ${…} into p, and returns its length. If the pattern has no
// such group it returns zero, and the dollar stays.
func (m *macro) reference(p *piece, t Text) (length int) {
	if t.s[1] != '{' {
		// As in Java, the number is the longest that names a group.
		for end := 2; end <= len(t.s); end++ {
			group, err := strconv.ParseUint(t.s[1:end], 10, 16)
			if err != nil || int(group) > m.pattern.Groups() || t.s[1] == '0' && end > 2 {
				break
			}
			p.group, p.selector, p.reference, length = int(group), lastCapture, t.slice(0, end), end
		}
		return length
	}
	inside, _, closed := strings.Cut(t.s[2:], "}")
	name, choice, chooses := strings.Cut(inside, "[")
	group, known := m.pattern.GroupNamed(name)
	if number, err := strconv.ParseUint(name, 10, 16); err == nil {
		group, known = int(number), int(number) <= m.pattern.Groups()
	}
	if !closed || !known {
		return 0
	}
	p.group, p.reference = group, t.slice(0, len(inside)+3)
	var joins bool
	var err error
	switch p.separator, joins = strings.CutPrefix(choice, "*]:"); {
	case !chooses:
		p.selector = lastCapture
	case joins:
		p.selector = joinedCapture
	case choice == "*]":
		p.selector = eachCapture
	case choice == "#]":
		p.selector = captureCount
	default:
		p.selector = oneCapture
		if p.index, err = strconv.Atoi(strings.TrimSuffix(choice, "]")); err != nil || !strings.HasSuffix(choice, "]") {
			failf(p.reference, "after a group's name, brackets hold a number, * or #")
		}
	}
	return len(p.reference.s)
}
