package eredmel

import (
	"errors"
	"slices"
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

func (in *Interpreter) subject(t Text) *regex.Subject {
	if in.config.Hosted {
		return &regex.Subject{Text: t.s, Quote: '"', Comments: true}
	}
	return &regex.Subject{Text: t.s}
}

func (in *Interpreter) checkMatch(m *macro, err error) {
	if err != nil {
		at := m.at.origin()
		panic(&Error{"this pattern takes more steps than the budget allows", at.place, at.uses(), ErrBudget})
	}
}

// wholeMatch returns the newest macro that matches all of the subject.
func (in *Interpreter) wholeMatch(s *regex.Subject) (*macro, *regex.Match) {
	for _, m := range slices.Backward(in.macros) {
		found, err := m.pattern.FullMatch(s, in.config.Steps)
		if in.checkMatch(m, err); found != nil {
			return m, found
		}
	}
	return nil, nil
}

// firstMatch returns the leftmost match that is not empty and starts before limit, by the newest macro that has it.
func (in *Interpreter) firstMatch(s *regex.Subject, limit int) (best *macro, match *regex.Match) {
	enough := errors.New("a match that is not empty")
	for _, m := range slices.Backward(in.macros) {
		err := m.pattern.Each(s, in.config.Steps, func(found *regex.Match) error {
			start, end := found.Span(0)
			if start < limit && start == end {
				return nil
			} else if start < limit {
				best, match, limit = m, found, start
			}
			return enough
		})
		if !errors.Is(err, enough) {
			in.checkMatch(m, err)
		}
	}
	return best, match
}

// instance is a macro's body being written for one match.
type instance struct {
	*Interpreter
	builder
	match    *regex.Match
	matched  Text
	use      *use
	captures map[int][]string
}

// instantiate returns the body with the captures of a match in t.
func (in *Interpreter) instantiate(m *macro, found *regex.Match, t Text) Text {
	matched := t.slice(found.Span(0))
	i := instance{Interpreter: in, match: found, matched: matched, use: &use{matched.origin()}}
	i.write(m.lines, -1)
	return i.text()
}

func (i *instance) capturesOf(group int) []string {
	if _, known := i.captures[group]; !known {
		if i.captures == nil {
			i.captures = map[int][]string{}
		}
		i.captures[group] = i.match.Captures(group)
	}
	return i.captures[group]
}

// write repeats each block whose first line takes each capture, unless it is inside one that does.
func (i *instance) write(lines []bodyLine, turn int) {
	for len(lines) > 0 {
		turns, end := -1, 1
		for _, p := range lines[0].pieces {
			if p.selector == eachCapture && turn < 0 {
				turns = max(turns, len(i.capturesOf(p.group)))
			}
		}
		if turns < 0 {
			i.writeLine(lines[0], turn)
		} else {
			end = repeatedBlock(lines)
		}
		for turn := range turns {
			i.write(lines[:end], turn)
		}
		lines = lines[end:]
	}
}

// repeatedBlock returns the length of the first block, with its then and else.
func repeatedBlock(lines []bodyLine) (end int) {
	for end = 1; end < len(lines); end++ {
		if l := lines[end]; l.level <= lines[0].level && l.pieces[0].text.s != "else" && l.pieces[0].text.s != "then" {
			break
		}
	}
	return end
}

func (i *instance) writeLine(l bodyLine, turn int) {
	if i.s.Len() > 0 {
		i.addBlanks("\n")
	}
	i.addBlanks(strings.Repeat("\t", l.level))
	for _, p := range l.pieces {
		captured := i.captured(&p, turn)
		i.made(i.matched, l.level+len(p.text.s)+len(captured), 1)
		if i.add(p.text, i.use); captured != "" {
			at := p.reference.origin()
			at.use = i.use
			i.splice(madeAt(captured, at))
		}
	}
}

// captured gives nothing for a capture that there is not.
func (i *instance) captured(p *piece, turn int) string {
	switch p.selector {
	case noCapture:
		return ""
	case lastCapture:
		return i.match.Group(p.group)
	}
	captures, index := i.capturesOf(p.group), p.index
	switch {
	case p.selector == joinedCapture:
		i.spend(i.matched, len(captures)*(4*len(p.separator)+1))
		return strings.Join(captures, p.separator)
	case p.selector == captureCount:
		return strconv.Itoa(len(captures))
	case p.selector == eachCapture:
		index = turn
	case index < 0:
		index += len(captures)
	}
	if index < 0 || index >= len(captures) {
		return ""
	}
	return captures[index]
}
