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
		return m.piece(text[offsetOf(text, start, length):offsetOf(text, end, length)])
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
			character, rest = m.piece(rest[:size]), rest[size:]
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
		top := len(m.stack)
		for i, v := range m.elements(a[0]) {
			if i > 0 && len(a) > 1 {
				m.push(a[1])
			}
			m.push(v)
		}
		return m.concatenate(m.stack[top:])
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
}

// writeByOverload uses the toString of the module that declares the value's type, if it has one.
func (m *Machine) writeByOverload(out *strings.Builder, v Value) {
	top := len(m.stack)
	if module := m.types[v.tag].module; module != nil && module.own["toString"] != nil {
		if f := m.choose(nil, module.own["toString"].functions, []Value{v}); f != nil {
			m.push(String(out.String())) // It counts as memory in use.
			m.push(v)
			v = m.invoke(nil, f, nil, top+1)
		}
	}
	m.push(v)
	m.writeUntagged(out, v, m.writeByOverload)
	m.pop(top)
}

// piece copies a part of a string, which would otherwise keep the whole alive uncounted.
func (m *Machine) piece(text string) Value {
	m.allocate(len(text))
	return String(strings.Clone(text))
}

func (m *Machine) scanned(v Value) string {
	m.Spend(size(v) / 32)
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
