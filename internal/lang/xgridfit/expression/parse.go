package expression

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fealty/fealty/internal/source"
)

// The bounds keep every walk of a tree shallow.
const (
	maxLength = 4096
	maxDepth  = 100
)

const spaces = " \t\r\n"

// Parse reads an expression. Every level splits at its leftmost operator, so that
// 10 - 3 - 2 is 9. An error is an [*Error], here and in the rest of the package.
func Parse(text string) (*Node, error) {
	if len(text) > maxLength {
		return nil, (&Node{End: len(text)}).errorf("an expression has at most %d bytes", maxLength)
	}
	p := parser{text: text}
	p.advance()
	n, err := p.binary(logicLevel)
	if err == nil && p.word.Name != "" {
		err = p.unexpected()
	}
	if err != nil {
		return nil, err
	}
	return n, nil
}

type parser struct {
	text  string
	word  Node // the next one: an operator, or else a Name; its Name is empty at the end
	depth int
}

func (p *parser) advance() {
	rest := strings.TrimLeft(p.text[p.word.End:], spaces)
	size := strings.IndexAny(rest, spaces+"()")
	if size < 0 {
		size = len(rest)
	} else if size == 0 {
		size = 1
	}
	start := len(p.text) - len(rest)
	p.word = Node{Op: Name, Name: rest[:size], Start: start, End: start + size}
	if i := slices.Index(spellings[And:], p.word.Name); i >= 0 {
		p.word.Op = And + Op(i)
	}
}

func (p *parser) binary(level int) (*Node, *Error) {
	if level == unaryLevel {
		return p.operand()
	}
	left, err := p.binary(level + 1)
	operator := p.word
	if err != nil || operator.Op.level() != level {
		return left, err
	}
	if p.text[operator.Start-1] == ')' || strings.HasPrefix(p.text[operator.End:], "(") {
		return nil, operator.errorf("add spaces around %q: an operator needs one on each side", operator.Name)
	}
	p.advance()
	right, err := p.binary(level)
	if err != nil {
		return nil, err
	}
	return &Node{Op: operator.Op, Left: left, Right: right, Start: left.Start, End: right.End}, nil
}

func (p *parser) operand() (*Node, *Error) {
	word := p.word
	if p.depth++; p.depth > maxDepth {
		return nil, word.errorf("an expression nests at most %d deep", maxDepth)
	}
	defer func() { p.depth-- }()
	p.advance()
	switch {
	case word.Name == "":
		return nil, word.errorf("expected a value, found the end of the expression")
	case word.Name == "(":
		return p.group(word)
	case word.Op.level() == unaryLevel:
		operand, err := p.operand()
		if err != nil {
			return nil, err
		}
		return &Node{Op: word.Op, Left: operand, Start: word.Start, End: operand.End}, nil
	case word.Op != Name || word.Name == ")":
		return nil, word.errorf("expected a value, found %q", word.Name)
	}
	return leaf(&word)
}

func (p *parser) group(open Node) (*Node, *Error) {
	n, err := p.binary(logicLevel)
	switch {
	case err != nil:
		return nil, err
	case p.word.Name == "":
		return nil, open.errorf("this parenthesis is not closed")
	case p.word.Name != ")":
		return nil, p.unexpected()
	}
	n.grouped, n.Start, n.End = true, open.Start, p.word.End
	p.advance()
	return n, nil
}

// unexpected explains a word that stands where an operator should.
func (p *parser) unexpected() *Error {
	switch word := p.word.Name; {
	case word == ")":
		return p.word.errorf("this parenthesis closes nothing")
	case word == "==":
		return p.word.errorf(`write "=" to compare, not "=="`)
	case strings.ContainsAny(word[:1], operatorSigns) && strings.Trim(word, operatorSigns) != "":
		return p.word.missingSpaces()
	}
	if cause := source.Lookalike(p.word.Name); cause != "" {
		return p.word.errorf("%s", cause)
	}
	return p.word.errorf("expected an operator between two values, found %.60q", p.word.Name)
}

const operatorSigns = "+-*/=<>!"

func (n *Node) missingSpaces() *Error {
	return n.errorf("add spaces around the operator in %.60q: it needs one on each side", n.Name)
}

func leaf(word *Node) (*Node, *Error) {
	text := word.Name
	digits := strings.TrimPrefix(text, "-")
	if strings.HasSuffix(digits, "p") || strings.HasSuffix(digits, "v") {
		digits = digits[:len(digits)-1]
	}
	if digits = strings.Replace(digits, ".", "", 1); digits != "" && strings.Trim(digits, "0123456789") == "" {
		return literal(word)
	}
	switch {
	case isName(text):
		return word, nil
	case source.Lookalike(text) != "":
		return nil, word.errorf("%s", source.Lookalike(text))
	case text[0] == '+':
		return nil, word.errorf("a value takes no plus sign; to add, put spaces around it")
	case text[0] == '-' && isName(text[1:]):
		return nil, word.errorf("only a number takes a minus sign: write negative(%.60s)", text[1:])
	case strings.ContainsAny(strings.TrimPrefix(text, "-"), operatorSigns):
		return nil, word.missingSpaces()
	}
	return nil, word.errorf("%.60q is neither a number nor a name", text)
}

// isName allows a slash, as in glyph/constant.
func isName(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && r != '_' && r != '.' && (i == 0 || !unicode.IsDigit(r) && r != '-' && r != '/') {
			return false
		}
	}
	return text != ""
}

func literal(word *Node) (*Node, *Error) {
	text, scale := word.Name, 1.0
	value, _ := strconv.ParseFloat(strings.TrimRight(text, "pv"), 64) // Too many digits give an infinity.
	if strings.HasSuffix(text, "v") {
		if scale = 1 << 14; math.Abs(value) > 1 {
			return nil, word.errorf("a part of a vector is from -1v to 1v, not %.60s", text)
		}
	} else if strings.ContainsAny(text, ".p") {
		scale = pixel
	}
	if value = math.Floor(value*scale + 0.5); value < math.MinInt16 || value > math.MaxInt16 {
		return nil, word.errorf("%.60s does not fit in 16 bits: a number is from -32768 to 32767, or from -512.0 to 511.98", text)
	}
	return &Node{Op: Number, Value: int32(value), Start: word.Start, End: word.End, integer: scale == 1}, nil
}
