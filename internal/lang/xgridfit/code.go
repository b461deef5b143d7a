package xgridfit

import (
	"math"
	"slices"
)

// An instruction is an operation or, with opPUSHW, one pushed number.
type instruction struct {
	code  opcode
	value int16
}

// A cell is a value that may be known ahead of the rasterizer.
type cell struct {
	value int32
	known bool
}

// A stack follows the run-time stack, to find underflows and the limit for maxp.
type stack struct {
	cells []cell // there on every path
	extra int    // how many more some path leaves
}

func (s stack) size() int { return len(s.cells) + s.extra }

// A routine is the code of a glyph, a function or the pre-program.
type routine struct {
	code       []instruction
	stack      stack
	branches   []stack // for each open IF, the stack of the other path
	peak       int
	loop       int // what SLOOP has set, if known
	calls      int // how deep its calls nest
	readsState bool
}

func (c *compiler) push(values ...int) {
	for _, v := range values {
		if v < math.MinInt16 || v > math.MaxInt16 {
			c.fail(c.at, "the number %d does not fit in 16 bits", v)
		}
		c.code = append(c.code, instruction{opPUSHW, int16(v)})
		c.stack.cells = append(c.stack.cells, cell{int32(v), true})
	}
	c.spend(c.at, len(values))
	c.peak = max(c.peak, c.stack.size())
}

// pop returns cells that are valid until the next push.
func (c *compiler) pop(count int, user string) []cell {
	rest := len(c.stack.cells) - count
	if rest < 0 {
		c.fail(c.at, "the stack is empty where <%s> needs a value for %s", c.at.name, user)
		c.stack.cells = nil
		return make([]cell, count)
	}
	taken := c.stack.cells[rest:]
	c.stack.cells = c.stack.cells[:rest]
	return taken
}

func (c *compiler) emit(codes ...opcode) {
	for _, code := range codes {
		c.code = append(c.code, instruction{code: code})
		c.track(code.operation())
		c.peak = max(c.peak, c.stack.size())
	}
}

func (c *compiler) track(op *operation) {
	var in [5]cell
	copy(in[:], c.pop(op.pops, op.name))
	out := [3]cell{}
	switch op.code {
	case opDUP:
		out[0], out[1] = in[0], in[0]
	case opSWAP:
		out[0], out[1] = in[1], in[0]
	case opROLL:
		out = [3]cell{in[1], in[2], in[0]}
	case opCLEAR:
		c.stack = stack{}
	case opMINDEX:
		c.spend(c.at, len(c.stack.cells))
		clear(c.stack.cells)
	case opSLOOP:
		c.loop = int(in[0].value)
	case opSHP, opSHPIX, opIP, opALIGNRP, opFLIPPT:
		c.pop(max(c.loop, 1), op.name)
		c.loop = 0
	case opDELTAP1, opDELTAP2, opDELTAP3, opDELTAC1, opDELTAC2, opDELTAC3:
		c.pop(2*max(int(in[0].value), 0), op.name)
	case opRS, opWS:
		c.limits.Storage = max(c.limits.Storage, int(in[0].value)+1)
	case opSZP0, opSZP1, opSZP2, opSZPS:
		c.twilight = c.twilight || in[0].value != 1
	case opIF, opELSE, opEIF:
		c.branch(op)
	}
	c.stack.cells = append(c.stack.cells, out[:op.pushes]...)
}

func (c *compiler) branch(op *operation) {
	c.spend(c.at, len(c.stack.cells))
	last := len(c.branches) - 1
	switch {
	case op.code == opIF:
		c.branches = append(c.branches, stack{slices.Clone(c.stack.cells), c.stack.extra})
	case last < 0:
		c.fail(c.at, "%s has no IF", op.name)
	case op.code == opELSE:
		c.stack, c.branches[last] = c.branches[last], c.stack
	default:
		other := c.branches[last]
		size := max(c.stack.size(), other.size())
		cells := c.stack.cells[:min(len(c.stack.cells), len(other.cells))]
		for i := range cells {
			if len(c.stack.cells) != len(other.cells) || cells[i] != other.cells[i] {
				cells[i] = cell{}
			}
		}
		c.stack, c.branches = stack{cells, size - len(cells)}, c.branches[:last]
	}
}

// encode appends bytecode, with neighbouring pushes merged.
func encode(out []byte, code []instruction) []byte {
	for len(code) > 0 {
		if code[0].code != opPUSHW {
			out, code = append(out, byte(code[0].code)), code[1:]
			continue
		}
		wide, n := uint16(code[0].value) > 255, 1
		for n < min(len(code), 255) && code[n].code == opPUSHW && (uint16(code[n].value) > 255) == wide {
			n++
		}
		if n <= 8 {
			out = append(out, byte(opPUSHB|bit(wide, opPUSHW))+byte(n-1))
		} else {
			out = append(out, byte(opNPUSHB|bit(wide, opNPUSHW)), byte(n))
		}
		for _, in := range code[:n] {
			if wide {
				out = append(out, byte(in.value>>8))
			}
			out = append(out, byte(in.value))
		}
		code = code[n:]
	}
	return out
}
