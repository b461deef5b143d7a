package xgridfit

import "slices"

// A function keeps its parameters and variables in storage of its own, which is
// enough because it cannot call itself.
type function struct {
	node           *element
	number, result int
	started, done  bool
}

// arguments matches the parameters of a callee to the elements that give their values.
func (c *compiler) arguments(callee, call *element) (params, values []*element) {
	params = callee.all("param")
	values = slices.Clone(params)
	if !c.spend(call, len(params)*(1+len(call.children))) {
		return nil, nil
	}
	for _, given := range call.all("with-param") {
		i := slices.IndexFunc(params, func(p *element) bool { return p.get("name") == given.get("name") })
		if i < 0 {
			c.warn(given, "there is no parameter %s, so its value is not used", given.get("name"))
			continue
		}
		values[i] = given
	}
	for _, v := range values {
		if !v.has("value") && len(v.children) == 0 {
			c.fail(call, "the parameter %s needs a value", v.get("name"))
		}
	}
	return params, values
}

func (c *compiler) parameterSets(call *element) []*element {
	sets := call.all("param-set")
	if sets == nil {
		return []*element{call}
	}
	if call.first("with-param") != nil {
		c.fail(call, "<%s> cannot have both <param-set> and parameters of its own", call.name)
	}
	return sets
}

// inline compiles the body of a macro or a glyph.
func (c *compiler) inline(callee, call *element, caller *scope) {
	if slices.Contains(c.inlining, callee) {
		c.fail(call, "the %s %s calls itself", callee.name, callee.getOr("name", callee.get("ps-name")))
		return
	}
	s := c.newScope(caller)
	if callee.name == "glyph" {
		s.parent, s.assumeY = c.globals, c.flag(callee, "assume-y", s.assumeY)
	}
	params, values := c.arguments(callee, call)
	for i, v := range values {
		sym := &symbol{text: v.getOr("value", "0"), scope: caller}
		if v == params[i] && sym.text != v.get("name") {
			sym.scope = s
		}
		if len(v.children) > 0 {
			sym.kind, sym.node = groupSymbol, v.children[0]
		}
		c.define(params[i], s, sym)
	}
	s.offset = callee.name == "glyph" && s.names["offset"] != nil
	c.inlining = append(c.inlining, callee)
	c.body(callee, s)
	c.inlining = c.inlining[:len(c.inlining)-1]
}

func (c *compiler) body(e *element, s *scope) {
	c.declare(e, s)
	c.initialize(e, s)
	c.block(e, s)
}

func (c *compiler) callInline(e *element, s *scope, callees map[string]*element, kind, name string) {
	callee := callees[name]
	if callee == nil {
		c.fail(e, "there is no %s named %s", kind, name)
		return
	}
	for _, set := range c.parameterSets(e) {
		c.inline(callee, set, s)
	}
}

func (c *compiler) compileFunction(f *function) {
	if f.started {
		return
	}
	f.started = true
	inlining := c.inlining
	c.inlining = nil
	c.functions[f.number] = c.compile(f.node, func() {
		s := c.newScope(c.globals)
		if c.flag(f.node, "return", false) {
			f.result = c.allocate()
			s.names["return"] = &symbol{kind: variableSymbol, index: f.result}
		}
		params := f.node.all("param")
		c.stack.cells = make([]cell, len(params))
		for _, param := range slices.Backward(params) {
			slot := c.allocate()
			c.define(param, s, &symbol{kind: variableSymbol, index: slot})
			c.write(slot)
		}
		c.body(f.node, s)
	})
	f.done, c.inlining = true, inlining
}

func (c *compiler) callFunction(e *element, s *scope) {
	f := c.named[e.get("name")]
	if f == nil {
		c.fail(e, "there is no function named %s", e.get("name"))
		return
	}
	if c.compileFunction(f); !f.done {
		c.fail(e, "the function %s calls itself, so its use of the stack has no known limit", e.get("name"))
		return
	}
	for _, set := range c.parameterSets(e) {
		_, values := c.arguments(f.node, set)
		for _, v := range values {
			if c.at = v; len(v.children) > 0 {
				c.fail(v, "a function cannot take a set or a range")
			}
			c.index(v.getOr("value", "0"), s)
		}
		c.at = e
		c.callWith(f.number, len(values))
	}
	if target, ok := e.lookup("result-to"); ok && f.result == 0 {
		c.warn(e, `result-to has no effect, because %s lacks return="yes"`, e.get("name"))
	} else if ok {
		c.read(f.result)
		c.store(target, s)
	}
}

func (c *compiler) call(number int) { c.callWith(number, 0) }

func (c *compiler) callWith(number, arguments int) {
	callee := c.functions[number]
	c.push(number)
	c.emit(opCALL)
	c.pop(arguments, "CALL")
	c.peak = max(c.peak, c.stack.size()+callee.peak)
	if c.spend(c.at, callee.stack.size()) {
		c.stack.cells = append(c.stack.cells, make([]cell, len(callee.stack.cells))...)
		c.stack.extra += callee.stack.extra
	}
	c.readsState = c.readsState || callee.readsState
	if c.calls = max(c.calls, callee.calls+1); c.calls > maxCalls {
		c.fail(c.at, "functions call each other more than %d deep, which rasterizers refuse", maxCalls)
	}
}
