package featurescript

import (
	"math"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

func (c *compiler) binary(n *syntax.Binary) expression {
	switch n.Operator {
	case "??":
		left, right := c.expression(n.Left), c.expression(n.Right)
		return func(m *Machine) Value {
			if v := left(m); v.kind != KindUndefined {
				return v
			}
			return right(m)
		}
	case "&&", "||", "==", "!=", "<", ">", "<=", ">=":
		return c.booleanValue(n)
	case "~":
		return concatenation(c.operandList(joined(n, nil)))
	}
	left, right, atRisk := c.operands(n.Left, n.Right)
	c.calls++
	if y, ok := numberLiteral(n.Right); ok && (n.Operator == "+" || n.Operator == "-") && !math.IsInf(y, 0) {
		return offset(c.site(n), n.Operator, left, y)
	}
	return combine(c.site(n), n.Operator, left, right, atRisk)
}

func numberLiteral(n syntax.Node) (value float64, ok bool) {
	if l, isLiteral := n.(*syntax.Literal); isLiteral {
		value, ok = l.Value.(float64)
	}
	return value, ok
}

// joined lists the operands of a run of ~, so that it makes only one string.
func joined(n syntax.Node, parts []syntax.Node) []syntax.Node {
	if b, ok := n.(*syntax.Binary); ok && b.Operator == "~" {
		return joined(b.Right, joined(b.Left, parts))
	}
	return append(parts, n)
}

//go:noinline
func concatenation(parts []operand) expression {
	return func(m *Machine) Value {
		top := m.pushAll(parts)
		v := m.concatenate(m.stack[top:])
		m.pop(top)
		return v
	}
}

// offset compiles adding or subtracting a finite literal, which cannot give NaN.
//
//go:noinline
func offset(at *site, operator string, left operand, y float64) expression {
	step := y
	if operator == "-" {
		step = -y
	}
	return func(m *Machine) Value {
		a := left.get(m)
		if a.plainNumber() {
			return Number(a.Float() + step)
		}
		return m.arithmetic(at, operator, a, Number(y))
	}
}

// combine compiles an arithmetic operator. Like the other functions that return a
// closure it is not inlined, since Go would then inline nothing into that.
//
//go:noinline
func combine(at *site, operator string, left, right operand, atRisk bool) expression {
	sign := operator[0]
	return func(m *Machine) Value {
		var b Value
		a := left.get(m)
		if atRisk && a.kind > KindNumber {
			b = m.holding(a, right)
		} else {
			b = right.get(m)
		}
		if plainNumbers(a, b) {
			if x := calculate(sign, a.Float(), b.Float()); x == x {
				return Number(x)
			}
		}
		return m.arithmetic(at, operator, a, b)
	}
}

//go:noinline
func (c *compiler) booleanValue(n syntax.Node) expression {
	test := c.condition(n)
	return func(m *Machine) Value { return Boolean(test(m)) }
}

// condition compiles an expression that must be a boolean.
func (c *compiler) condition(n syntax.Node) condition {
	c.descend(n)
	defer func() { c.depth-- }()
	switch n := n.(type) {
	case *syntax.Parenthesised:
		return c.condition(n.Inner)
	case *syntax.Unary:
		if n.Operator == "!" {
			operand := c.condition(n.Operand)
			return func(m *Machine) bool { return !operand(m) }
		}
	case *syntax.Binary:
		switch n.Operator {
		case "&&":
			left, right := c.condition(n.Left), c.condition(n.Right)
			return func(m *Machine) bool { return left(m) && right(m) }
		case "||":
			left, right := c.condition(n.Left), c.condition(n.Right)
			return func(m *Machine) bool { return left(m) || right(m) }
		case "==", "!=":
			return c.equality(n)
		case "<", ">", "<=", ">=":
			return c.comparison(n)
		}
	}
	value, at := c.expression(n), c.site(n)
	return func(m *Machine) bool { return m.truth(at, value(m)) }
}

func (c *compiler) equality(n *syntax.Binary) condition {
	left, right, atRisk := c.operands(n.Left, n.Right)
	at, wanted := c.site(n), n.Operator == "=="
	return func(m *Machine) bool {
		var b Value
		a := left.get(m)
		if atRisk && a.kind > KindNumber {
			b = m.holding(a, right)
		} else {
			b = right.get(m)
		}
		if a.kind > KindString {
			m.recent = at
		}
		return m.equal(a, b) == wanted
	}
}

func (c *compiler) comparison(n *syntax.Binary) condition {
	left, right, atRisk := c.operands(n.Left, n.Right)
	c.calls++
	at, swapped, wanted := c.site(n), n.Operator == ">" || n.Operator == "<=", len(n.Operator) == 1
	return func(m *Machine) bool {
		var b Value
		a := left.get(m)
		if atRisk && a.kind > KindNumber {
			b = m.holding(a, right)
		} else {
			b = right.get(m)
		}
		if swapped {
			a, b = b, a
		}
		if plainNumbers(a, b) {
			return (a.Float() < b.Float()) == wanted
		}
		return m.less(at, a, b) == wanted
	}
}
