package xgridfit

import (
	"slices"
	"strconv"
)

// command compiles one instruction that the program names itself.
func (c *compiler) command(e *element) {
	i := slices.IndexFunc(operations[:], func(op operation) bool { return op.name == e.get("name") })
	if i < 0 || operations[i].code == opCALL {
		c.fail(e, "the instruction %s is not supported in <command>", e.get("name"))
		return
	}
	op := &operations[i]
	bits := c.defaultBits(op)
	if text, ok := e.lookup("modifier"); ok {
		n, err := strconv.ParseUint(text, 2, 8)
		if err != nil || n>>op.bits != 0 {
			c.fail(e, "%s takes a modifier of %d binary digits, not %q", op.name, op.bits, text)
			n = 0
		}
		bits = opcode(n)
	}
	for _, m := range e.children {
		mask, value := c.modifier(op, m)
		bits = bits&^mask | value&mask
	}
	c.emit(op.code + bits)
}

func (c *compiler) defaultBits(op *operation) opcode {
	switch op.code {
	case opMIRP, opMDRP:
		return setsRP0 | keepsMinimum | rounds | c.defaultColor
	case opSVTCA, opSPVTCA, opSFVTCA, opIUP, opMIAP, opMDAP, opMSIRP, opSHP, opSHC, opSHZ:
		return 1
	}
	return 0
}

func (c *compiler) modifier(op *operation, m *element) (mask, value opcode) {
	kind, relative := m.get("type"), op.code == opMIRP || op.code == opMDRP
	is := func(name, users string) bool { return kind == name && listed(users, op.name) }
	yes := func() opcode { return bit(c.flag(m, "value", true), 0xFF) }
	switch {
	case (kind == "color" || kind == "col") && op.bits > 1:
		return 3, c.color(m, "value", 0)
	case relative && kind == "set-rp0":
		return setsRP0, yes()
	case relative && kind == "minimum-distance":
		return keepsMinimum, yes()
	case relative && kind == "round":
		return rounds, yes()
	case is("round", "MIAP MDAP"), is("set-rp0", "MSIRP"):
		return 1, yes()
	case is("grid-fitted", "GC MD"):
		return 1, ^yes()
	case is("axis", "SVTCA SPVTCA SFVTCA IUP"):
		return 1, c.axis(m, "value")
	case is("to-line", "SDPVTL SPVTL SFVTL"):
		return 1, opcode(c.choice(m, "value", "", "parallel", "orthogonal"))
	case is("ref-ptr", "SHP SHC SHZ"):
		return 1, opcode(c.choice(m, "value", "", "2", "1"))
	}
	c.fail(m, "%s has no modifier of the type %s", op.name, kind)
	return 0, 0
}
