package xgridfit

func (c *compiler) formula(e *element, s *scope) {
	for _, child := range e.children {
		if c.at = child; child.name == "set-equal" {
			c.statement(child, s, nil)
		} else {
			c.arithmetic(child, s, true)
		}
	}
	if c.at = e; e.has("result-to") {
		c.store(e.get("result-to"), s)
	} else {
		c.warn(e, "<formula> has no result-to, so its result stays on the stack")
	}
}

// operands returns the instruction of an arithmetic element and the attributes it reads.
func (c *compiler) operands(e *element) (code opcode, left, right string) {
	switch e.name {
	case "add":
		return opADD, "value1", "value2"
	case "multiply":
		return opMUL, "value1", "value2"
	case "minimum":
		return opMIN, "value1", "value2"
	case "maximum":
		return opMAX, "value1", "value2"
	case "subtract":
		return opSUB, "minuend", "subtrahend"
	case "divide":
		return opDIV, "dividend", "divisor"
	case "absolute":
		return opABS, "value", ""
	case "negate":
		return opNEG, "value", ""
	case "floor":
		return opFLOOR, "value", ""
	case "ceiling":
		return opCEILING, "value", ""
	case "round":
		return opROUND | c.color(e, "color", c.defaultColor), "value", ""
	}
	return opNROUND | c.color(e, "color", c.defaultColor), "value", ""
}

func (c *compiler) arithmetic(e *element, s *scope, inFormula bool) {
	code, left, right := c.operands(e)
	if e.has(left) {
		c.value(e.get(left), s)
	}
	if e.has(right) {
		c.value(e.get(right), s)
	} else if right != "" && e.has(left) {
		c.emit(opSWAP) // the running result becomes the right operand
	}
	c.emit(code)
	if e.has("result-to") {
		c.store(e.get("result-to"), s)
	} else if !inFormula && !c.tryStore(e.get(left), s) {
		c.warn(e, "<%s> has nowhere to write its result, which stays on the stack", e.name)
	}
}

// store writes the top of the stack to a name.
func (c *compiler) store(name string, s *scope) {
	if !c.tryStore(name, s) {
		c.fail(c.at, "cannot write to %q, which is not a variable, a control value or a graphics variable", name)
	}
}

func (c *compiler) tryStore(name string, s *scope) bool {
	sym := c.find(name, s)
	if sym == nil {
		return false
	}
	switch sym.kind {
	case variableSymbol:
		c.write(sym.index)
	case graphicsSymbol:
		c.setState(sym.index)
	case controlSymbol:
		c.push(sym.index)
		c.emit(opSWAP, opWCVTP)
	default:
		return false
	}
	return true
}
