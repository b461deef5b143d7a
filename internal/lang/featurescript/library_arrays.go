package featurescript

import "slices"

func (l library) addArrays() {
	for _, container := range []string{"a", "m"} {
		l.add("size", container, func(_ *Machine, a []Value) Value { return integer(size(a[0])) })
	}
	l.add("append", "a_", func(m *Machine, a []Value) Value { return m.appended(a[0], a[1]) })
	l.add("makeArray", "n|_", func(m *Machine, a []Value) Value {
		return m.resized(m.Array(nil), a[0], optional(a, 1, Value{}))
	})
	l.add("resize", "an|_", func(m *Machine, a []Value) Value { return m.resized(a[0], a[1], optional(a, 2, Value{})) })
	l.add("concatenateArrays", "a", func(m *Machine, a []Value) Value { return m.concatenateArrays(m.elements(a[0])) })
	l.add("concatenateArrays", "aa", (*Machine).concatenateArrays)
	l.add("subArray", "an|n", func(m *Machine, a []Value) Value {
		start := m.whole(a[1], "the start", 0, size(a[0]))
		end := m.whole(optional(a, 2, integer(size(a[0]))), "the end", start, size(a[0]))
		if start == 0 {
			return prefix(a[0], end)
		}
		return m.Array(slices.Clone(a[0].Elements()[start:end])).Tagged(a[0].tag)
	})
	l.add("reverse", "a", func(m *Machine, a []Value) Value {
		reversed := m.copyArray(a[0], 0)
		slices.Reverse(reversed.Elements())
		return reversed
	})
	l.add("first", "a", func(m *Machine, a []Value) Value { return *m.element(nil, a[0], integer(0)) })
	l.add("last", "a", func(m *Machine, a []Value) Value { return *m.element(nil, a[0], integer(max(0, size(a[0])-1))) })
	l.add("indexOf", "a_|n", func(m *Machine, a []Value) Value {
		start := min(m.whole(optional(a, 2, integer(0)), "the start", 0, noLimit), size(a[0]))
		return integer(m.indexOf(a[0].Elements(), a[1], start))
	})
	l.add("isIn", "_a", func(m *Machine, a []Value) Value { return Boolean(m.indexOf(a[1].Elements(), a[0], 0) >= 0) })
	l.add("insertElementAt", "an_", func(m *Machine, a []Value) Value {
		elements, i := a[0].Elements(), m.whole(a[1], "the index", 0, size(a[0]))
		return m.Array(slices.Concat(elements[:i], a[2:], elements[i:]))
	})
	l.add("removeElementAt", "an", func(m *Machine, a []Value) Value {
		m.element(nil, a[0], a[1])
		elements, i := a[0].Elements(), int(a[1].Float())
		if i == len(elements)-1 {
			return prefix(a[0], i).Tagged(0)
		}
		return m.Array(slices.Concat(elements[:i], elements[i+1:]))
	})
	l.add("rotateArray", "an", func(m *Machine, a []Value) Value {
		elements, step := a[0].Elements(), m.whole(a[1], "the step", -noLimit, noLimit-1)
		n := max(1, len(elements))
		cut := (n - step%n) % n
		return m.Array(slices.Concat(elements[cut:], elements[:cut]))
	})
	l.add("zip", "a", func(m *Machine, a []Value) Value { return m.zip(m.elements(a[0])) })
	l.add("zip", "aa", (*Machine).zip)
	l.add("deduplicate", "a", (*Machine).deduplicate)
	l.add("allCombinations", "a", (*Machine).allCombinations)
}

// prefix shares the array's elements.
func prefix(array Value, length int) Value {
	array.bits = uint64(length)
	return array
}

func (m *Machine) resized(array, length, fill Value) Value {
	n := m.whole(length, "the size", 0, noLimit)
	switch {
	case n <= size(array):
		return prefix(array, n)
	case n == size(array)+1:
		return m.appended(array, fill)
	}
	elements := append(m.makeElements(0, n), array.Elements()...)
	for len(elements) < n {
		elements = append(elements, fill)
	}
	return m.Array(elements).Tagged(array.tag)
}

// concatenateArrays appends to the first, which in a loop is linear.
func (m *Machine) concatenateArrays(arrays []Value) Value {
	if len(arrays) == 0 {
		return m.Array(nil)
	}
	m.check(nil, arrays[0], standard(KindArray), "this element")
	all := arrays[0].Tagged(0)
	if len(arrays) > 1 && size(all) < len(all.buffer().elements) {
		all = m.copyArray(all, 0) // Its buffer may hold one of the other arrays.
	}
	for _, array := range arrays[1:] {
		for _, v := range m.elements(array) {
			all = m.appended(all, v)
		}
	}
	return all
}

func (m *Machine) indexOf(elements []Value, v Value, start int) int {
	for i := start; i < len(elements); i++ {
		if m.steps--; m.equal(elements[i], v) {
			return i
		}
	}
	return -1
}

func (m *Machine) zip(arrays []Value) Value {
	shortest := 0
	for i, array := range arrays {
		if n := len(m.elements(array)); i == 0 || n < shortest {
			shortest = n
		}
	}
	return m.build(shortest, func(i int) Value {
		return m.build(len(arrays), func(j int) Value { return arrays[j].Elements()[i] })
	})
}

func (m *Machine) deduplicate(a []Value) Value {
	seen, top := m.newMap(0).table(), len(m.stack)
	for _, v := range m.elements(a[0]) {
		if m.get(seen, v).kind == KindUndefined {
			m.put(seen, v, Boolean(true))
			m.push(v)
		}
	}
	return m.collect(top)
}

// allCombinations varies the last array fastest.
func (m *Machine) allCombinations(a []Value) Value {
	arrays := m.elements(a[0])
	count := min(1, len(arrays))
	for _, array := range arrays {
		count = min(count*len(m.elements(array)), 1<<32)
	}
	return m.build(count, func(i int) Value {
		combination := m.makeElements(len(arrays), len(arrays))
		for j, array := range slices.Backward(arrays) {
			combination[j], i = array.Elements()[i%size(array)], i/size(array)
		}
		return m.Array(combination)
	})
}
