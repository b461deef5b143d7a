package featurescript

import (
	"math"
	"strings"
)

// library is the standard functions, by name.
type library map[string]*native

func standardLibrary() library {
	l := library{}
	l.addArrays()
	l.addFunctional()
	l.addMaps()
	l.addMath()
	l.addStrings()
	l.addRegex()
	return l
}

// add takes a letter for the type of each parameter: a for an array, b a boolean, f a
// function, m a map, n a number, s a string, and _ anything. Those after a "|" may
// be left out, from the end.
func (l library) add(name, signature string, run Native) {
	required, optional, _ := strings.Cut(signature, "|")
	parameters := make([]constraint, 0, len(signature))
	for _, letter := range required + optional {
		var c constraint
		if kind := strings.IndexRune("?bnsam??f", letter); kind >= 0 {
			c = standard(Kind(kind))
		}
		parameters = append(parameters, c)
	}
	last := l[name]
	for last != nil && last.next != nil {
		last = last.next
	}
	for n := len(required); n <= len(parameters); n++ {
		overload := &native{parameters: parameters[:n], run: run}
		if last == nil {
			l[name] = overload
		} else {
			last.next = overload
		}
		last = overload
	}
}

// optional returns argument i, or else a default.
func optional(args []Value, i int, absent Value) Value {
	if i < len(args) {
		return args[i]
	}
	return absent
}

// whole returns an argument that must be an integer from low to high.
func (m *Machine) whole(v Value, what string, low, high int) int {
	n := v.Float()
	if n != math.Trunc(n) || n < float64(low) || n > float64(high) {
		if high == noLimit {
			m.raisef(nil, "%s must be an integer from %d up, not %s", what, low, formatNumber(n))
		}
		m.raisef(nil, "%s must be an integer from %d to %d, not %s", what, low, high, formatNumber(n))
	}
	return int(n)
}

const noLimit = 1 << 53

// build returns an array of count values. Each is on the stack as soon as it is made,
// so that it is held and its memory is counted.
func (m *Machine) build(count int, element func(i int) Value) Value {
	m.reserve(count, valueSize)
	top := len(m.stack)
	for i := range count {
		m.Spend(2)
		m.push(element(i))
	}
	return m.collect(top)
}

// elements returns those of an array that a function is about to go through.
func (m *Machine) elements(array Value) []Value {
	m.check(nil, array, standard(KindArray), "this element")
	m.Spend(size(array))
	return array.Elements()
}
