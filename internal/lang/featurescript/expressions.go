package featurescript

import (
	"fmt"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

func (c *compiler) expression(n syntax.Node) expression {
	c.descend(n)
	defer func() { c.depth-- }()
	switch n := n.(type) {
	case *syntax.Literal:
		v := c.literal(n)
		return func(*Machine) Value { return v }
	case *syntax.Name:
		return c.name(n)
	case *syntax.Parenthesised:
		return c.expression(n.Inner)
	case *syntax.Array:
		return c.array(n)
	case *syntax.Map:
		if n.Subject != nil {
			return c.switchExpression(n)
		}
		return c.mapLiteral(n)
	case *syntax.Unary:
		return c.unary(n)
	case *syntax.Binary:
		return c.binary(n)
	case *syntax.TypeOperation:
		operand, target, at := c.expression(n.Operand), c.constraint(n.Type), c.site(n)
		if n.Operator == "is" {
			return func(m *Machine) Value { return Boolean(target.admits(operand(m))) }
		}
		return func(m *Machine) Value { return m.convert(at, operand(m), target) }
	case *syntax.Conditional:
		test, then, otherwise := c.condition(n.Condition), c.expression(n.Then), c.expression(n.Else)
		return func(m *Machine) Value {
			if test(m) {
				return then(m)
			}
			return otherwise(m)
		}
	case *syntax.Access:
		return c.access(n)
	case *syntax.Call:
		return c.call(n)
	case *syntax.Function:
		return c.lambda(n)
	}
	panic(fmt.Sprintf("%T is not an expression", n))
}

func (c *compiler) literal(n *syntax.Literal) Value {
	switch v := n.Value.(type) {
	case bool:
		return Boolean(v)
	case float64:
		return Number(v)
	case string:
		return c.m.intern(v)
	}
	return Value{}
}

// intern gives equal literals one address, so that they are compared in one step.
func (m *Machine) intern(text string) Value {
	if _, known := m.literals[text]; !known {
		m.literals[text] = String(text)
	}
	return m.literals[text]
}

//go:noinline
func (v *variable) load() expression {
	slot := v.slot
	if v.captured {
		return func(m *Machine) Value { return m.captured[slot] }
	}
	return func(m *Machine) Value { return m.stack[m.base+slot] }
}

func (c *compiler) name(n *syntax.Name) expression {
	if v := c.frame.variable(n); v != nil {
		return v.load()
	}
	if c.free != nil {
		return c.free(n)
	}
	return c.global(n)
}

func (c *compiler) global(n *syntax.Name) expression {
	s, at := c.symbol(n), c.site(n)
	if s == nil {
		return c.unknown(n)
	}
	if s.constant == nil && s.functions == nil && s.natives == nil {
		c.failf(n, "%s is a type, not a value", qualified(n))
	}
	c.calls++
	return func(m *Machine) Value {
		if known := s.constant; known != nil && known.evaluate == nil {
			return known.value
		}
		return m.symbolValue(at, s)
	}
}

// collect pops the stack from top on into an array.
func (m *Machine) collect(top int) Value {
	array := m.Array(append(m.makeElements(0, len(m.stack)-top), m.stack[top:]...))
	m.pop(top)
	return array
}

func (c *compiler) array(n *syntax.Array) expression {
	elements := c.operandList(n.Elements)
	return func(m *Machine) Value { return m.collect(m.pushAll(elements)) }
}

// key takes a bare name for a string.
func (c *compiler) key(n syntax.Node) expression {
	name, ok := n.(*syntax.Name)
	if !ok || name.Namespace != "" {
		return c.expression(n)
	}
	if c.frame.declares(name.Text) {
		c.m.config.Warn(*c.site(name), fmt.Sprintf(`this key is the string "%s"; write (%[1]s) for the variable's value, or quote it`, name.Text))
	}
	v := c.m.intern(name.Text)
	return func(*Machine) Value { return v }
}

func (c *compiler) mapLiteral(n *syntax.Map) expression {
	var parts []operand
	for _, e := range n.Entries {
		parts = append(parts, operand{evaluate: c.key(e.Key)}, c.operand(e.Value))
	}
	c.nodes += 2 * len(parts)
	return func(m *Machine) Value {
		top := m.pushAll(parts)
		v := m.record(m.stack[top:]...)
		m.pop(top)
		return v
	}
}

// switchExpression evaluates the keys in turn, and only the value of the first that matches.
func (c *compiler) switchExpression(n *syntax.Map) expression {
	subject := c.expression(n.Subject)
	keys, values := make([]expression, len(n.Entries)), make([]expression, len(n.Entries))
	for i, e := range n.Entries {
		keys[i], values[i] = c.key(e.Key), c.expression(e.Value)
	}
	return func(m *Machine) Value {
		v := subject(m)
		for i, key := range keys {
			if m.equal(v, m.holding(v, operand{evaluate: key})) {
				return values[i](m)
			}
		}
		return Value{}
	}
}

func (c *compiler) unary(n *syntax.Unary) expression {
	switch n.Operator {
	case "!":
		return c.booleanValue(n)
	case "try":
		c.frame.tries++
		defer func() { c.frame.tries-- }()
	}
	operand, at := c.expression(n.Operand), c.site(n)
	switch n.Operator {
	case "-":
		c.calls++
		return func(m *Machine) Value { return m.negate(at, operand(m)) }
	case "try":
		return func(m *Machine) (v Value) {
			_ = m.try(func() { v = operand(m) }) // An error leaves undefined.
			return v
		}
	}
	return func(m *Machine) Value { return m.newCell(KindBox, operand(m), nil) }
}

//go:noinline
func field(a *access, container operand, name Value) expression {
	return func(m *Machine) Value {
		v := container.get(m)
		if v.kind != KindMap {
			m.badAccess(a, v, name)
		}
		return m.get(v.table(), name)
	}
}

func (c *compiler) access(n *syntax.Access) expression {
	a := &access{at: *c.site(n), field: n.Field, box: n.Key == nil}
	if name, ok := n.Key.(*syntax.Literal); ok && n.Field && !n.Safe {
		return field(a, c.operand(n.Container), c.literal(name))
	}
	if !a.box && !n.Safe {
		container, key, atRisk := c.operands(n.Container, n.Key)
		return func(m *Machine) Value {
			v, k := container.get(m), Value{}
			if atRisk {
				k = m.holding(v, key)
			} else {
				k = key.get(m)
			}
			if i := int64(k.Float()); v.kind == KindArray && k.kind == KindNumber && float64(i) == k.Float() && uint64(i) < v.bits {
				return v.buffer().elements[i]
			}
			return m.read(a, v, k)
		}
	}
	container := c.operand(n.Container)
	if !a.box {
		a.key = c.operand(n.Key)
	}
	return func(m *Machine) Value {
		v, key := container.get(m), Value{}
		if n.Safe && v.kind == KindUndefined {
			return Value{}
		}
		if !a.box {
			key = m.holding(v, a.key)
		}
		return m.read(a, v, key)
	}
}

func (c *compiler) call(n *syntax.Call) expression {
	c.calls++
	at := c.site(n.Site)
	var named *overloads
	name, isName := n.Function.(*syntax.Name)
	if isName {
		if s := c.symbol(name); s != nil && s.constant == nil && s.tag == 0 {
			named = &s.overloads
		}
	}
	if named != nil && (name.Namespace != "" || !c.frame.declares(name.Text)) {
		if quick := c.shortcut(n, named); quick != nil {
			return quick
		}
		args := c.arguments(n)
		return func(m *Machine) Value { return m.dispatch(at, named, args.push(m, 0)) }
	}
	callee, args := c.expression(n.Function), c.arguments(n)
	return func(m *Machine) (result Value) {
		f := callee(m)
		m.push(f) // What it has captured counts as memory in use.
		// A variable that is not a function does not hide one.
		if f.kind == KindFunction || named == nil {
			result = m.callValue(at, f, args.push(m, 1))
		} else {
			result = m.dispatch(at, named, args.push(m, 1))
		}
		m.pop(len(m.stack) - 1)
		return result
	}
}

func (c *compiler) lambda(n *syntax.Function) expression {
	f := &function{name: "this function", at: *c.site(n)}
	var captures []expression
	for _, v := range c.function(f, n) {
		captures = append(captures, v.load())
	}
	return func(m *Machine) Value {
		captured := make([]Value, len(captures))
		for i, load := range captures {
			captured[i] = load(m).hold()
		}
		return m.newClosure(&closure{lambda: f, captured: captured})
	}
}
