// Package expression reads Xgridfit's expressions. [Parse] gives a tree, [Warnings]
// finds its likely slips, and [Fold] or [FoldValue] resolves its names. The code
// generator and [Evaluate] both take that folded tree, so that they cannot disagree
// about what a text means.
package expression

import "fmt"

// Op is the kind of a node.
type Op uint8

// The leaves, the binary operators from the loosest level on, and the unary ones.
const (
	Number Op = iota
	Name

	And
	Or
	Equal
	NotEqual
	Less
	Greater
	LessEqual
	GreaterEqual
	Add
	Subtract
	Multiply
	Divide
	Distance        // --
	InitialDistance // ---

	Odd
	Even
	Not
	Floor
	Ceiling
	Absolute
	Negative
	Round
	RoundGray
	RoundBlack
	RoundWhite
	Index
	ControlValue
	Coord
	InitialCoord
	XCoord
	YCoord
	InitialXCoord
	InitialYCoord
	Variable
	NaN
	Point
)

var spellings = [...]string{
	"number", "name", "and", "or", "=", "!=", "<", ">", "<=", ">=", "+", "-", "*", "/", "--", "---",
	"odd", "even", "not", "floor", "ceiling", "absolute", "negative", "round", "round-gray", "round-black",
	"round-white", "index", "control-value", "coord", "initial-coord", "x-coord", "y-coord",
	"initial-x-coord", "initial-y-coord", "variable", "nan", "point",
}

// String returns an operator as it is written.
func (op Op) String() string { return spellings[op] }

// The levels of precedence, loosest first.
const (
	leafLevel = iota
	logicLevel
	comparisonLevel
	arithmeticLevel
	distanceLevel
	unaryLevel
)

func (op Op) level() int {
	switch {
	case op >= Odd:
		return unaryLevel
	case op >= Distance:
		return distanceLevel
	case op >= Add:
		return arithmeticLevel
	case op >= Equal:
		return comparisonLevel
	case op >= And:
		return logicLevel
	}
	return leafLevel
}

// Node is an expression. Nothing changes a tree once it is made.
type Node struct {
	Op Op
	// Left is the operand of a unary operator; only a binary one has Right.
	Left, Right *Node
	// Value is that of a Number: 64 is one pixel. A literal fits in 16 bits, but a folded sum need not.
	Value int32
	// Name is that of a Name.
	Name string
	// Start and End are byte offsets in the text.
	Start, End int

	integer bool // a literal without a point or a suffix
	grouped bool // in parentheses of its own
}

// Error is a fault, or a warning, about some bytes of the text.
type Error struct {
	Start, End int
	Message    string
}

func (e *Error) Error() string { return e.Message }

func (n *Node) errorf(format string, args ...any) *Error {
	return &Error{n.Start, n.End, fmt.Sprintf(format, args...)}
}
