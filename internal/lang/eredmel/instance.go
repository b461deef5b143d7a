package eredmel

import (
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
)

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
			i.Interpreter.splice(&i.builder, madeAt(captured, at))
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
