package featurescript

import (
	"slices"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

// move empties a place that is about to lose its value, once a call has its arguments.
// The call then has the only hold, so a = f(a, x) need not copy. Nothing moves inside
// a try, after which the old value must still be there. The stack ended at top before
// the call began.
type move func(m *Machine, top int)

// arguments are those of a call.
type arguments struct {
	operands []operand
	moves    []move
}

func (c *compiler) arguments(n *syntax.Call) *arguments {
	return &arguments{c.operandList(n.Args), c.moves[n]}
}

// push takes the number of values that the call has put on the stack already.
func (a *arguments) push(m *Machine, pushed int) (top int) {
	top = len(m.stack)
	for _, o := range a.operands {
		m.push(o.get(m))
	}
	for _, move := range a.moves {
		move(m, top-pushed)
	}
	return top
}

// moveVariable gives v up to the call n or, in a chain such as v->f()->g(), to the
// first call after which nothing reads it.
func (c *compiler) moveVariable(n syntax.Node, v *variable) {
	call, ok := n.(*syntax.Call)
	if !ok || c.frame.tries > 0 || len(call.Args) == 0 {
		return
	}
	if first, ok := call.Args[0].(*syntax.Call); ok && !c.mentions(call.Args[1:], v.name) {
		c.moveVariable(first, v)
		return
	}
	c.moves[call] = append(c.moves[call], v.move())
}

//go:noinline
func (v *variable) move() move {
	return func(m *Machine, _ int) { store(&m.stack[m.base+v.slot], Value{}) }
}

// mentions errs on the safe side: it looks for the name in the text.
func (c *compiler) mentions(nodes []syntax.Node, name string) bool {
	return slices.ContainsFunc(nodes, func(n syntax.Node) bool { return syntax.HasName(c.site(n).Text(), name) })
}

// moveLocals gives up the variables that a returned call takes.
func (c *compiler) moveLocals(n syntax.Node) {
	call, ok := n.(*syntax.Call)
	if !ok || c.frame.tries > 0 || c.frame.checking {
		return
	}
	for i, arg := range call.Args {
		for inner, ok := arg.(*syntax.Call); ok && i == 0 && len(inner.Args) > 0; inner, ok = arg.(*syntax.Call) {
			arg = inner.Args[0]
		}
		name, ok := arg.(*syntax.Name)
		if !ok {
			continue
		}
		if v := c.frame.variable(name); v != nil && !v.captured && i == 0 {
			c.moveVariable(call, v)
		} else if v != nil && !v.captured {
			c.moves[call] = append(c.moves[call], v.move())
		}
	}
}

// movePart gives up a part of a variable, as in a.b = f(a.b), if nothing else can see it.
// A box's content never moves, since the call may look into the box.
func (c *compiler) movePart(n syntax.Node, t *target) {
	call, ok := n.(*syntax.Call)
	if !ok || c.frame.tries > 0 || t.root == nil || !slices.ContainsFunc(call.Args, func(arg syntax.Node) bool {
		_, isPart := arg.(*syntax.Access)
		return isPart
	}) {
		return
	}
	c.moves[call] = append(c.moves[call], func(m *Machine, top int) {
		place := &m.stack[m.base+t.root.slot]
		for _, key := range m.stack[top-len(t.path) : top] {
			if place = m.unshared(*place, key); place == nil {
				return
			}
		}
		store(place, Value{})
	})
}

// unshared returns the place of a key in a container that has one holder, or else nil.
func (m *Machine) unshared(container, key Value) *Value {
	switch {
	case container.kind-KindArray >= 2 || container.object().holders > 1:
	case container.kind == KindMap:
		if i, _, _ := m.find(container.table(), key); i >= 0 {
			return &container.table().entries[i].value
		}
	case key.kind == KindNumber && key.Float() >= 0 && key.Float() < float64(container.bits):
		return &container.buffer().elements[int(key.Float())]
	}
	return nil
}
