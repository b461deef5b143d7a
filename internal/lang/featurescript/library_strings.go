package featurescript

import (
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/lang/regex"
)

func (l library) addStrings() {
	l.add("toString", "_", func(m *Machine, a []Value) Value {
		var out strings.Builder
		m.writeUntagged(&out, a[0], m.writeByOverload)
		return String(out.String())
	})
	for name, end := range map[string]string{"print": "", "println": "\n"} {
		l.add(name, "|_", func(m *Machine, a []Value) Value {
			var out strings.Builder
			m.writeByOverload(&out, optional(a, 0, String("")))
			m.Spend(1000 + 8*out.Len())
			_, _ = io.WriteString(m.config.Output, out.String()+end) // Printing is a help, not the job.
			return Value{}
		})
	}
	l.add("length", "s", func(m *Machine, a []Value) Value { return integer(m.length(a[0].Text())) })
	l.add("substring", "sn|n", func(m *Machine, a []Value) Value {
		text, length := a[0].Text(), m.length(a[0].Text())
		start := m.whole(a[1], "the start", 0, length)
		end := m.whole(optional(a, 2, integer(length)), "the end", start, length)
		return String(text[offsetOf(text, start, length):offsetOf(text, end, length)])
	})
	l.add("startsWith", "ss", func(m *Machine, a []Value) Value { return Boolean(strings.HasPrefix(a[0].Text(), m.scanned(a[1]))) })
	l.add("endsWith", "ss", func(m *Machine, a []Value) Value { return Boolean(strings.HasSuffix(a[0].Text(), m.scanned(a[1]))) })
	l.add("indexOf", "ss|n", func(m *Machine, a []Value) Value {
		text, length := a[0].Text(), m.length(a[0].Text())
		start := m.whole(optional(a, 2, integer(0)), "the start", 0, noLimit)
		rest := text[offsetOf(text, start, length):]
		if i := strings.Index(rest, a[1].Text()); i >= 0 && start <= length {
			return integer(start + m.length(rest[:i]))
		}
		return integer(-1)
	})
	l.add("splitIntoCharacters", "s", func(m *Machine, a []Value) Value {
		rest := a[0].Text()
		return m.build(m.length(rest), func(int) (character Value) {
			_, size := utf8.DecodeRuneInString(rest)
			character, rest = String(rest[:size]), rest[size:]
			return character
		})
	})
	l.add("stringToNumber", "s", func(m *Machine, a []Value) Value {
		text := strings.TrimSpace(m.scanned(a[0]))
		n, err := strconv.ParseFloat(text, 64)
		if errors.Is(err, strconv.ErrSyntax) || strings.Trim(strings.TrimSuffix(text, "inf"), "+-.0123456789eE") != "" {
			m.raisef(nil, "%.60q is not a number", text)
		}
		return Number(n)
	})
	l.add("join", "a|s", func(m *Machine, a []Value) Value {
		var out strings.Builder
		for i, v := range a[0].Elements() {
			if i > 0 && len(a) > 1 {
				m.grow(&out, a[1].Text())
			}
			m.grow(&out, m.text(v))
		}
		return String(out.String())
	})
	l.add("repeatString", "sn", func(m *Machine, a []Value) Value {
		text, count := a[0].Text(), m.whole(a[1], "the count", 0, noLimit)
		m.reserve(count, max(1, len(text)))
		m.allocate(count * len(text))
		return String(strings.Repeat(text, count))
	})
	l.add("parseJson", "s", func(m *Machine, a []Value) Value {
		const bytesPerByte = 32 // that decoding can take
		var decoded any
		m.reserve(size(a[0]), bytesPerByte)
		m.Spend(8 * size(a[0]))
		if err := json.Unmarshal([]byte(a[0].Text()), &decoded); err != nil {
			m.raisef(nil, "this is not JSON: %v", err)
		}
		return m.fromJSON(decoded)
	})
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

// writeByOverload uses the toString of the module that declares the value's type, if it has one.
func (m *Machine) writeByOverload(out *strings.Builder, v Value) {
	if module := m.types[v.tag].module; module != nil && module.own["toString"] != nil {
		if f := m.choose(nil, module.own["toString"].functions, []Value{v}); f != nil {
			m.push(v)
			v = m.invoke(nil, f, nil, len(m.stack)-1)
		}
	}
	m.writeUntagged(out, v, m.writeByOverload)
}

func (m *Machine) scanned(v Value) string {
	m.steps -= size(v) / 32
	return v.Text()
}

func (m *Machine) length(text string) int {
	m.Spend(len(text) / 16)
	return utf8.RuneCountInString(text)
}

// offsetOf returns where character n starts, in a text of length characters.
func offsetOf(text string, n, length int) int {
	if len(text) == length {
		return min(n, length)
	}
	for offset := range text {
		if n--; n < 0 {
			return offset
		}
	}
	return len(text)
}

func (m *Machine) fromJSON(decoded any) Value {
	switch v := decoded.(type) {
	case bool:
		return Boolean(v)
	case float64:
		return Number(v)
	case string:
		return String(v)
	case []any:
		return m.build(len(v), func(i int) Value { return m.fromJSON(v[i]) })
	case map[string]any:
		return m.Record(slices.Sorted(maps.Keys(v)), func(key string) Value { return m.fromJSON(v[key]) })
	}
	return Value{}
}

func (m *Machine) pattern(v Value) *regex.Regexp {
	const cached, stepsPerByte = 256, 200
	re := m.patterns[m.scanned(v)]
	if re == nil {
		var err error
		m.reserve(size(v), 2*stepsPerByte)
		m.steps -= stepsPerByte * size(v)
		if re, err = regex.Compile(v.Text(), regex.Java); err != nil {
			m.checkRegex(err)
		}
		if len(m.patterns) == cached {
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
	captures := m.build(count, func(i int) Value { return String(found.Group(i)) })
	return m.record(String("captures"), captures, String("hasMatch"), Boolean(found != nil))
}

// splitByRegexp gives no empty piece at the end, and none for an empty match.
func (m *Machine) splitByRegexp(a []Value) Value {
	text, top, done := a[0].Text(), len(m.stack), 0
	m.checkRegex(m.pattern(a[1]).Each(&regex.Subject{Text: text}, &m.steps, func(found *regex.Match) error {
		if start, end := found.Span(0); end > done {
			m.reserve(len(m.stack), valueSize)
			m.push(String(text[done:start]))
			done = end
		}
		return nil
	}))
	if done < len(text) {
		m.push(String(text[done:]))
	}
	return m.collect(top)
}
