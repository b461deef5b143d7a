package featurescript

import (
	"cmp"
	"hash/maphash"
	"slices"
	"strings"
)

// maxValueDepth keeps the walks of nested values within the Go stack.
const maxValueDepth = 10_000

func (m *Machine) descend(size int) {
	if m.valueDepth++; m.valueDepth > maxValueDepth {
		m.stopf("values are nested more than %d deep", maxValueDepth)
	}
	m.Spend(4 + size)
}

func (m *Machine) equal(a, b Value) bool {
	if a.kind != b.kind || a.tag != b.tag {
		return false
	}
	switch a.kind {
	case KindNumber:
		return a.Float() == b.Float()
	case KindString:
		m.Spend(min(a.length(), b.length()) / 64)
		return a.Text() == b.Text()
	case KindArray, KindMap:
		return a == b || a.bits == b.bits && m.sameContents(a, b)
	}
	return a == b
}

func (m *Machine) sameContents(a, b Value) (same bool) {
	if a.kind == KindArray {
		m.descend(int(a.bits))
		same = slices.EqualFunc(a.Elements(), b.Elements(), m.equal)
	} else {
		entries := a.table().entries
		m.descend(4 * len(entries))
		same = len(entries) == len(b.table().entries) &&
			!slices.ContainsFunc(entries, func(e entry) bool { return !m.equal(e.value, m.get(b.table(), e.key)) })
	}
	m.valueDepth--
	return same
}

// compare orders map keys: by tag, by standard type, and then by value.
func (m *Machine) compare(a, b Value) (order int) {
	if m.steps -= 2; a.tag != b.tag || a.kind != b.kind {
		return cmp.Or(cmp.Compare(a.tag, b.tag), cmp.Compare(a.kind, b.kind))
	}
	switch a.kind {
	case KindUndefined, KindBoolean:
		return cmp.Compare(a.bits, b.bits)
	case KindNumber:
		return cmp.Compare(a.Float(), b.Float())
	case KindString:
		if members := m.types[a.tag].members; members != nil {
			return cmp.Compare(members[a.Text()], members[b.Text()])
		}
		m.Spend(min(a.length(), b.length()) / 64)
		return strings.Compare(a.Text(), b.Text())
	case KindFunction:
		return cmp.Compare(a.closure().serial, b.closure().serial)
	case KindBox, KindBuiltin:
		return cmp.Compare(a.cell().serial, b.cell().serial)
	}
	if order = cmp.Compare(size(a), size(b)); order != 0 {
		return order
	}
	if m.descend(0); a.kind == KindArray {
		order = slices.CompareFunc(a.Elements(), b.Elements(), m.compare)
	} else {
		order = slices.CompareFunc(m.inOrder(a.table()), m.inOrder(b.table()), func(a, b entry) int {
			if order := m.compare(a.key, b.key); order != 0 {
				return order
			}
			return m.compare(a.value, b.value)
		})
	}
	m.valueDepth--
	return order
}

// size returns that of an array or a map, or the bytes of a string.
func size(v Value) int {
	if v.kind == KindMap {
		return len(v.table().entries)
	}
	return v.length()
}

func (m *Machine) hash(v Value) uint64 {
	sum := v.bits
	switch v.kind {
	case KindString:
		m.Spend(2 + v.length()/32)
		return maphash.String(m.seed, v.Text())
	case KindNumber:
		if v.Float() == 0 { // of either sign
			sum = 0
		}
	case KindBox, KindBuiltin:
		sum = v.cell().serial
	case KindFunction:
		sum = v.closure().serial
	case KindArray:
		m.descend(2 * size(v))
		for _, element := range v.Elements() {
			sum = m.mix(sum + m.hash(element))
		}
		m.valueDepth--
	case KindMap:
		m.descend(4 * size(v))
		for _, e := range v.table().entries {
			sum += m.mix(m.hash(e.key) + 3*m.hash(e.value))
		}
		m.valueDepth--
	}
	return m.mix(sum + uint64(v.kind))
}

// mix spreads each bit over the word. The salt keeps a script from choosing keys that collide.
func (m *Machine) mix(x uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	x = (x ^ m.salt ^ x>>32) * odd
	x = (x ^ x>>32) * odd
	return x ^ x>>32
}
