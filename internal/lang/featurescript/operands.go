package featurescript

import "github.com/fealty/fealty/internal/lang/featurescript/syntax"

// operand is an expression that, if it is a variable of the frame, is read without a call.
type operand struct {
	evaluate expression // or nil
	slot     int
}

func (o operand) get(m *Machine) Value {
	if o.evaluate == nil {
		return m.stack[m.base+o.slot]
	}
	return o.evaluate(m)
}

func (c *compiler) operand(n syntax.Node) operand {
	if name, ok := n.(*syntax.Name); ok {
		if v := c.frame.variable(name); v != nil && !v.captured && v.moving != name {
			c.nodes++
			return operand{slot: v.slot}
		}
	}
	return operand{evaluate: c.expression(n)}
}

func (c *compiler) operandList(nodes []syntax.Node) []operand {
	compiled := make([]operand, len(nodes))
	for i, n := range nodes {
		compiled[i] = c.operand(n)
	}
	return compiled
}

// operands compiles two expressions. If the second makes a call, which could write
// to a box that the first came from, the first is held meanwhile.
func (c *compiler) operands(first, second syntax.Node) (operand, operand) {
	left := c.operand(first)
	calls := c.calls
	right := c.operand(second)
	if c.calls == calls || left.evaluate == nil {
		return left, right
	}
	return operand{evaluate: func(m *Machine) Value {
			v := left.get(m)
			m.push(v)
			return v
		}}, operand{evaluate: func(m *Machine) Value {
			v := right.get(m)
			m.pop(len(m.stack) - 1)
			return v
		}}
}

// pushAll evaluates onto the stack, where what is done is held and counted while the rest runs.
func (m *Machine) pushAll(operands []operand) (top int) {
	top = len(m.stack)
	for _, o := range operands {
		m.push(o.get(m))
	}
	return top
}
