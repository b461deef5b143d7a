package expression

// pixel is 1.0 in F26.6.
const pixel = 64

// RoundState is a value of round-state.
type RoundState int32

// The round states.
const (
	ToGrid RoundState = iota
	ToHalfGrid
	ToDoubleGrid
	DownToGrid
	UpToGrid
	NoRounding
	CustomRounding
)

var roundStates = [...]string{"to-grid", "to-half-grid", "to-double-grid", "down-to-grid", "up-to-grid", "no", "custom"}

// Machine is the state of a rasterizer at one size.
type Machine interface {
	// Name returns the value of a name that folding left, such as pixels-per-em.
	Name(name string) (int32, error)
	// ControlValue returns a scaled control value; see [Scale].
	ControlValue(index int32) (int32, error)
	RoundState() RoundState
}

// Scale returns a control value of so many font units at a size, as FreeType does.
func Scale(units int32, ppem, unitsPerEm int) int32 {
	scale := divideRounded(int64(ppem)*pixel<<16, int64(unitsPerEm))
	// FreeType keeps control values in F26.6, and drops six bits of the scale to make up for it.
	return int32(divideRounded(int64(units)*pixel*(scale>>6), 1<<16))
}

// Evaluate computes a folded tree as FreeType does. Without a Machine, whatever
// needs one is an error. So is a value beyond 32 bits, on which rasterizers differ.
func Evaluate(n *Node, m Machine) (int32, error) {
	if n.Op == Number {
		return n.Value, nil
	}
	var operands [2]int32
	for i, operand := range [...]*Node{n.Left, n.Right} {
		if operand == nil || n.Op == Index {
			break
		}
		var err error
		if operands[i], err = Evaluate(operand, m); err != nil {
			return 0, err
		}
	}
	a, b := int64(operands[0]), int64(operands[1])
	if n.Op == Divide && b == 0 {
		return 0, n.errorf("division by zero")
	}
	value, known := compute(n.Op, a, b)
	if !known {
		var err error
		if value, err = consult(n, a, m); err != nil {
			return 0, err
		}
	}
	if value != int64(int32(value)) {
		return 0, n.errorf("the value does not fit in 32 bits")
	}
	return int32(value), nil
}

// compute applies an operator that needs no state.
func compute(op Op, a, b int64) (value int64, known bool) {
	switch op {
	case And:
		return truth(a != 0 && b != 0), true
	case Or:
		return truth(a != 0 || b != 0), true
	case Equal:
		return truth(a == b), true
	case NotEqual:
		return truth(a != b), true
	case Less:
		return truth(a < b), true
	case Greater:
		return truth(a > b), true
	case LessEqual:
		return truth(a <= b), true
	case GreaterEqual:
		return truth(a >= b), true
	case Add:
		return a + b, true
	case Subtract:
		return a - b, true
	case Multiply:
		return divideRounded(a*b, pixel), true
	case Divide:
		return a * pixel / b, true
	case Not:
		return truth(a == 0), true
	case Floor:
		return a & -pixel, true
	case Ceiling:
		return (a + pixel - 1) & -pixel, true
	case Absolute:
		return max(a, -a), true
	case Negative:
		return -a, true
	}
	return 0, false
}

// consult applies an operator that needs the machine.
func consult(n *Node, a int64, m Machine) (int64, error) {
	if m == nil {
		return 0, n.errorf("this has a value only at run time")
	}
	var value int32
	var err error
	switch n.Op {
	case Name:
		value, err = m.Name(n.Name)
	case ControlValue:
		value, err = m.ControlValue(int32(a))
	case Round, RoundGray, RoundBlack, RoundWhite, Odd, Even:
		return round(n, a, m.RoundState())
	default:
		return 0, n.errorf("%q has a value only while a glyph is hinted", n.Op)
	}
	if err != nil {
		return 0, n.errorf("%v", err)
	}
	return int64(value), nil
}

// round ignores the color, for which FreeType compensates nothing.
func round(n *Node, a int64, state RoundState) (int64, error) {
	size := max(a, -a)
	switch state {
	case ToGrid:
		size = (size + pixel/2) & -pixel
	case ToHalfGrid:
		size = size&-pixel + pixel/2
	case ToDoubleGrid:
		size = (size + pixel/4) & -(pixel / 2)
	case DownToGrid:
		size &= -pixel
	case UpToGrid:
		size = (size + pixel - 1) & -pixel
	case NoRounding:
	default:
		return 0, n.errorf("a custom round state has an effect only while a glyph is hinted")
	}
	if a < 0 {
		size = -size
	}
	switch n.Op {
	case Odd:
		return truth(size&(2*pixel-1) == pixel), nil
	case Even:
		return truth(size&(2*pixel-1) == 0), nil
	}
	return size, nil
}

// divideRounded rounds halves away from zero. The divisor is positive.
func divideRounded(a, divisor int64) int64 {
	if a < 0 {
		return (a - divisor/2) / divisor
	}
	return (a + divisor/2) / divisor
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
