package xgridfit

import "strings"

// TrueType cannot read its graphics state, so storage holds copies of it.
const (
	roundSlot   = 0
	savedOffset = 12 // from a copy to its value at the end of the pre-program
	firstSlot   = 24 // of the program's variables, as in Xgridfit
)

// The run-time functions come before the program's.
const (
	applyRoundFunction = iota
	resetStateFunction
)

// graphicsVariables is in the order of the slots.
var graphicsVariables = [...]struct {
	name    string
	set     opcode
	initial int
}{
	{"round-state", 0, 0},
	{"minimum-distance", opSMD, 64},
	{"control-value-cut-in", opSCVTCI, 68},
	{"single-width", opSSW, 0},
	{"single-width-cut-in", opSSWCI, 0},
	{"delta-base", opSDB, 9},
	{"delta-shift", opSDS, 3},
}

// roundStates is in the order of the constants that stand for them.
var roundStates = [...]struct {
	name string
	set  opcode
}{
	{"to-grid", opRTG},
	{"to-half-grid", opRTHG},
	{"to-double-grid", opRTDG},
	{"down-to-grid", opRDTG},
	{"up-to-grid", opRUTG},
	{"no", opROFF},
}

func graphicsSlot(name string) int {
	for slot, v := range &graphicsVariables {
		if v.name == name {
			return slot
		}
	}
	return -1
}

func (c *compiler) runTimeFunctions() {
	c.functions = append(c.functions, c.compile(c.root, func() {
		for state, r := range &roundStates {
			c.push(state)
			c.read(roundSlot)
			c.emit(opEQ, opIF, r.set, opEIF)
		}
	}), c.compile(c.root, func() { c.copyState(savedOffset, 0) }))
}

func (c *compiler) copyState(from, to int) {
	for slot := range len(graphicsVariables) {
		c.push(to+slot, from+slot)
		c.emit(opRS, opWS)
	}
}

func (c *compiler) read(slot int) {
	c.readsState = c.readsState || slot < len(graphicsVariables)
	c.push(slot)
	c.emit(opRS)
}

// write stores the top of the stack.
func (c *compiler) write(slot int) {
	c.push(slot)
	c.emit(opSWAP, opWS)
}

// setState gives the top of the stack to a graphics variable.
func (c *compiler) setState(slot int) {
	if slot != roundSlot {
		c.emit(opDUP, graphicsVariables[slot].set)
		c.write(slot)
		return
	}
	var state cell
	if n := len(c.stack.cells); n > 0 {
		state = c.stack.cells[n-1]
	}
	c.write(slot)
	switch {
	case !state.known:
		c.call(applyRoundFunction)
	case state.value < 0 || int(state.value) >= len(roundStates):
		c.fail(c.at, "%d is not a round state; custom round states are not supported", state.value)
	default:
		c.emit(roundStates[state.value].set)
	}
}

// with compiles body while a graphics variable has another value. "yes" changes nothing.
func (c *compiler) with(slot int, value string, s *scope, body func()) {
	if value == "yes" {
		body()
		return
	}
	// The old value waits in storage, where the body's use of the stack cannot hurt it.
	saved, at := c.allocate(), c.at
	c.read(slot)
	c.write(saved)
	c.value(value, s)
	c.setState(slot)
	body()
	c.at = at
	c.read(saved)
	c.setState(slot)
}

// stateValue returns the expression in an attribute that sets a graphics variable.
func (c *compiler) stateValue(e *element, attribute string, slot int) string {
	if graphicsVariables[slot].set == opSDS {
		return string(rune('1' + c.choice(e, attribute, "", "2", "4", "8", "16", "32", "64")))
	}
	return e.get(attribute)
}

// stateElement compiles the set- and with- elements of the graphics variables.
func (c *compiler) stateElement(e *element, s *scope) {
	verb, name, _ := strings.Cut(e.name, "-")
	slot, attribute := graphicsSlot(name), "value"
	switch name {
	case "round-state":
		attribute = "round"
	case "delta-shift":
		attribute = "units-per-pixel"
	}
	value := c.stateValue(e, attribute, slot)
	if verb == "with" {
		c.with(slot, value, s, func() { c.block(e, s) })
	} else {
		c.value(value, s)
		c.setState(slot)
	}
}
