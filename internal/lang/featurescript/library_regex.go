package featurescript

import (
	"errors"

	"github.com/fealty/fealty/internal/lang/regex"
)

func (l library) addRegex() {
	l.add("match", "ss", (*Machine).match)
	l.add("replace", "sss", func(m *Machine, a []Value) Value {
		// The steps that it may take bound what it can write.
		re := m.pattern(a[1])
		steps := min(m.steps, 2*m.memoryLimit())
		m.steps -= steps
		replaced, err := re.ReplaceAll(a[0].Text(), a[2].Text(), &steps)
		m.steps += steps
		m.checkRegex(err)
		m.allocate(len(replaced))
		return String(replaced)
	})
	l.add("splitByRegexp", "ss", (*Machine).splitByRegexp)
}

func (m *Machine) pattern(v Value) *regex.Regexp {
	const cachedBytes, stepsPerByte = 64 << 10, 200
	re := m.patterns[m.scanned(v)]
	if re == nil {
		var err error
		m.reserve(size(v), 2*stepsPerByte)
		m.Spend(stepsPerByte * size(v))
		if re, err = regex.Compile(v.Text(), regex.Java); err != nil {
			m.checkRegex(err)
		}
		if m.patternBytes += 64 + size(v); m.patternBytes > cachedBytes {
			m.patternBytes = 64 + size(v)
			clear(m.patterns)
		}
		m.patterns[v.Text()] = re
	}
	return re
}

func (m *Machine) checkRegex(err error) {
	if errors.Is(err, regex.ErrBudget) {
		m.stopf("%v", err)
	} else if err != nil {
		m.raisef(nil, "%v", err)
	}
}

// match must cover the whole string. The first capture is that string.
func (m *Machine) match(a []Value) Value {
	re := m.pattern(a[1])
	found, err := re.FullMatch(&regex.Subject{Text: a[0].Text()}, &m.steps)
	m.checkRegex(err)
	count := 0
	if found != nil {
		count = re.Groups() + 1
	}
	captures := m.build(count, func(i int) Value { return m.piece(found.Group(i)) })
	return m.record(String("captures"), captures, String("hasMatch"), Boolean(found != nil))
}

// splitByRegexp gives no empty piece at the end, and none for an empty match.
func (m *Machine) splitByRegexp(a []Value) Value {
	text, top, done := a[0].Text(), len(m.stack), 0
	m.checkRegex(m.pattern(a[1]).Each(&regex.Subject{Text: text}, &m.steps, func(found *regex.Match) error {
		if start, end := found.Span(0); end > done {
			m.reserve(len(m.stack), valueSize)
			m.push(m.piece(text[done:start]))
			done = end
		}
		return nil
	}))
	if done < len(text) {
		m.push(m.piece(text[done:]))
	}
	return m.collect(top)
}
