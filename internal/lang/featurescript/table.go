package featurescript

import (
	"slices"
	"unsafe"
)

// table is a map. It is a hash table that is sorted only when something looks at its order.
type table struct {
	object
	entries []entry
	slots   []slot // open addressing; nil while a search of entries is quicker
	sorted  bool
}

type entry struct{ key, value Value }

type slot struct {
	hash uint32
	ref  int32 // the entry's index plus one; zero marks a free slot
}

const smallTable = 8

func (m *Machine) newMap(capacity int) Value {
	m.reserve(capacity, 2*valueSize)
	m.allocate(valueSize * (3 + 2*capacity))
	return Value{kind: KindMap, pointer: unsafe.Pointer(newTable(capacity))}
}

// newTable puts the entries of a small record beside its header, which saves an allocation and a cache miss.
func newTable(capacity int) *table {
	if capacity == 0 || capacity > 2 {
		return &table{entries: make([]entry, 0, capacity)}
	}
	small := new(struct {
		table
		room [2]entry
	})
	small.entries = small.room[:0]
	return &small.table
}

// record returns a map of strings and values, given in turn.
func (m *Machine) record(fields ...Value) Value {
	v := m.newMap(len(fields) / 2)
	for i := 0; i < len(fields); i += 2 {
		m.put(v.table(), fields[i], fields[i+1])
	}
	return v
}

func (m *Machine) copyMap(v Value) Value {
	old, copied := v.table(), m.newMap(len(v.table().entries)+1)
	t := copied.table()
	for _, e := range old.entries {
		t.entries = append(t.entries, entry{e.key.hold(), e.value.hold()})
	}
	t.slots, t.sorted = slices.Clone(old.slots), old.sorted
	return copied.Tagged(v.tag)
}

// find returns the index of a key's entry or -1, and for a large table the slot that it has or would have.
func (m *Machine) find(t *table, key Value) (index int, at, hash uint32) {
	if t.slots == nil {
		for i := range t.entries {
			if k := &t.entries[i].key; k.kind == key.kind && (*k == key || (k.length() == key.length() || key.kind == KindNumber) && m.equal(*k, key)) {
				return i, 0, 0
			}
		}
		return -1, 0, 0
	}
	hash = uint32(m.hash(key))
	mask := uint32(len(t.slots) - 1)
	for at = hash & mask; t.slots[at].ref != 0; at = (at + 1) & mask {
		if s := t.slots[at]; s.hash == hash && m.equal(t.entries[s.ref-1].key, key) {
			return int(s.ref - 1), at, hash
		}
	}
	return -1, at, hash
}

func (m *Machine) get(t *table, key Value) Value {
	if t.slots == nil {
		for i := range t.entries { // A field's name is most often the very same literal.
			if e := &t.entries[i]; e.key == key {
				return e.value
			}
		}
	}
	if i, _, _ := m.find(t, key); i >= 0 {
		return t.entries[i].value
	}
	return Value{}
}

// put changes a table that its caller owns. Undefined removes the key.
func (m *Machine) put(t *table, key, value Value) {
	i, at, hash := m.find(t, key)
	switch {
	case i >= 0 && value.kind != KindUndefined:
		store(&t.entries[i].value, value)
	case i >= 0:
		m.remove(t, i, at)
	case value.kind != KindUndefined:
		if n := len(t.entries); n == cap(t.entries) {
			m.reserve(2*n, 2*valueSize)
			t.entries = append(make([]entry, 0, max(4, 2*n)), t.entries...)
			m.allocate(3 * valueSize * cap(t.entries))
		}
		t.entries, t.sorted = append(t.entries, entry{key.hold(), value.hold()}), false
		if t.slots == nil {
			m.index(t)
		} else if t.slots[at] = (slot{hash, int32(len(t.entries))}); 2*len(t.entries) > len(t.slots) {
			t.resize(2 * len(t.slots))
		}
	}
}

// index gives slots to a table that has none, if it is large.
func (m *Machine) index(t *table) {
	if len(t.entries) <= smallTable {
		return
	}
	t.slots = make([]slot, len(t.entries))
	for i := range t.entries {
		t.slots[i] = slot{uint32(m.hash(t.entries[i].key)), int32(i + 1)}
	}
	t.resize(4 * smallTable)
}

func (t *table) resize(size int) {
	old, mask := t.slots, uint32(size-1)
	t.slots = make([]slot, size)
	for _, s := range old {
		if s.ref == 0 {
			continue
		}
		at := s.hash & mask
		for t.slots[at].ref != 0 {
			at = (at + 1) & mask
		}
		t.slots[at] = s
	}
}

// remove moves the last entry into the gap, and closes the gap in the slots.
func (m *Machine) remove(t *table, i int, gap uint32) {
	last := len(t.entries) - 1
	if t.slots != nil {
		_, at, _ := m.find(t, t.entries[last].key)
		t.slots[at].ref = int32(i + 1)
		mask := uint32(len(t.slots) - 1)
		for at := (gap + 1) & mask; t.slots[at].ref != 0; at = (at + 1) & mask {
			if (at-t.slots[at].hash)&mask >= (at-gap)&mask {
				t.slots[gap], gap = t.slots[at], at
			}
		}
		t.slots[gap] = slot{}
	}
	t.entries[i].value.release()
	t.entries[i], t.entries[last] = t.entries[last], entry{}
	t.entries, t.sorted = t.entries[:last], t.sorted && i == last
	if len(t.slots) > max(4*smallTable, 8*last) {
		t.resize(len(t.slots) / 2) // A copy is charged by its entries.
	}
}

// inOrder returns the entries sorted by key. No program can see that they have moved.
func (m *Machine) inOrder(t *table) []entry {
	if t.sorted {
		return t.entries
	}
	order := make([]int32, len(t.entries))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return m.compare(t.entries[a].key, t.entries[b].key) })
	sorted, places := make([]entry, len(order), cap(t.entries)), make([]int32, len(order)+1)
	for i, old := range order {
		sorted[i], places[old+1] = t.entries[old], int32(i+1)
	}
	for i := range t.slots {
		t.slots[i].ref = places[t.slots[i].ref]
	}
	m.Spend(len(t.slots) / 4)
	t.entries, t.sorted = sorted, true
	return sorted
}
