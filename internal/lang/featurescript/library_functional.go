package featurescript

import "slices"

func (l library) addFunctional() {
	l.add("mapArray", "af", func(m *Machine, a []Value) Value {
		return m.build(size(a[0]), func(i int) Value { return m.Call(a[1], a[0].Elements()[i]) }).Tagged(a[0].tag)
	})
	l.add("mapArrayIndices", "af", func(m *Machine, a []Value) Value {
		return m.build(size(a[0]), func(i int) Value { return m.Call(a[1], integer(i)) })
	})
	l.add("filter", "af", func(m *Machine, a []Value) Value {
		top := len(m.stack)
		for _, v := range a[0].Elements() {
			if m.truth(nil, m.Call(a[1], v)) {
				m.push(v)
			}
		}
		return m.collect(top).Tagged(a[0].tag)
	})
	l.add("foldArray", "a_f", func(m *Machine, a []Value) Value { return m.fold(a[1], a[0].Elements(), a[2]) })
	l.add("foldArray", "af", func(m *Machine, a []Value) Value {
		if size(a[0]) == 0 {
			return Value{}
		}
		return m.fold(a[0].Elements()[0], a[0].Elements()[1:], a[1])
	})
	l.add("all", "a|f", func(m *Machine, a []Value) Value { return Boolean(!m.anyIs(false, a)) })
	l.add("any", "a|f", func(m *Machine, a []Value) Value { return Boolean(m.anyIs(true, a)) })
	l.add("sort", "af", func(m *Machine, a []Value) Value {
		// Both copies are on the stack, so that they count while the comparison runs.
		// Each holds every element once, whatever their order.
		from, to := m.copyArray(a[0], 0), m.copyArray(a[0], 0)
		m.push(from)
		m.push(to)
		sorted := mergeSort(from.Elements(), to.Elements(), func(x, y Value) bool {
			m.push(x)
			m.push(y)
			order := m.callValue(nil, a[1], len(m.stack)-2)
			if order.kind != KindNumber {
				m.check(nil, order, standard(KindNumber), "the result of the comparison")
			}
			return order.Float() > 0
		})
		if len(sorted) > 0 && &sorted[0] == &to.Elements()[0] {
			return to
		}
		return from
	})
}

func (m *Machine) fold(result Value, elements []Value, f Value) Value {
	for _, v := range elements {
		result = m.Call(f, result, v)
	}
	return result
}

func (m *Machine) anyIs(wanted bool, a []Value) bool {
	return slices.ContainsFunc(a[0].Elements(), func(v Value) bool {
		if m.steps--; len(a) > 1 {
			v = m.Call(a[1], v)
		}
		return m.truth(nil, v) == wanted
	})
}

// mergeSort is stable, and makes far fewer calls than the library's stable sort.
// It returns one of its two slices.
func mergeSort(from, to []Value, after func(a, b Value) bool) []Value {
	for width := 1; width < len(from); width *= 2 {
		for start := 0; start < len(from); start += 2 * width {
			middle, end := min(start+width, len(from)), min(start+2*width, len(from))
			for i, left, right := start, start, middle; i < end; i++ {
				if left == middle || right < end && after(from[left], from[right]) {
					to[i], right = from[right], right+1
				} else {
					to[i], left = from[left], left+1
				}
			}
		}
		from, to = to, from
	}
	return from
}
