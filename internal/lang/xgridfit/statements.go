package xgridfit

// block compiles the statements among the children of e.
func (c *compiler) block(e *element, s *scope) {
	for _, child := range e.children {
		if _, ok := statementShape(child.name); ok {
			c.statement(child, s, nil)
		}
	}
}

// statement compiles an element, which may be nested in a move.
func (c *compiler) statement(e *element, s *scope, in *anchor) {
	if !c.enter(e) {
		return
	}
	defer c.leave()
	c.at = e
	if test, ok := e.lookup("compile-if"); ok && c.constant(test, s) == 0 {
		return
	}
	switch e.name {
	case "move":
		c.move(e, s, in)
	case "align", "shift", "interpolate":
		c.follow(e, s, in)
	case "shift-absolute":
		for _, group := range c.groups(e, s, nil) {
			c.pushLoop(group)
			c.value(e.get("pixel-distance"), s)
			c.emit(opSHPIX)
		}
	case "set-coordinate":
		c.pushPoint(c.points(e, s, 1)[0])
		c.value(e.get("coordinate"), s)
		c.emit(opSCFS)
	case "delta", "control-value-delta":
		c.delta(e, s, in)
	case "interpolate-untouched-points":
		if !e.has("axis") {
			c.emit(opIUP | 1)
		}
		c.emit(opIUP | c.axis(e, "axis"))
	case "set-vectors":
		c.emit(opSVTCA | c.axis(e, "axis"))
	case "set-projection-vector":
		c.emit(opSPVTCA | c.axis(e, "axis"))
	case "set-freedom-vector":
		c.emit(opSFVTCA | c.axis(e, "axis"))
	case "if", "compile-if":
		c.conditional(e, s)
	case "set-equal":
		c.value(e.get("source"), s)
		c.store(e.get("target"), s)
	case "set-control-value", "with-control-value":
		c.setControlValue(e, s)
	case "disable-instructions", "enable-instructions":
		if c.inGlyph {
			c.fail(e, "<%s> works only in the pre-program", e.name)
		}
		c.push(int(bit(e.name == "disable-instructions", 1)), 1)
		c.emit(opINSTCTRL)
	case "formula":
		c.formula(e, s)
	case "add", "subtract", "multiply", "divide", "minimum", "maximum", "absolute", "negate", "floor", "ceiling", "round", "no-round":
		c.arithmetic(e, s, false)
	case "call-function":
		c.callFunction(e, s)
	case "call-macro":
		c.callInline(e, s, c.macros, "macro", e.get("name"))
	case "call-glyph":
		c.callInline(e, s, c.glyphs, "glyph program", e.get("ps-name"))
	case "push":
		for _, item := range splitList(e.text) {
			c.index(item, s)
		}
	case "to-stack":
		c.index(e.text, s)
	case "command":
		c.command(e)
	default:
		c.stateElement(e, s)
	}
}

func (c *compiler) axis(e *element, name string) opcode {
	return opcode(c.choice(e, name, "y", "y", "x"))
}

func (c *compiler) conditional(e *element, s *scope) {
	otherwise := e.all("else")
	if len(otherwise) > 1 {
		c.fail(otherwise[1], "<%s> can have only one <else>", e.name)
	}
	if e.name == "compile-if" {
		if c.constant(e.get("test"), s) != 0 {
			c.block(e, s)
		} else if otherwise != nil {
			c.block(otherwise[0], s)
		}
		return
	}
	c.index(e.get("test"), s)
	c.emit(opIF)
	c.block(e, s)
	if otherwise != nil {
		c.emit(opELSE)
		c.block(otherwise[0], s)
	}
	c.emit(opEIF)
}

func (c *compiler) setControlValue(e *element, s *scope) {
	name, saved := e.get("name"), 0
	if e.name == "with-control-value" {
		saved = c.allocate()
		c.index(name, s)
		c.emit(opRCVT)
		c.write(saved)
	}
	c.controlIndex(name, s)
	c.value(e.get("value"), s)
	c.emit([...]opcode{opWCVTF, opWCVTP}[c.choice(e, "unit", "font", "font", "pixel")])
	if saved != 0 {
		c.block(e, s)
		c.index(name, s)
		c.read(saved)
		c.emit(opWCVTP)
	}
}

// controlIndex pushes the index of a control value.
func (c *compiler) controlIndex(text string, s *scope) {
	c.index(text, s)
	if top := c.stack.cells[len(c.stack.cells)-1]; top.known && !c.failed && (top.value < 0 || int(top.value) >= len(c.controls)) {
		c.fail(c.at, "there is no control value with the index %d", top.value)
	}
}
