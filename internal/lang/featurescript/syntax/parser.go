package syntax

import "fmt"

const (
	maxNesting = 1000
	// maxChain bounds a run of operators or accesses, which nests to the left without recursion here.
	maxChain = 10 * maxNesting
)

type parser struct {
	tokens   []token
	at       int
	depth    int
	chain    int
	colons   int // that enclosing conditionals and map entries still expect
	warnings []Problem
}

// Parse reads the program in text, from an offset on. The error is a *Problem.
func Parse(text string, start uint32) (program *Program, err error) {
	err = parse(text, start, func(p *parser) { program = p.program() })
	return program, err
}

// ParseExpression reads one expression, as Parse reads a program.
func ParseExpression(text string, start uint32) (expression Node, warnings []Problem, err error) {
	err = parse(text, start, func(p *parser) {
		if expression = p.expression(); p.peek().kind != endToken {
			p.expected("the end of the expression")
		}
		warnings = p.warnings
	})
	return expression, warnings, err
}

func parse(text string, start uint32, read func(*parser)) (err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case *Problem:
			err = problem
		default:
			panic(problem)
		}
	}()
	l := lexer{text, int(start)}
	read(&parser{tokens: l.tokens()})
	return nil
}

func (p *parser) peek() *token { return &p.tokens[p.at] }

func (p *parser) take() *token {
	p.at++
	return &p.tokens[p.at-1]
}

func (t *token) is(text string) bool { return t.text == text && t.kind != stringToken }

func (p *parser) sees(text string) bool { return p.peek().is(text) }

func (p *parser) accept(text string) bool {
	if !p.sees(text) {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(text string) {
	switch {
	case p.accept(text):
	case text == ";" && p.peek().kind != signToken || text == ";" && p.sees("}"):
		end := p.tokens[p.at-1].End
		failf(Span{end, end}, `expected ";" after this`)
	default:
		p.expected(`"` + text + `"`)
	}
}

func (p *parser) expected(what string) {
	t := p.peek()
	found := fmt.Sprintf(`"%.40s"`, t.text)
	switch t.kind {
	case endToken:
		found = "the end"
	case stringToken:
		found = "a string"
	case keywordToken:
		found = "the keyword " + found
	}
	failf(t.Span, "expected %s, found %s", what, found)
}

// since returns the span from start to the last token taken.
func (p *parser) since(start Span) Span { return Span{start.Start, p.tokens[p.at-1].End} }

// nest counts a level of recursion, which the caller must take back.
func (p *parser) nest() {
	if p.depth++; p.depth > maxNesting {
		failf(p.peek().Span, "this is nested more than %d deep", maxNesting)
	}
}

func (p *parser) link() {
	if p.chain++; p.chain > maxChain {
		failf(p.peek().Span, "this expression chains more than %d operators", maxChain)
	}
}

// list reads items between commas, and the sign that closes them.
func (p *parser) list(end string, item func()) {
	colons := p.colons
	p.colons = 0
	for more := !p.sees(end); more; more = p.accept(",") {
		item()
	}
	if p.colons = colons; !p.accept(end) {
		p.expected(`"," or "` + end + `"`)
	}
}

func (p *parser) name() *Name {
	if t := p.peek(); t.kind != nameToken || t.text[0] == '@' {
		p.expected("a name")
	}
	t := p.take()
	return &Name{Span: t.Span, Text: t.text}
}

// qualifiedName = {name "::"} name | "@" name
func (p *parser) qualifiedName() *Name {
	if t := p.peek(); t.kind == nameToken && t.text[0] == '@' {
		return &Name{Span: p.take().Span, Text: t.text}
	}
	n := p.name()
	for p.accept("::") {
		if p.link(); n.Namespace != "" {
			n.Namespace += "::"
		}
		n.Namespace, n.Text = n.Namespace+n.Text, p.name().Text
		n.Span = p.since(n.Span)
	}
	return n
}

func (p *parser) typeName() *Name {
	if t := p.peek(); p.accept("undefined") || p.accept("box") || p.accept("function") {
		return &Name{Span: t.Span, Text: t.text}
	} else if t.kind != nameToken {
		p.expected("a type")
	}
	return p.qualifiedName()
}

// variable = name ["is" type]
func (p *parser) variable() Variable {
	v := Variable{Name: p.name()}
	if p.accept("is") {
		v.Type = p.typeName()
	}
	return v
}
