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
	x, y := a.Float(), b.Float()
	switch operator[0] {
	case '+':
		x += y
	case '-':
		x -= y
	case '*':
		x *= y
	case '/':
		x /= y
	case '%':
		x = modulo(x, y)
	default:
		x = math.Pow(x, y)
	}
	return m.number(at, x)
}

func (m *Machine) negate(at *site, v Value) Value {
	if v.tag != 0 {
		if result, ok := m.overloaded(at, "-", v); ok {
			return result
		}
	}
	m.check(at, v, standard(KindNumber), "what - negates")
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

// element returns the place in an array that an index means.
func (m *Machine) element(at *site, array, index Value) *Value {
	i := int64(index.Float())
	if index.kind != KindNumber || float64(i) != index.Float() || uint64(i) >= array.bits {
		m.badIndex(at, array, index)
	}
	return &array.buffer().elements[i]
}

func (m *Machine) badIndex(at *site, array, index Value) {
	switch n := index.Float(); {
	case index.kind != KindNumber:
		m.raisef(at, "an array's index is a number, not %s", m.TypeOf(index))
	case n != math.Trunc(n):
		m.raisef(at, "the index %s is not an integer", formatNumber(n))
	}
	m.raisef(at, "the index %s is outside an array of size %d", formatNumber(index.Float()), size(array))
}

// access is one step into a container.
type access struct {
	at    site
	key   operand
	box   bool
	field bool
}

func (m *Machine) read(a *access, container, key Value) Value {
	switch {
	case container.kind == KindMap && !a.box:
		return m.get(container.table(), key)
	case container.kind == KindArray && !a.box && !a.field:
		return *m.element(&a.at, container, key)
	case container.kind != KindBox || !a.box:
		m.badAccess(a, container, key)
	}
	return container.cell().content
}

func (m *Machine) badAccess(a *access, container, key Value) {
	switch {
	case a.box:
		m.raisef(&a.at, "[] looks into a box, not into %s", m.TypeOf(container))
	case a.field:
		m.raisef(&a.at, "cannot take the field %s of %s, which is not a map", key.Text(), m.TypeOf(container))
	}
	m.raisef(&a.at, "cannot index %s, which is neither an array nor a map", m.TypeOf(container))
}

// assign stores a held value at the end of a path from place, and copies each shared container on the way.
func (m *Machine) assign(place *Value, path []access, keys []Value, v Value) {
	for i := range path {
		a, key := &path[i], keys[i]
		if place.kind != KindMap && (place.kind != KindArray || a.field) {
			m.badAccess(a, *place, key)
		}
		if m.own(place); place.kind == KindArray {
			place = m.element(&a.at, *place, key)
			continue
		}
		t := place.table()
		if i == len(path)-1 {
			m.put(t, key, v)
			return
		}
		index, _, _ := m.find(t, key)
		if index < 0 {
			m.badAccess(&path[i+1], Value{}, keys[i+1])
		}
		place = &t.entries[index].value
	}
	store(place, v)
}
