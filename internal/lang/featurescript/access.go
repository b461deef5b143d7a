package featurescript

import "math"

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
