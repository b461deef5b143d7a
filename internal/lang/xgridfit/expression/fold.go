package expression

import "strings"

// Kind is what a name stands for.
type Kind uint8

// The kinds of names.
const (
	Unknown      Kind = iota
	ConstantName      // Symbol.Value is its value
	ControlName       // Symbol.Value is its index in the cvt
	GlobalName        // a variable; Symbol.Value is its index in storage
	LocalName         // a variable whose index is known only at run time
	RuntimeName       // any other value of run time, such as pixels-per-em
)

// Symbol is the meaning of a name.
type Symbol struct {
	Kind  Kind
	Value int32
}

// Resolver gives the meaning of a name. The round states and engine-freetype-2 are known without it.
type Resolver func(name string) Symbol

func (resolve Resolver) symbol(name string) Symbol {
	if s := resolve(name); s.Kind != Unknown {
		return s
	}
	for state, spelling := range roundStates {
		if name == spelling {
			return Symbol{ConstantName, int32(state)}
		}
	}
	if name == "engine-freetype-2" {
		return Symbol{ConstantName, 35}
	}
	return Symbol{}
}

// Fold returns a tree in which names are resolved and constant parts are Numbers.
// The only Names left are variables and values of run time; Index is left only on a
// LocalName; NaN and Point are gone. The name of a control value becomes its index,
// except as an operand of * or /, where it becomes a ControlValue of that index.
func Fold(n *Node, resolve Resolver) (*Node, error) { return resolve.fold(n, false) }

// FoldValue is Fold for set-equal and the arithmetic elements, where the name of a
// control value also gives its value when it is the whole expression.
func FoldValue(n *Node, resolve Resolver) (*Node, error) { return resolve.fold(n, true) }

func (resolve Resolver) fold(n *Node, byValue bool) (*Node, error) {
	switch n.Op {
	case Number:
		return n, nil
	case Name:
		return resolve.name(n, byValue)
	case Index:
		return resolve.index(n)
	case NaN:
		return n.number(truth(!resolve.isNumber(n.Left))), nil
	case Point:
		return resolve.fold(n.Left, false)
	}
	folded, scales := *n, n.Op == Multiply || n.Op == Divide
	var err error
	if folded.Left, err = resolve.fold(n.Left, scales); err != nil {
		return nil, err
	}
	constant := folded.Left.Op == Number
	if n.Op == And && constant && folded.Left.Value == 0 {
		return n.number(0), nil // The right side may name what does not exist.
	}
	if n.Right != nil {
		if folded.Right, err = resolve.fold(n.Right, scales); err != nil {
			return nil, err
		}
		constant = constant && folded.Right.Op == Number
	}
	// Products stay, because nan() tells them from constants.
	if !constant || n.Op > Subtract && n.Op != Not {
		return &folded, nil
	}
	value, err := Evaluate(&folded, nil)
	if err != nil {
		return nil, err
	}
	return n.number(int64(value)), nil
}

func (resolve Resolver) isNumber(n *Node) bool {
	folded, err := resolve.fold(n, false)
	return err == nil && folded.Op == Number
}

func (resolve Resolver) name(n *Node, byValue bool) (*Node, error) {
	switch s := resolve.symbol(n.Name); {
	case s.Kind == Unknown:
		return nil, resolve.unknown(n)
	case s.Kind == ControlName && byValue:
		return &Node{Op: ControlValue, Left: n.number(int64(s.Value)), Start: n.Start, End: n.End}, nil
	case s.Kind == ControlName || s.Kind == ConstantName:
		return n.number(int64(s.Value)), nil
	}
	return n, nil
}

func (resolve Resolver) unknown(n *Node) error {
	if i := strings.LastIndexAny(n.Name, "-/"); i > 0 && resolve.symbol(n.Name[:i]).Kind != Unknown {
		return n.errorf("unknown name %.60q; if %q is an operator, add spaces around it", n.Name, n.Name[i:i+1])
	}
	return n.errorf("unknown name %.60q", n.Name)
}

func (resolve Resolver) index(n *Node) (*Node, error) {
	if n.Left.Op == Name {
		switch s := resolve.symbol(n.Left.Name); s.Kind {
		case Unknown:
			return nil, resolve.unknown(n.Left)
		case ControlName, GlobalName:
			return n.number(int64(s.Value)), nil
		case LocalName:
			return n, nil
		}
	}
	return nil, n.Left.errorf("index takes the name of a control value or a variable")
}

func (n *Node) number(value int64) *Node {
	return &Node{Op: Number, Value: int32(value), Start: n.Start, End: n.End}
}
