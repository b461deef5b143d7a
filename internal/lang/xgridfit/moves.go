package xgridfit

import (
	"cmp"
	"slices"
)

// The modifier bits of MIRP and MDRP.
const (
	setsRP0      opcode = 0x10
	keepsMinimum opcode = 0x08
	rounds       opcode = 0x04
)

// An anchor is what a move offers the elements inside it.
type anchor struct {
	point point
	from  []point // the point it was measured from, if any
}

func (c *compiler) move(e *element, s *scope, parent *anchor) {
	self := &anchor{c.points(e, s, 1)[0], c.references(e, s, 1)}
	own := self.from != nil
	if !own && parent != nil {
		self.from = []point{parent.point}
	}
	setRP0 := parent == nil || e.first("move") != nil || e.first("align") != nil
	limit := func(attribute string) string { // "no" only clears a bit
		if value := e.getOr(attribute, "yes"); value != "no" {
			return value
		}
		return "yes"
	}
	c.with(graphicsSlot("control-value-cut-in"), limit("cut-in"), s, func() {
		c.with(graphicsSlot("minimum-distance"), limit("min-distance"), s, func() {
			if own {
				c.pushPoint(self.from[0])
				c.emit(opSRP0)
			}
			c.place(e, s, self, setRP0)
			c.nested(e, s, self)
			if parent != nil && (setRP0 || own) {
				c.pushPoint(parent.point)
				c.emit(opSRP0)
			}
		})
	})
}

// place moves the point of a move.
func (c *compiler) place(e *element, s *scope, self *anchor, setRP0 bool) {
	relative, round, cutIn := self.from != nil, e.getOr("round", "yes"), e.get("cut-in") != "no"
	color := c.defaultColor
	if c.autoColor && relative {
		color = 1
	}
	if sym := c.find(e.get("distance"), c.globals); sym != nil && sym.kind == controlSymbol {
		color = c.color(sym.node, "color", color)
	}
	color = c.color(e, "color", color)
	bits := bit(setRP0, setsRP0) | bit(e.get("min-distance") != "no", keepsMinimum) | color
	state := round
	// One bit of MIRP and MIAP turns on both rounding and the cut-in.
	if round == "no" && (!e.has("distance") || !cutIn) {
		state = "yes"
	}
	if e.has("distance") && e.has("pixel-distance") {
		c.fail(e, "<move> cannot have both distance and pixel-distance")
	}
	c.with(roundSlot, state, s, func() {
		c.pushPoint(self.point)
		switch {
		case e.has("distance"):
			if !cutIn && round != "no" {
				c.warn(e, `with cut-in="no" the distance is not rounded`)
			}
			if c.controlIndex(e.get("distance"), s); relative {
				c.emit(opMIRP | bits | bit(cutIn, rounds))
			} else {
				c.emit(opMIAP | bit(cutIn, 1))
			}
		case e.has("pixel-distance"):
			code := opMSIRP | bit(setRP0, 1)
			if !relative {
				c.emit(opDUP, opDUP, opSRP0, opSRP1)
				code = opSCFS
			}
			if c.value(e.get("pixel-distance"), s); round != "no" {
				c.emit(opROUND | color)
			}
			c.emit(code)
		case relative:
			c.emit(opMDRP | bits | bit(round != "no", rounds))
		default:
			c.emit(opMDAP | bit(round != "no", 1))
		}
	})
}

// nested compiles the children of a move in the order that keeps the reference points valid.
func (c *compiler) nested(e *element, s *scope, self *anchor) {
	rest := e.children
	for ; len(rest) > 0 && listed("reference point delta", rest[0].name); rest = rest[1:] {
		if rest[0].name == "delta" {
			c.statement(rest[0], s, self)
		}
	}
	for _, name := range [...]string{"align", "interpolate", "shift", "move", "delta"} {
		for _, child := range rest {
			if child.name == name {
				c.statement(child, s, self)
			}
		}
	}
}

// follow compiles align, shift and interpolate.
func (c *compiler) follow(e *element, s *scope, in *anchor) {
	code, setters := opALIGNRP, []opcode{opSRP0}
	switch {
	case e.name == "interpolate":
		code, setters = opIP, []opcode{opSRP1, opSRP2}
	case e.name == "align":
	case in != nil && in.from != nil, in == nil && c.choice(e, "reference-ptr", "1", "1", "2") == 1:
		code, setters = opSHP, []opcode{opSRP2}
	default:
		code, setters = opSHP|1, []opcode{opSRP1}
	}
	references := c.references(e, s, len(setters))
	for i, p := range references {
		c.pushPoint(p)
		c.emit(setters[i])
	}
	if references == nil && in != nil {
		if references = []point{in.point}; code == opIP {
			if in.from == nil {
				c.fail(e, "<interpolate> needs a reference, or a <move> around it that has one")
			}
			references = append(references, in.from...)
		}
	}
	for _, group := range c.groups(e, s, references) {
		c.pushLoop(group)
		c.emit(code)
	}
	if round := e.getOr("round", "no"); round != "no" {
		c.roundPoints(c.loosePoints(e, s), round, s)
	}
}

func (c *compiler) roundPoints(points []point, round string, s *scope) {
	c.with(roundSlot, round, s, func() {
		if s.assumeY {
			for _, p := range slices.Backward(points) { // the first is left as rp0
				c.pushPoint(p)
				c.emit(opMDAP | 1)
			}
			return
		}
		for _, p := range points {
			c.pushPoint(p)
			c.emit(opDUP, opGC, opROUND|c.defaultColor, opSCFS)
		}
	})
}

func (c *compiler) delta(e *element, s *scope, in *anchor) {
	codes, onPoints := [...]opcode{opDELTAC1, opDELTAC2, opDELTAC3}, e.name == "delta"
	if onPoints {
		codes = [...]opcode{opDELTAP1, opDELTAP2, opDELTAP3}
	}
	sets := e.all("delta-set")
	size := func(set *element) int { return c.integer(set, "size", 0, 47) }
	slices.SortStableFunc(sets, func(a, b *element) int { return cmp.Compare(size(a), size(b)) })
	count := 0
	for i, set := range sets {
		c.at = set
		steps := c.integer(set, "distance", -8, 8)
		if steps == 0 {
			c.fail(set, "the distance of a <delta-set> must be 1 to 8 steps, up or down")
		}
		c.push(size(set)%16*16 + steps + 8 - int(bit(steps > 0, 1)))
		switch {
		case onPoints == set.has("cv"):
			c.fail(set, "a <delta-set> has the attribute cv in <control-value-delta>, and only there")
			c.push(0)
		case !onPoints:
			c.controlIndex(set.get("cv"), s)
		case set.first("point") != nil:
			c.pushPoint(c.points(set, s, 1)[0])
		case in != nil && e.first("point") == nil:
			c.pushPoint(in.point)
		default:
			c.pushPoint(c.points(e, s, 1)[0])
		}
		if count++; i+1 == len(sets) || size(sets[i+1])/16 != size(set)/16 {
			c.push(count)
			c.emit(codes[size(set)/16])
			count = 0
		}
	}
}
