package featurescript

import (
	"math"
	"strconv"
	"strings"
)

func formatNumber(n float64) string {
	switch size := math.Abs(n); {
	case math.IsInf(n, 1):
		return "inf"
	case math.IsInf(n, -1):
		return "-inf"
	case size < 1<<53 && n == math.Trunc(n):
		return strconv.FormatInt(int64(n), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.FormatFloat(n, 'e', -1, 64)
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}

// text converts a value as the ~ operator does.
func (m *Machine) text(v Value) string {
	switch {
	case v.kind == KindString:
		return v.Text()
	case v.kind == KindNumber && v.tag == 0:
		m.steps -= 4
		return formatNumber(v.Float())
	}
	var out strings.Builder
	m.write(&out, v)
	return out.String()
}

func (m *Machine) write(out *strings.Builder, v Value) {
	if v.tag != 0 {
		out.WriteString(m.types[v.tag].name + " : ")
	}
	if v.kind == KindString {
		m.grow(out, `"`+v.Text()+`"`)
	} else {
		m.writeUntagged(out, v, m.write)
	}
}

// writeUntagged leaves what a container holds to part.
func (m *Machine) writeUntagged(out *strings.Builder, v Value, part func(*strings.Builder, Value)) {
	m.descend(8)
	separator := " "
	if v.kind-KindArray < 2 && size(v) == 0 {
		m.grow(out, [...]string{"[]", "{}"}[v.kind-KindArray])
		m.valueDepth--
		return
	}
	switch v.kind {
	case KindBoolean:
		m.grow(out, strconv.FormatBool(v.Bool()))
	case KindNumber:
		m.grow(out, formatNumber(v.Float()))
	case KindString:
		m.grow(out, v.Text())
	case KindArray:
		out.WriteByte('[')
		for _, element := range v.Elements() {
			out.WriteString(separator)
			part(out, element)
			separator = " , "
		}
		m.grow(out, " ]")
	case KindMap:
		out.WriteByte('{')
		for _, e := range m.inOrder(v.table()) {
			out.WriteString(separator)
			part(out, e.key)
			out.WriteString(" : ")
			part(out, e.value)
			separator = " , "
		}
		m.grow(out, " }")
	default: // A box is not opened, since it may hold itself.
		m.grow(out, v.kind.String())
	}
	m.valueDepth--
}

// grow writes text within the budgets.
func (m *Machine) grow(out *strings.Builder, text string) {
	m.reserve(out.Len()+len(text), 2)
	m.allocate(len(text))
	out.WriteString(text)
}
