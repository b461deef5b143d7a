package xgridfit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/lang/xgridfit/expression"
)

const maxSteps = 1_000_000 // FreeType's limit

// A machine runs the pre-program at one size. What depends on outlines or on the
// rasterizer is unknown, and an error only where it is used.
type machine struct {
	functions             []*routine
	ppem, unitsPerEm      int
	stack, cvt            []cell
	storage               map[int32]cell
	round                 expression.RoundState
	deltaBase, deltaShift int32
	steps                 int
	err                   error // why the run could not be followed
}

func (c *compiler) runPrep(ppem int) *machine {
	m := &machine{
		functions: c.functions, ppem: ppem, unitsPerEm: max(c.config.Font.UnitsPerEm(), 1),
		storage: map[int32]cell{}, deltaBase: 9, deltaShift: 3,
	}
	for _, control := range c.controls {
		m.cvt = append(m.cvt, cell{expression.Scale(int32(control.value), ppem, m.unitsPerEm), true})
	}
	m.run(c.prep.code)
	m.round = expression.ToGrid // as every glyph starts
	return m
}

func (m *machine) RoundState() expression.RoundState { return m.round }

func (m *machine) Name(name string) (int32, error) {
	if name == "pixels-per-em" {
		return int32(m.ppem), nil
	}
	if sym := boundSymbol(name); sym.Kind == expression.GlobalName {
		return m.result(m.storage[sym.Value], "variable")
	}
	return 0, fmt.Errorf("%s depends on the rasterizer", name)
}

func (m *machine) ControlValue(index int32) (int32, error) {
	if index < 0 || int(index) >= len(m.cvt) {
		return 0, fmt.Errorf("there is no control value with the index %d", index)
	}
	return m.result(m.cvt[index], "control value")
}

func (m *machine) result(v cell, kind string) (int32, error) {
	if m.err == nil && !v.known {
		return 0, errors.New("the pre-program does not give this " + kind + " a value that is known at compile time")
	}
	return v.value, m.err
}

func (m *machine) stop(reason string) {
	if m.err == nil {
		m.err = errors.New("the pre-program cannot be followed at compile time: " + reason)
	}
}

func (m *machine) pop() (v cell) {
	if n := len(m.stack); n > 0 {
		v, m.stack = m.stack[n-1], m.stack[:n-1]
	}
	return v
}

func (m *machine) need(v cell) int32 {
	if !v.known {
		m.stop("it acts on a value that only the rasterizer knows")
	}
	return v.value
}

func (m *machine) control(index cell) *cell {
	if i := m.need(index); i >= 0 && int(i) < len(m.cvt) {
		return &m.cvt[i]
	}
	m.stop("it uses a control value that does not exist")
	return &cell{}
}

func (m *machine) run(code []instruction) {
	skipping := 0 // the depth of IFs in a branch that is not taken
	for _, in := range code {
		if m.steps++; m.steps > maxSteps {
			m.stop("it runs too long")
		}
		switch {
		case m.err != nil:
			return
		case skipping > 0:
			if in.code == opIF {
				skipping++
			} else if in.code == opEIF || in.code == opELSE && skipping == 1 {
				skipping--
			}
		case in.code == opPUSHW:
			m.stack = append(m.stack, cell{int32(in.value), true})
		case in.code == opELSE, in.code == opIF && m.need(m.pop()) == 0:
			skipping = 1
		case in.code != opIF:
			m.step(in.code.operation())
		}
	}
}

func (m *machine) step(op *operation) {
	var in [5]cell
	for i := op.pops - 1; i >= 0; i-- {
		in[i] = m.pop()
	}
	a, b, out := in[0], in[1], [3]cell{}
	switch op.code {
	case opDUP:
		out[0], out[1] = a, a
	case opSWAP:
		out[0], out[1] = b, a
	case opROLL:
		out = [3]cell{b, in[2], a}
	case opMPPEM:
		out[0] = cell{int32(m.ppem), true}
	case opRS:
		out[0] = m.storage[m.need(a)]
	case opWS:
		m.storage[m.need(a)] = b
	case opRCVT:
		out[0] = *m.control(a)
	case opWCVTP:
		*m.control(a) = b
	case opWCVTF:
		scale := math.Round(float64(m.ppem) * (64 << 16) / float64(m.unitsPerEm))
		*m.control(a) = cell{int32(math.Round(float64(b.value) * scale / (1 << 16))), b.known}
	case opCALL:
		m.run(m.functions[a.value].code)
	case opMIN:
		out[0] = cell{min(a.value, b.value), a.known && b.known}
	case opMAX:
		out[0] = cell{max(a.value, b.value), a.known && b.known}
	case opNROUND:
		out[0] = a
	case opSROUND, opS45ROUND:
		m.round = expression.CustomRounding
	case opSDB:
		m.deltaBase = m.need(a)
	case opSDS:
		m.deltaShift = min(max(m.need(a), 0), 6)
	case opDELTAC1, opDELTAC2, opDELTAC3:
		m.deltas(m.need(a), 16*int32(op.code-opDELTAC1))
	case opCLEAR, opCINDEX, opMINDEX, opSHP, opSHPIX, opIP, opALIGNRP, opFLIPPT, opDELTAP1, opDELTAP2, opDELTAP3:
		m.stop("it uses " + op.name)
	default:
		for state, r := range &roundStates {
			if r.set == op.code {
				m.round = expression.RoundState(state)
			}
		}
		out[0] = m.compute(op, a, b)
	}
	m.stack = append(m.stack, out[:op.pushes]...)
}

// compute leaves the arithmetic to the evaluator, so that there is only one.
func (m *machine) compute(op *operation, a, b cell) cell {
	operator := slices.Index(operatorCodes[:], op.code)
	if operator < 0 || !a.known || op.pops == 2 && !b.known {
		return cell{}
	}
	n := expression.Node{Op: expression.Op(operator), Left: &expression.Node{Value: a.value}, Right: &expression.Node{Value: b.value}}
	value, err := expression.Evaluate(&n, m)
	return cell{value, err == nil}
}

func (m *machine) deltas(count, offset int32) {
	for ; count > 0 && m.err == nil; count-- {
		target := m.control(m.pop())
		argument := m.need(m.pop())
		if steps := argument&15 - 8; m.deltaBase+offset+argument>>4&15 == int32(m.ppem) {
			if steps >= 0 {
				steps++
			}
			target.value += steps * (64 >> m.deltaShift)
		}
	}
}
