package xgridfit

import "github.com/fealty/fealty/internal/lang/xgridfit/expression"

// value pushes an expression; a control value's name alone gives its value.
func (c *compiler) value(text string, s *scope) { c.generate(c.tree(text, s, expression.FoldValue)) }

// index pushes an expression; a control value's name alone gives its index.
func (c *compiler) index(text string, s *scope) { c.generate(c.tree(text, s, expression.Fold)) }

// operatorCodes has the last instruction of each operator.
var operatorCodes = [...]opcode{
	expression.And: opAND, expression.Or: opOR, expression.Not: opNOT,
	expression.Equal: opEQ, expression.NotEqual: opNEQ,
	expression.Less: opLT, expression.LessEqual: opLTEQ,
	expression.Greater: opGT, expression.GreaterEqual: opGTEQ,
	expression.Add: opADD, expression.Subtract: opSUB,
	expression.Multiply: opMUL, expression.Divide: opDIV,
	expression.Odd: opODD, expression.Even: opEVEN,
	expression.Floor: opFLOOR, expression.Ceiling: opCEILING,
	expression.Absolute: opABS, expression.Negative: opNEG,
	expression.RoundGray: opROUND, expression.RoundBlack: opROUND | 1, expression.RoundWhite: opROUND | 2,
	expression.ControlValue: opRCVT, expression.Variable: opRS,
	expression.Distance: opMD, expression.InitialDistance: opMD + 1,
	expression.Coord: opGC, expression.InitialCoord: opGC | 1,
	expression.XCoord: opGC, expression.InitialXCoord: opGC | 1,
	expression.YCoord: opGC, expression.InitialYCoord: opGC | 1,
}

func (c *compiler) generate(n *expression.Node) {
	if n.Left != nil {
		c.generate(n.Left)
	}
	if n.Right != nil {
		c.generate(n.Right)
	}
	switch n.Op {
	case expression.Number:
		c.number(int(n.Value))
	case expression.Name:
		c.name(n.Name)
	case expression.Round:
		c.emit(opROUND | c.defaultColor)
	case expression.Distance, expression.InitialDistance:
		c.emit(opSWAP, operatorCodes[n.Op])
	case expression.XCoord, expression.InitialXCoord, expression.YCoord, expression.InitialYCoord:
		x := n.Op == expression.XCoord || n.Op == expression.InitialXCoord
		c.emit(opGPV, opROLL, opSPVTCA|bit(x, 1), operatorCodes[n.Op], opROLL, opROLL, opSPVFS)
	default:
		c.emit(operatorCodes[n.Op])
	}
}

// number pushes any 32-bit value; a folded sum may be beyond what a push holds.
func (c *compiler) number(v int) {
	if v == int(int16(v)) {
		c.push(v)
		return
	}
	c.number(v >> 8)
	c.push(256 * 64)
	c.emit(opMUL)
	c.push(v & 0xFF)
	c.emit(opADD)
}

func (c *compiler) name(name string) {
	switch {
	case name == "pixels-per-em":
		c.emit(opMPPEM)
	case name == "point-size":
		c.emit(opMPS)
	case infoSelector(name) != 0:
		c.push(infoSelector(name))
		c.emit(opGETINFO)
	default:
		c.read(int(boundSymbol(name).Value))
	}
}
