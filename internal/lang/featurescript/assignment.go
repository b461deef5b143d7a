package featurescript

import (
	"slices"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

func (v *variable) set(m *Machine, at *site, value Value) {
	if !v.constraint.admits(value) {
		m.check(at, value, v.constraint, v.name)
	}
	store(&m.stack[m.base+v.slot], value)
}

//go:noinline
func (v *variable) assignment(at *site, value expression) statement {
	if slot := v.slot; v.constraint.rank == anyType {
		return func(m *Machine) ending {
			result := value(m)
			store(&m.stack[m.base+slot], result)
			return completed
		}
	}
	return func(m *Machine) ending {
		v.set(m, at, value(m))
		return completed
	}
}

func (c *compiler) assignable(name *syntax.Name) *variable {
	v := c.frame.variable(name)
	switch {
	case v == nil && c.symbol(name) == nil:
		c.failf(name, "%s is not declared%s", qualified(name), c.suggestion(name.Text))
	case v == nil || v.constant:
		c.failf(name, "%s is a constant, so it cannot change", qualified(name))
	case v.captured:
		c.failf(name, "this function has only a copy of %s, which it cannot change; share a box instead", name.Text)
	}
	return v
}

func (c *compiler) assignment(n *syntax.Assignment) statement {
	name, isName := n.Target.(*syntax.Name)
	if !isName {
		return c.partAssignment(n)
	}
	v := c.assignable(name)
	if n.Operator == "" {
		c.moveVariable(n.Value, v)
		return v.assignment(c.site(n), c.expression(n.Value))
	}
	return v.assignment(c.site(n), c.expression(&syntax.Binary{Span: n.Span, Operator: n.Operator, Left: name, Right: n.Value}))
}

// target is a part of a variable or of a box's content.
type target struct {
	root *variable // or else box
	box  expression
	open access // of the box
	path []access
}

func (c *compiler) target(n syntax.Node) *target {
	t := &target{}
	var keys []syntax.Node
	for t.root == nil && t.box == nil {
		switch a, ok := n.(*syntax.Access); {
		case !ok:
			t.root = c.assignable(n.(*syntax.Name))
		case a.Key == nil:
			t.box, t.open = c.expression(a.Container), access{at: *c.site(a), box: true}
		default:
			t.path, keys, n = append(t.path, access{at: *c.site(a), field: a.Field}), append(keys, a.Key), a.Container
		}
	}
	slices.Reverse(t.path)
	for i := range t.path {
		t.path[i].key = c.operand(keys[len(keys)-1-i])
	}
	c.nodes += 2 * len(keys)
	return t
}

// place returns the root of a target whose box and keys are on the stack from top on.
func (t *target) place(m *Machine, top int) *Value {
	if t.root != nil {
		return &m.stack[m.base+t.root.slot]
	}
	return &m.stack[top].cell().content
}

// partAssignment evaluates the left side once, onto the stack: the box if any, the
// keys, and for a compound assignment the old value.
func (c *compiler) partAssignment(n *syntax.Assignment) statement {
	t := c.target(n.Target)
	if n.Operator == "" {
		c.movePart(n.Value, t)
	}
	value, compound := c.expression(n.Value), n.Operator != ""
	if compound {
		value = compoundValue(c.site(n), n.Operator, func(m *Machine) Value { return m.stack[len(m.stack)-1] }, value)
	}
	return func(m *Machine) ending {
		top := len(m.stack)
		if t.box != nil {
			box := t.box(m)
			m.read(&t.open, box, Value{})
			m.push(box)
		}
		keys := len(m.stack)
		for i := range t.path {
			m.push(t.path[i].key.get(m))
		}
		if compound {
			old := *t.place(m, top)
			for i := range t.path {
				old = m.read(&t.path[i], old, m.stack[keys+i])
			}
			m.push(old)
		}
		v := value(m)
		m.push(v)
		m.assign(t.place(m, top), t.path, m.stack[keys:], v)
		m.pop(top)
		return completed
	}
}

func compoundValue(at *site, operator string, old, value expression) expression {
	switch operator {
	case "??":
		return func(m *Machine) Value {
			if v := old(m); v.kind != KindUndefined {
				return v
			}
			return value(m)
		}
	case "~":
		return concatenation([]operand{{evaluate: old}, {evaluate: value}})
	case "&&":
		return func(m *Machine) Value { return Boolean(m.truth(at, old(m)) && m.truth(at, value(m))) }
	case "||":
		return func(m *Machine) Value { return Boolean(m.truth(at, old(m)) || m.truth(at, value(m))) }
	}
	return combine(at, operator, operand{evaluate: old}, operand{evaluate: value}, false)
}
