// Package featurescript runs FeatureScript in a sandbox. It knows no feature code.
//
// A program is compiled to Go closures, with each variable resolved to a slot.
// Arrays and maps are shared until one is written to while it has another holder.
// Holders are counted generously: a count that is too high costs a copy, and never
// a wrong result.
package featurescript

import (
	"math"
	"unsafe"
)

// Kind is a standard type. The order is that of map keys.
type Kind uint8

// The standard types.
const (
	KindUndefined Kind = iota
	KindBoolean
	KindNumber
	KindString
	KindArray
	KindMap
	KindBox
	KindBuiltin
	KindFunction
)

func (k Kind) String() string {
	return [...]string{"undefined", "boolean", "number", "string", "array", "map", "box", "builtin", "function"}[k]
}

// Tag is a type tag. Zero is none, and the others count up in order of declaration.
type Tag uint32

// Value is any value; the zero Value is undefined. It fits in registers and a number
// needs no allocation, which is why it is not an interface.
type Value struct {
	pointer unsafe.Pointer
	bits    uint64 // a boolean, a number, or the length of an array or a string; see growable
	kind    Kind
	tag     Tag
}

// object starts everything that a Value points to, other than a string.
type object struct {
	holders int32
	visit   uint32 // the last count of memory that reached it
}

// buffer holds the elements of arrays. An array is a prefix of one, so appending
// to the longest needs no copy even if it is shared.
type buffer struct {
	object
	elements []Value
}

// cell is a box or a builtin.
type cell struct {
	object
	serial  uint64 // gives cells an order that does not depend on addresses
	content Value
	state   any
}

// Boolean returns a boolean.
func Boolean(b bool) Value {
	if b {
		return Value{kind: KindBoolean, bits: 1}
	}
	return Value{kind: KindBoolean}
}

// Number returns a number, which must not be NaN.
func Number(n float64) Value { return Value{kind: KindNumber, bits: math.Float64bits(n)} }

func integer(n int) Value { return Number(float64(n)) }

// String returns a string.
func String(s string) Value {
	return Value{kind: KindString, pointer: unsafe.Pointer(unsafe.StringData(s)), bits: uint64(len(s))}
}

// Kind returns the standard type.
func (v Value) Kind() Kind { return v.kind }

// Tagged returns the value with another tag.
func (v Value) Tagged(tag Tag) Value {
	v.tag = tag
	return v
}

// Bool returns the value of a boolean.
func (v Value) Bool() bool { return v.bits != 0 }

// Float returns the value of a number.
func (v Value) Float() float64 { return math.Float64frombits(v.bits) }

// Text returns the value of a string.
func (v Value) Text() string { return unsafe.String((*byte)(v.pointer), v.length()) }

// Elements returns those of an array, which the caller must not change.
func (v Value) Elements() []Value { return v.buffer().elements[:v.bits:v.bits] }

func (v Value) length() int       { return int(v.bits &^ growable) }
func (v Value) object() *object   { return (*object)(v.pointer) }
func (v Value) buffer() *buffer   { return (*buffer)(v.pointer) }
func (v Value) table() *table     { return (*table)(v.pointer) }
func (v Value) cell() *cell       { return (*cell)(v.pointer) }
func (v Value) closure() *closure { return (*closure)(v.pointer) }

// hold counts one more holder of an array or a map.
func (v Value) hold() Value {
	if v.kind-KindArray < 2 {
		v.object().holders++
	}
	return v
}

func (v Value) release() Value {
	if v.kind-KindArray < 2 {
		v.object().holders--
	}
	return v
}

func store(place *Value, v Value) {
	place.release()
	*place = v.hold()
}

const valueSize = int(unsafe.Sizeof(Value{}))

// Array returns an array that takes over elements.
func (m *Machine) Array(elements []Value) Value {
	for _, v := range elements {
		v.hold()
	}
	m.allocate(valueSize * (cap(elements) + 2))
	return Value{kind: KindArray, pointer: unsafe.Pointer(&buffer{elements: elements}), bits: uint64(len(elements))}
}

// makeElements refuses a size that the budget could never hold before it takes any memory.
func (m *Machine) makeElements(length, capacity int) []Value {
	m.reserve(capacity, valueSize)
	return make([]Value, length, capacity)
}

func (m *Machine) copyArray(array Value, room int) Value {
	old := array.Elements()
	return m.Array(append(m.makeElements(0, len(old)+room), old...)).Tagged(array.tag)
}

// appended returns the array with one more element.
func (m *Machine) appended(array, element Value) Value {
	if b := array.buffer(); int(array.bits) < len(b.elements) && b.holders <= 1 && array.pointer != element.pointer {
		b.elements = b.elements[:array.bits] // The caller's argument is its only holder.
	} else if int(array.bits) < len(b.elements) {
		array = m.copyArray(array, 1)
	}
	b := array.buffer()
	if n := len(b.elements); n == cap(b.elements) {
		b.elements = append(m.makeElements(0, max(4, 2*n)), b.elements...)
		m.allocate(valueSize * cap(b.elements))
	}
	b.elements = append(b.elements, element.hold())
	array.bits++
	return array
}

// own makes the array or map at place one that nothing else holds.
func (m *Machine) own(place *Value) {
	if place.object().holders <= 1 {
		return
	}
	if place.kind == KindArray {
		store(place, m.copyArray(*place, 0))
	} else {
		store(place, m.copyMap(*place))
	}
}

func (m *Machine) newCell(kind Kind, content Value, state any) Value {
	m.allocate(3 * valueSize)
	m.serial++
	return Value{kind: kind, pointer: unsafe.Pointer(&cell{serial: m.serial, content: content.hold(), state: state})}
}

// Builtin returns a value that holds the host's state.
func (m *Machine) Builtin(state any) Value { return m.newCell(KindBuiltin, Value{}, state) }
