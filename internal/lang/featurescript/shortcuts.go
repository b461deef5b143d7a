package featurescript

import (
	"math"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

// shortcut compiles a call of one of the library functions that inner loops are full of,
// so that plain arguments need no dispatch. It returns nil for any other call.
func (c *compiler) shortcut(n *syntax.Call, o *overloads) expression {
	if o.functions != nil || len(o.natives) != 1 || o.natives[0] != c.m.library[o.name] {
		return nil
	}
	at := c.site(n.Site)
	if len(n.Args) == 2 && (o.name == "min" || o.name == "max") {
		left, right, atRisk := c.operands(n.Args[0], n.Args[1])
		return extremeShortcut(at, o, left, right, atRisk)
	}
	if len(n.Args) != 1 {
		return nil
	}
	switch o.name {
	case "size":
		return sizeShortcut(at, o, c.operand(n.Args[0]))
	case "abs":
		return numberShortcut(at, o, c.operand(n.Args[0]), math.Abs)
	case "floor":
		return numberShortcut(at, o, c.operand(n.Args[0]), math.Floor)
	case "round":
		return numberShortcut(at, o, c.operand(n.Args[0]), roundHalfUp)
	}
	return nil
}

func (m *Machine) dispatchValues(at *site, o *overloads, args ...Value) Value {
	top := len(m.stack)
	for _, v := range args {
		m.push(v)
	}
	return m.dispatch(at, o, top)
}

//go:noinline
func sizeShortcut(at *site, o *overloads, arg operand) expression {
	return func(m *Machine) Value {
		v := arg.get(m)
		if v.kind-KindArray < 2 && v.tag == 0 {
			return integer(size(v))
		}
		return m.dispatchValues(at, o, v)
	}
}

//go:noinline
func numberShortcut(at *site, o *overloads, arg operand, f func(float64) float64) expression {
	return func(m *Machine) Value {
		v := arg.get(m)
		if v.plainNumber() {
			return Number(f(v.Float()))
		}
		return m.dispatchValues(at, o, v)
	}
}

//go:noinline
func extremeShortcut(at *site, o *overloads, left, right operand, atRisk bool) expression {
	most := o.name == "max"
	return func(m *Machine) Value {
		var b Value
		a := left.get(m)
		if atRisk && a.kind > KindNumber {
			b = m.holding(a, right)
		} else {
			b = right.get(m)
		}
		switch {
		case !plainNumbers(a, b):
			return m.dispatchValues(at, o, a, b)
		case most && a.Float() < b.Float(), !most && b.Float() < a.Float():
			return b
		}
		return a
	}
}
