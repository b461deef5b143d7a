package featurescript

import "math"

// roundHalfUp differs from floor(x + 0.5) only where that sum is inexact.
func roundHalfUp(x float64) float64 {
	floor := math.Floor(x)
	if x-floor >= 0.5 {
		return floor + 1
	}
	return floor
}

func (l library) addMath() {
	for name, f := range map[string]func(float64) float64{
		"sqrt": math.Sqrt, "exp": math.Exp, "log": math.Log, "log10": log10,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	} {
		l.add(name, "n", func(m *Machine, a []Value) Value { return m.number(nil, f(a[0].Float())) })
	}
	for name, f := range map[string]func(x, y float64) float64{"hypot": math.Hypot, "atan2": math.Atan2} {
		l.add(name, "nn", func(m *Machine, a []Value) Value { return m.number(nil, f(a[0].Float(), a[1].Float())) })
	}
	for name, f := range map[string]func(float64) float64{"floor": math.Floor, "ceil": math.Ceil, "round": roundHalfUp} {
		l.add(name, "n", func(_ *Machine, a []Value) Value { return Number(f(a[0].Float())) })
		l.add(name, "nn", func(m *Machine, a []Value) Value { return m.number(nil, f(a[0].Float()/a[1].Float())*a[1].Float()) })
	}
	l.add("roundToPrecision", "nn", func(m *Machine, a []Value) Value {
		digits := m.whole(a[1], "the precision", -300, 300)
		scale := math.Pow10(max(digits, -digits)) // A negative power of ten is inexact.
		if digits < 0 {
			return m.number(nil, roundHalfUp(a[0].Float()/scale)*scale)
		}
		return m.number(nil, roundHalfUp(a[0].Float()*scale)/scale)
	})
	for name, least := range map[string]float64{"isInteger": -math.MaxFloat64, "isNonNegativeInteger": 0, "isPositiveInteger": 1} {
		l.add(name, "_", func(_ *Machine, a []Value) Value {
			n := a[0].Float()
			return Boolean(a[0].kind == KindNumber && n == math.Trunc(n) && least <= n && n <= math.MaxFloat64)
		})
	}
	l.add("tolerantEquals", "nn|n", func(_ *Machine, a []Value) Value {
		x, y := a[0].Float(), a[1].Float()
		return Boolean(x == y || math.Abs(x-y) <= optional(a, 2, Number(1e-13)).Float())
	})
	l.addGenericMath()
}

// log10 is exact for powers of ten, which Go's is not.
func log10(x float64) float64 {
	log := math.Log10(x)
	if near := math.Round(log); math.Abs(near) < 300 && math.Pow10(int(near)) == x {
		return near
	}
	return log
}

// addGenericMath adds the functions that work through operators, and so on custom types too.
func (l library) addGenericMath() {
	l.add("abs", "_", func(m *Machine, a []Value) Value {
		negated := m.negate(nil, a[0])
		if m.push(negated); m.less(nil, a[0], negated) {
			return negated
		}
		return a[0]
	})
	for name, most := range map[string]bool{"min": false, "max": true} {
		l.add(name, "__", func(m *Machine, a []Value) Value { return a[m.extreme(a, most)] })
		l.add(name, "a", func(m *Machine, a []Value) Value {
			return optional(a[0].Elements(), m.extreme(m.elements(a[0]), most), Value{})
		})
		l.add("argM"+name[1:], "a", func(m *Machine, a []Value) Value {
			if size(a[0]) == 0 {
				return Value{}
			}
			return integer(m.extreme(m.elements(a[0]), most))
		})
	}
	l.add("clamp", "___", func(m *Machine, a []Value) Value {
		if m.less(nil, a[2], a[1]) {
			m.raisef(nil, "the lower bound is above the upper")
		}
		if m.less(nil, a[0], a[1]) {
			return a[1]
		} else if m.less(nil, a[2], a[0]) {
			return a[2]
		}
		return a[0]
	})
	l.add("sum", "a", func(m *Machine, a []Value) Value { return m.sum(a[0]) })
	l.add("average", "a", func(m *Machine, a []Value) Value { return m.arithmetic(nil, "/", m.sum(a[0]), integer(size(a[0]))) })
	l.add("range", "nn", func(m *Machine, a []Value) Value {
		from, to := a[0].Float(), a[1].Float()
		if from != math.Trunc(from) || to != math.Trunc(to) {
			m.raisef(nil, "the ends of a range must be integers, unless it has a count")
		}
		count := int(min(m.number(nil, math.Abs(to-from)).Float(), noLimit)) + 1
		return m.build(count, func(i int) Value { return Number(from + math.Copysign(float64(i), to-from)) })
	})
	l.add("range", "__n", func(m *Machine, a []Value) Value {
		count, span := m.whole(a[2], "the count", 0, noLimit), m.arithmetic(nil, "-", a[1], a[0])
		m.push(span)
		return m.build(count, func(i int) Value {
			return m.arithmetic(nil, "+", a[0], m.arithmetic(nil, "/", m.arithmetic(nil, "*", span, integer(i)), integer(max(1, count-1))))
		})
	})
}

// extreme returns the index of the first least, or greatest, value.
func (m *Machine) extreme(values []Value, most bool) (best int) {
	for i := 1; i < len(values); i++ {
		a, b := values[i], values[best]
		if most {
			a, b = b, a
		}
		if plainNumbers(a, b) && a.Float() < b.Float() || !plainNumbers(a, b) && m.less(nil, a, b) {
			best = i
		}
	}
	return best
}

func (m *Machine) sum(array Value) Value {
	elements := m.elements(array)
	total := optional(elements, 0, integer(0))
	for i := 1; i < len(elements); i++ {
		total = m.arithmetic(nil, "+", total, elements[i])
	}
	return total
}
