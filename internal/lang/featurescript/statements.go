package featurescript

import (
	"strings"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

// scoped compiles a block, or one statement as if it were in braces. Running it
// spends a step for each node outside its inner blocks.
func (c *compiler) scoped(n syntax.Node) statement {
	nodes := []syntax.Node{n}
	if block, ok := n.(*syntax.Block); ok {
		nodes = block.Statements
	}
	outer := c.nodes
	c.nodes = 0
	c.openScope()
	statements := make([]statement, len(nodes))
	for i, n := range nodes {
		statements[i] = c.statement(n)
	}
	c.closeScope()
	cost := c.nodes
	c.nodes = outer
	if len(statements) == 1 {
		only := statements[0]
		return func(m *Machine) ending {
			m.steps -= cost
			return only(m)
		}
	}
	return func(m *Machine) ending {
		m.steps -= cost
		for _, s := range statements {
			if end := s(m); end != completed {
				return end
			}
		}
		return completed
	}
}

func (c *compiler) statement(n syntax.Node) statement {
	c.descend(n)
	defer func() { c.depth-- }()
	switch n := n.(type) {
	case *syntax.Block:
		return c.scoped(n)
	case *syntax.Declaration:
		value := func(*Machine) Value { return Value{} }
		if n.Value != nil {
			value = c.expression(n.Value)
		}
		return c.declareVariable(n.Variable, n.Constant).assignment(c.site(n), value)
	case *syntax.Assignment:
		return c.assignment(n)
	case *syntax.If:
		return c.ifStatement(n)
	case *syntax.Loop:
		return c.loop(n)
	case *syntax.ForIn:
		return c.forIn(n)
	case *syntax.Jump:
		return c.jump(n)
	case *syntax.Try:
		return c.tryStatement(n)
	}
	if c.frame.checking {
		test, at := c.condition(n), c.site(n)
		return func(m *Machine) ending {
			if test(m) {
				return completed
			}
			m.failedCheck = at
			return falsified
		}
	}
	value := c.expression(n)
	return func(m *Machine) ending {
		value(m)
		return completed
	}
}

func (c *compiler) ifStatement(n *syntax.If) statement {
	tests, branches := make([]condition, len(n.Conditions)), make([]statement, len(n.Branches))
	for i, branch := range n.Branches {
		if i < len(tests) {
			tests[i] = c.condition(n.Conditions[i])
		}
		branches[i] = c.scoped(branch)
	}
	return func(m *Machine) ending {
		for i, branch := range branches {
			if i == len(tests) || tests[i](m) {
				return branch(m)
			}
		}
		return completed
	}
}

func (c *compiler) loopBody(n syntax.Node) statement {
	c.frame.loops++
	defer func() { c.frame.loops-- }()
	return c.scoped(n)
}

// turn runs a loop's body, and reports whether the loop goes on. If not, it ends as end.
func (m *Machine) turn(at *site, cost int, body statement) (end ending, more bool) {
	m.recent = at
	if m.steps -= cost; m.steps < 0 {
		m.stopAt(at)
	}
	switch end = body(m); end {
	case completed, continued:
		return completed, true
	case broke:
		return completed, false
	}
	return end, false
}

func (c *compiler) loop(n *syntax.Loop) statement {
	c.openScope()
	defer c.closeScope()
	var start, step statement
	var test condition
	if n.Start != nil {
		start = c.statement(n.Start)
	}
	before := c.nodes
	if n.Condition != nil {
		test = c.condition(n.Condition)
	}
	if n.Step != nil {
		step = c.statement(n.Step)
	}
	cost, body, at := c.nodes-before+2, c.loopBody(n.Body), c.site(n)
	return func(m *Machine) ending {
		if start != nil {
			start(m)
		}
		for test == nil || test(m) {
			if end, more := m.turn(at, cost, body); !more {
				return end
			}
			if step != nil {
				step(m)
			}
		}
		return completed
	}
}

func (c *compiler) forIn(n *syntax.ForIn) statement {
	container, containerAt, at := c.expression(n.Container), c.site(n.Container), c.site(n)
	c.openScope()
	defer c.closeScope()
	variables := make([]*variable, len(n.Variables))
	for i, v := range n.Variables {
		if n.Declares {
			variables[i] = c.declareVariable(v, false)
		} else {
			variables[i] = c.assignable(v.Name)
		}
	}
	last, body := variables[len(variables)-1], c.loopBody(n.Body)
	return func(m *Machine) (end ending) {
		v, top := container(m), len(m.stack)
		if v.kind != KindArray && v.kind != KindMap {
			m.raisef(containerAt, "cannot loop over %s, which is neither an array nor a map", m.TypeOf(v))
		}
		m.push(v)
		for i, count, more := 0, size(v), true; i < count && more; i++ {
			e := entry{key: integer(i)}
			if v.kind == KindArray {
				e.value = v.buffer().elements[i]
			} else if e = m.inOrder(v.table())[i]; len(variables) == 1 {
				e.value = m.record(String("key"), e.key, String("value"), e.value)
			}
			if last.set(m, at, e.value); len(variables) == 2 {
				variables[0].set(m, at, e.key)
			}
			end, more = m.turn(at, 3, body)
		}
		m.pop(top)
		return end
	}
}

func (c *compiler) jump(n *syntax.Jump) statement {
	if n.Keyword == "break" || n.Keyword == "continue" {
		if c.frame.loops == 0 {
			c.failf(n, "%s must be inside a loop", n.Keyword)
		}
		if n.Keyword == "break" {
			return func(*Machine) ending { return broke }
		}
		return func(*Machine) ending { return continued }
	}
	value, at := func(*Machine) Value { return Value{} }, c.site(n)
	if n.Value != nil {
		c.moveLocals(n.Value)
		value = c.expression(n.Value)
	}
	if n.Keyword == "throw" {
		return func(m *Machine) ending { panic(m.throw(at, value(m))) }
	}
	return func(m *Machine) ending {
		m.result = value(m)
		return returned
	}
}

// throw takes the message from a map's field of that name, as caught errors have it.
func (m *Machine) throw(at *site, v Value) *Error {
	const longest = 2000
	message := v
	if v.kind == KindMap && m.get(v.table(), String("message")).kind == KindString {
		message = m.get(v.table(), String("message"))
	}
	text := m.text(message)
	e := m.fail(Raised, at, strings.ToValidUTF8(text[:min(len(text), longest)], ""))
	e.thrown = &v
	return e
}

func (c *compiler) tryStatement(n *syntax.Try) statement {
	c.frame.tries++
	body, at := c.scoped(n.Body), c.site(n)
	c.frame.tries--
	c.openScope()
	defer c.closeScope()
	var caught *variable
	handler := func(*Machine) ending { return completed }
	if n.Caught != nil {
		caught = c.declareVariable(syntax.Variable{Name: n.Caught}, false)
	}
	if n.Catch != nil {
		handler = c.scoped(n.Catch)
	}
	return func(m *Machine) (end ending) {
		switch fault := m.try(func() { end = body(m) }); {
		case fault == nil:
			return end
		case caught != nil && fault.thrown != nil:
			caught.set(m, at, *fault.thrown)
		case caught != nil:
			caught.set(m, at, m.record(String("message"), String(fault.Message)))
		}
		return handler(m)
	}
}
