package featurescript

import "slices"

func (l library) addMaps() {
	l.add("keys", "m", func(m *Machine, a []Value) Value {
		entries := m.inOrder(a[0].table())
		return m.build(len(entries), func(i int) Value { return entries[i].key })
	})
	l.add("values", "m", func(m *Machine, a []Value) Value {
		entries := m.inOrder(a[0].table())
		return m.build(len(entries), func(i int) Value { return entries[i].value })
	})
	l.add("first", "m", func(m *Machine, a []Value) Value {
		if size(a[0]) == 0 {
			return Value{}
		}
		return m.inOrder(a[0].table())[0].value
	})
	l.add("isValueIn", "_m", func(m *Machine, a []Value) Value {
		m.Spend(size(a[1]))
		return Boolean(slices.ContainsFunc(a[1].table().entries, func(e entry) bool { return m.equal(e.value, a[0]) }))
	})
	l.add("mergeMaps", "mm", func(m *Machine, a []Value) Value {
		m.own(&a[0])
		for _, e := range a[1].table().entries {
			m.Spend(4)
			m.put(a[0].table(), e.key, e.value)
		}
		return a[0]
	})
	l.add("intersectMaps", "a", (*Machine).intersectMaps)
	l.add("mapLookup", "ma", func(m *Machine, a []Value) Value {
		v := a[0]
		for _, key := range m.elements(a[1]) {
			if v.kind != KindMap {
				return Value{}
			}
			v = m.get(v.table(), key)
		}
		return v
	})
	l.add("insertIntoMapOfArrays", "m__", func(m *Machine, a []Value) Value {
		m.own(&a[0])
		array := m.get(a[0].table(), a[1])
		if array.kind == KindUndefined {
			array = m.Array(nil)
		}
		m.check(nil, array, standard(KindArray), "the value under this key")
		m.put(a[0].table(), a[1], m.appended(array, a[2]))
		return a[0]
	})
}

// intersectMaps keeps the keys that all the maps have, with the last map's values.
func (m *Machine) intersectMaps(a []Value) Value {
	maps, common := m.elements(a[0]), m.newMap(0)
	for _, v := range maps {
		m.check(nil, v, standard(KindMap), "this element")
	}
	if len(maps) == 0 {
		return common
	}
	others := maps[:len(maps)-1]
	for _, e := range maps[len(others)].table().entries {
		m.Spend(4 * len(maps))
		if !slices.ContainsFunc(others, func(v Value) bool { return m.get(v.table(), e.key).kind == KindUndefined }) {
			m.put(common.table(), e.key, e.value)
		}
	}
	return common
}
