package featurescript

import "github.com/fealty/fealty/internal/lang/featurescript/syntax"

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
	}
	left, right := c.operands(n.Left, n.Right)
	return combine(c.site(n), n.Operator, left, right)
}

// combine compiles an operator that evaluates both sides. Like the other functions
// that return a closure it is not inlined, since Go would then inline nothing into that.
//
//go:noinline
func combine(at *site, operator string, left, right operand) expression {
	if operator == "~" {
		return func(m *Machine) Value {
			a, b := left.get(m), right.get(m)
			return m.concatenate(m.text(a), m.text(b))
		}
	}
	sign := operator[0]
	return func(m *Machine) Value {
		a, b := left.get(m), right.get(m)
		if plainNumbers(a, b) {
			switch x, y := a.Float(), b.Float(); sign {
			case '+':
				return m.number(at, x+y)
			case '-':
				return m.number(at, x-y)
			case '*':
				return m.number(at, x*y)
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
			left, right := c.operands(n.Left, n.Right)
			wanted := n.Operator == "=="
			return func(m *Machine) bool { return m.equal(left.get(m), right.get(m)) == wanted }
		case "<", ">", "<=", ">=":
			return c.comparison(n)
		}
	}
	value, at := c.expression(n), c.site(n)
	return func(m *Machine) bool { return m.truth(at, value(m)) }
}

func (c *compiler) comparison(n *syntax.Binary) condition {
	left, right := c.operands(n.Left, n.Right)
	at, swapped, wanted := c.site(n), n.Operator == ">" || n.Operator == "<=", len(n.Operator) == 1
	return func(m *Machine) bool {
		a, b := left.get(m), right.get(m)
		if swapped {
			a, b = b, a
		}
		if plainNumbers(a, b) {
			return (a.Float() < b.Float()) == wanted
		}
		return m.less(at, a, b) == wanted
	}
}
