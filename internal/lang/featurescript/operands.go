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
		if v := c.frame.variable(name); v != nil && !v.captured {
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

// operands compiles two expressions. The first is at risk if the second may run code,
// which could write to a box that it came from. It must then be held meanwhile.
// Each operator spells that out: Go inlines no helper for it, and a call slows arithmetic by 7%.
func (c *compiler) operands(first, second syntax.Node) (left, right operand, atRisk bool) {
	left = c.operand(first)
	calls := c.calls
	right = c.operand(second)
	return left, right, c.calls != calls && !isPartOfName(first)
}

// isPartOfName reports whether a variable or a constant holds the value. No expression changes those.
func isPartOfName(n syntax.Node) bool {
	for {
		a, ok := n.(*syntax.Access)
		if !ok || a.Key == nil {
			_, isName := n.(*syntax.Name)
			return isName
		}
		n = a.Container
	}
}

// holding evaluates an operand while a value is held and its memory is counted.
func (m *Machine) holding(held Value, o operand) Value {
	m.push(held)
	v := o.get(m)
	m.pop(len(m.stack) - 1)
	return v
}

// pushAll evaluates onto the stack, where what is done is held and counted while the rest runs.
func (m *Machine) pushAll(operands []operand) (top int) {
	top = len(m.stack)
	for _, o := range operands {
		m.push(o.get(m))
	}
	return top
}
