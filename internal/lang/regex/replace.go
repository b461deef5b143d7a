package regex

import (
	"fmt"
	"strings"
)

const stepsPerByte = 4 // so that the budget bounds memory too

// piece is literal text, and then a group's capture if group is not negative.
type piece struct {
	text  string
	group int
}

// ReplaceAll replaces each match. In the template a group is \1 or \g<name> for
// Python, and $1, ${name} or $& otherwise.
func (re *Regexp) ReplaceAll(text, template string, steps *int) (string, error) {
	if *steps -= stepsPerByte * len(template); *steps < 0 {
		return "", ErrBudget
	}
	pieces, err := re.pieces(template)
	if err != nil {
		return "", err
	}
	var replaced strings.Builder
	done := 0
	err = re.Each(&Subject{Text: text}, steps, func(m *Match) error {
		start, end := m.Span(0)
		replaced.WriteString(text[done:start])
		for _, p := range pieces {
			captured := ""
			if p.group >= 0 {
				captured = m.Group(p.group)
			}
			if *steps -= 1 + stepsPerByte*(len(p.text)+len(captured)); *steps < 0 {
				return ErrBudget
			}
			replaced.WriteString(p.text)
			replaced.WriteString(captured)
		}
		done = end
		return nil
	})
	if replaced.Len() == 0 {
		return text[done:], err
	}
	return replaced.String() + text[done:], err
}

func (re *Regexp) pieces(template string) ([]piece, error) {
	if len(template) > maxPatternBytes {
		return nil, fmt.Errorf("the replacement is longer than %d MiB", maxPatternBytes>>20)
	}
	sigil := "$"
	if re.dialect == Python {
		sigil = `\`
	}
	var pieces []piece
	for p := (parser{text: template, dialect: re.dialect, groups: re.groups}); p.more(); {
		text, _, found := strings.Cut(p.text[p.at:], sigil)
		if p.at += len(text) + 1; !found {
			return append(pieces, piece{text, -1}), nil
		}
		literal, name := p.reference()
		group, known := number(name)
		if named, ok := re.names[name]; ok {
			group, known = named, true
		}
		switch {
		case p.err != nil:
			return nil, fmt.Errorf("%s in the replacement", p.err.Message)
		case name == "":
			group = -1
		case !known || group >= re.groups:
			return nil, fmt.Errorf("the replacement refers to a group %s, which the regular expression lacks", name)
		}
		pieces = append(pieces, piece{text + literal, group})
	}
	return pieces, nil
}

// reference reads what follows a template's sigil: literal text, or a group's name or number.
func (p *parser) reference() (literal, group string) {
	python := p.dialect == Python
	switch {
	case python && p.accept("g<"):
		if group = p.until(">"); group == "" {
			p.failf("missing group name")
		}
		return "", group
	case python && (!p.more() || strings.IndexByte("xuUN", p.text[p.at]) >= 0):
		p.failf("unknown escape")
		return "", ""
	case !python && p.accept("{"):
		return "", p.until("}")
	case !python && (p.accept("&") || p.accept("0")):
		return "", "0"
	}
	if group = p.groupNumber(); group != "" {
		return "", group
	}
	if !python {
		p.accept("$")
		return "$", ""
	}
	start := p.at
	r, has := p.escapedCharacters()
	if has != nil {
		p.failf("unknown escape")
	} else if r != '\\' && string(r) == p.text[start:p.at] {
		return `\` + string(r), ""
	}
	return string(r), ""
}
