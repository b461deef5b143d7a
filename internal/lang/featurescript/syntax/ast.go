package syntax

// Node is any expression or statement.
type Node interface{ Place() Span }

// Place returns the span itself, which makes a Node of each type that embeds one.
func (s Span) Place() Span { return s }

// The expressions.
type (
	// Name is a name, which may start with "@" or have a namespace.
	Name struct {
		Span
		Namespace, Text string
	}
	// Literal holds nil for undefined, a bool, a float64 or a string.
	Literal struct {
		Span
		Value any
	}
	// Array is an array literal.
	Array struct {
		Span
		Elements []Node
	}
	// Map is a map literal or, if it has a Subject, a switch.
	Map struct {
		Span
		Subject Node
		Entries []Entry
	}
	// Parenthesised is kept because it cannot be assigned to.
	Parenthesised struct {
		Span
		Inner Node
	}
	// Unary has one of the operators "-", "!", "try" and "new box".
	Unary struct {
		Span
		Operator string
		Operand  Node
	}
	// Binary is any operator between two expressions.
	Binary struct {
		Span
		Operator    string
		Left, Right Node
	}
	// TypeOperation is "is" or "as".
	TypeOperation struct {
		Span
		Operator string
		Operand  Node
		Type     *Name
	}
	// Conditional is the ternary operator.
	Conditional struct {
		Span
		Condition, Then, Else Node
	}
	// Access looks into a container. A box has no Key.
	Access struct {
		Span
		Container, Key Node
		Field          bool // written with a dot
		Safe           bool // written with a question mark
	}
	// Call is a call. In x->f(a) the first argument is x.
	Call struct {
		Span
		Site     Span // from the function on
		Function Node
		Args     []Node
	}
	// Function is a lambda, or the substance of a declaration.
	Function struct {
		Span
		Parameters   []Variable
		Returns      *Name
		Precondition Node
		Body         *Block
		Predicate    bool
	}
)

// Entry is a key and its value. An unquoted key is a *Name.
type Entry struct{ Key, Value Node }

// Variable is a name that is being declared, perhaps with a type.
type Variable struct {
	Name *Name
	Type *Name
}

// The statements. Any expression is one too.
type (
	// Block is statements in braces.
	Block struct {
		Span
		Statements []Node
	}
	// Declaration is var or const.
	Declaration struct {
		Span
		Variable
		Constant bool
		Value    Node
	}
	// Assignment has an Operator if it is compound.
	Assignment struct {
		Span
		Operator      string
		Target, Value Node
	}
	// If has a branch for each condition, and one more if it ends in else.
	If struct {
		Span
		Conditions, Branches []Node
	}
	// Loop is while, or for with three parts.
	Loop struct {
		Span
		Start, Condition, Step, Body Node
	}
	// ForIn loops over a container.
	ForIn struct {
		Span
		Declares        bool
		Variables       []Variable // one or two
		Container, Body Node
	}
	// Jump is break, continue, return or throw.
	Jump struct {
		Span
		Keyword string
		Value   Node
	}
	// Try is the try statement.
	Try struct {
		Span
		Body, Catch *Block
		Caught      *Name
	}
)

// Program is a file.
type Program struct {
	Imports     []Import
	Definitions []Definition
	Warnings    []Problem
}

// Import is an import statement.
type Import struct {
	Span
	Exported        bool
	Namespace, Path string
}

// Definition has one of its last four fields. An operator's name is "operator" and its sign.
type Definition struct {
	Name      *Name
	Exported  bool
	Function  *Function
	Constant  *Declaration
	Members   []*Name // of an enumeration; not nil
	Typecheck *Name
}
