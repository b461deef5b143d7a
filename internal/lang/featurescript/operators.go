package featurescript

import "math"

// overloaded applies a program's operator, if one fits.
func (m *Machine) overloaded(at *site, operator string, operands ...Value) (Value, bool) {
	f := m.choose(at, m.operators[operator], operands)
	if f == nil {
		return Value{}, false
	}
	top := len(m.stack)
	for _, v := range operands {
		m.push(v)
	}
	return m.invoke(at, f, nil, top), true
}

func (v Value) plainNumber() bool { return v.kind == KindNumber && v.tag == 0 }

// plainNumbers reports whether both are numbers that no overload can apply to.
func plainNumbers(a, b Value) bool {
	return a.kind == KindNumber && b.kind == KindNumber && a.tag|b.tag == 0
}

// number raises an error for NaN.
func (m *Machine) number(at *site, n float64) Value {
	if n != n {
		m.notANumber(at)
	}
	return Number(n)
}

//go:noinline
func (m *Machine) notANumber(at *site) { m.raisef(at, "the result is not a number") }

// modulo takes the sign of the divisor.
func modulo(a, b float64) float64 {
	if x, y := int64(a), int64(b); x >= 0 && y > 0 && float64(x) == a && float64(y) == b {
		return float64(x % y)
	}
	rest := math.Mod(a, b)
	if rest != 0 && (rest < 0) != (b < 0) {
		rest += b
	}
	return rest
}

// arithmetic applies one of + - * / % ^.
func (m *Machine) arithmetic(at *site, operator string, a, b Value) Value {
	if a.tag|b.tag != 0 {
		if result, ok := m.overloaded(at, operator, a, b); ok {
			return result
		}
	}
	if a.kind != KindNumber || b.kind != KindNumber {
		hint := ""
		if operator == "+" && (a.kind == KindString || b.kind == KindString) {
			hint = "; ~ joins strings"
		}
		m.raisef(at, "cannot apply %s to %s and %s%s", operator, m.TypeOf(a), m.TypeOf(b), hint)
	}
	return m.number(at, calculate(operator[0], a.Float(), b.Float()))
}

func calculate(operator byte, x, y float64) float64 {
	switch operator {
	case '+':
		return x + y
	case '-':
		return x - y
	case '*':
		return x * y
	case '/':
		return x / y
	case '%':
		return modulo(x, y)
	}
	return math.Pow(x, y)
}

func (m *Machine) negate(at *site, v Value) Value {
	if v.tag != 0 {
		if result, ok := m.overloaded(at, "-", v); ok {
			return result
		}
	}
	if v.kind != KindNumber {
		m.raisef(at, "cannot apply - to %s", m.TypeOf(v))
	}
	return Number(-v.Float())
}

// less is the operator that the other three comparisons derive from.
func (m *Machine) less(at *site, a, b Value) bool {
	if a.tag|b.tag != 0 {
		if result, ok := m.overloaded(at, "<", a, b); ok {
			return m.truth(at, result)
		}
	}
	if a.kind != b.kind || a.kind != KindNumber && a.kind != KindString {
		m.raisef(at, "cannot compare %s with %s", m.TypeOf(a), m.TypeOf(b))
	}
	if a.tag != b.tag {
		a.tag, b.tag = 0, 0
	}
	return m.compare(a, b) < 0
}

func (m *Machine) truth(at *site, v Value) bool {
	if v.kind != KindBoolean {
		m.notABoolean(at, v)
	}
	return v.Bool()
}

//go:noinline
func (m *Machine) notABoolean(at *site, v Value) {
	m.raisef(at, "expected a boolean, found %s", m.TypeOf(v))
}
