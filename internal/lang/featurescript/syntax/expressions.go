package syntax

import (
	"math"
	"strconv"
)

// precedence is higher for operators that bind tighter, and zero for other tokens.
func precedence(t *token) int {
	if t.kind == stringToken {
		return 0
	}
	switch t.text {
	case "??":
		return 1
	case "||":
		return 2
	case "&&":
		return 3
	case "~":
		return 4
	case "==", "!=":
		return 5
	case "<", ">", "<=", ">=", "is", "as":
		return 6
	case "+", "-":
		return 7
	case "*", "/", "%":
		return 8
	}
	return 0
}

// expression = binary {"?" expression ":" binary}
//
// Conditionals group to the left, as they do in Onshape.
func (p *parser) expression() Node {
	p.nest()
	chain := p.chain
	n := p.binary(1)
	for chained := false; p.sees("?"); chained = true {
		if p.link(); chained {
			p.warnings = append(p.warnings, Problem{p.peek().Span,
				"conditionals group to the left, so a ? b : c ? d : e is (a ? b : c) ? d : e; add parentheses"})
		}
		p.take()
		p.colons++
		c := &Conditional{Condition: n, Then: p.expression()}
		p.colons--
		p.expect(":")
		c.Else = p.binary(1)
		c.Span, n = p.since(n.Place()), c
	}
	p.depth, p.chain = p.depth-1, chain
	return n
}

func (p *parser) binary(loosest int) Node {
	n := p.unary()
	for level := precedence(p.peek()); level >= loosest; level = precedence(p.peek()) {
		p.link()
		if operator := p.take().text; operator == "is" || operator == "as" {
			typeName := p.typeName()
			n = &TypeOperation{p.since(n.Place()), operator, n, typeName}
		} else {
			right := p.binary(level + 1)
			n = &Binary{p.since(n.Place()), operator, n, right}
		}
	}
	return n
}

// unary = ("-" | "!") unary | postfix ["^" unary]
func (p *parser) unary() Node {
	start := p.peek()
	if p.sees("!") || p.sees("-") && p.tokens[p.at+1].kind != numberToken {
		p.take()
		operand := p.nestedUnary()
		return &Unary{p.since(start.Span), start.text, operand}
	}
	n := p.postfix(p.primary())
	if !p.accept("^") {
		return n
	}
	exponent := p.nestedUnary()
	return &Binary{p.since(start.Span), "^", n, exponent}
}

func (p *parser) nestedUnary() Node {
	p.nest()
	defer func() { p.depth-- }()
	return p.unary()
}

func (p *parser) postfix(n Node) Node {
	for start := n.Place(); ; p.link() {
		safe := p.isSafeAccess()
		if safe {
			p.take()
		}
		switch {
		case p.accept("."):
			t := p.peek()
			if t.kind != nameToken && t.kind != keywordToken {
				p.expected("the name of a field")
			}
			n = &Access{Container: n, Key: &Literal{p.take().Span, t.text}, Field: true, Safe: safe, Span: p.since(start)}
		case p.accept("["):
			a := &Access{Container: n, Safe: safe}
			if !p.accept("]") {
				a.Key = p.enclosed("]")
			}
			a.Span, n = p.since(start), a
		case p.sees("("):
			n = p.call(start, n)
		case p.accept("->"):
			n = p.call(start, p.qualifiedName(), n)
		default:
			return n
		}
	}
}

// isSafeAccess tells a?[i] from a ?[i] : b, by whether a colon is left over for it.
func (p *parser) isSafeAccess() bool {
	touches := func(i int, sign string) bool {
		return p.tokens[i].is("?") && p.tokens[i+1].is(sign) && p.tokens[i].End == p.tokens[i+1].Start
	}
	if !touches(p.at, "[") {
		return touches(p.at, ".")
	}
	spare := -p.colons
	for i := p.at + 1; i < p.at+maxChain; i = max(i, int(p.tokens[i].partner)) + 1 {
		switch t := &p.tokens[min(i, len(p.tokens)-1)]; {
		case t.kind == endToken, t.is(";"), t.is(","), t.is(")"), t.is("]"), t.is("}"):
			return spare <= 0
		case t.is(":"):
			spare++
		case t.is("?") && !touches(i, ".") && (!touches(i, "[") || t.Start > p.tokens[i-1].End):
			spare--
		}
	}
	return spare <= 0
}

func (p *parser) call(start Span, function Node, args ...Node) Node {
	p.expect("(")
	p.list(")", func() { args = append(args, p.expression()) })
	return &Call{p.since(start), p.since(function.Place()), function, args}
}

// enclosed reads an expression and its closing bracket.
func (p *parser) enclosed(end string) Node {
	colons := p.colons
	p.colons = 0
	n := p.expression()
	p.colons = colons
	p.expect(end)
	return n
}

func (p *parser) parenthesised() Node {
	p.expect("(")
	return p.enclosed(")")
}

func (p *parser) primary() Node {
	start := p.peek()
	switch {
	case start.kind == stringToken:
		return &Literal{p.take().Span, start.text}
	case start.kind == numberToken, p.accept("-"):
		// A minus is part of the literal that follows it, so -2^2 is 4.
		value, _ := strconv.ParseFloat(p.take().text, 64) // Too many digits give an infinity.
		if start.is("-") {
			value = -value
		}
		return &Literal{p.since(start.Span), value}
	case p.isArrow():
		return p.arrow()
	case start.kind == nameToken:
		return p.qualifiedName()
	case p.sees("("):
		inner := p.parenthesised()
		return &Parenthesised{p.since(start.Span), inner}
	case p.accept("["):
		a := &Array{}
		p.list("]", func() { a.Elements = append(a.Elements, p.expression()) })
		a.Span = p.since(start.Span)
		return a
	case p.sees("{"):
		return p.mapLiteral()
	}
	return p.keywordExpression(start)
}

func (p *parser) keywordExpression(start *token) Node {
	switch {
	case p.accept("undefined"):
		return &Literal{start.Span, nil}
	case p.accept("true"), p.accept("false"):
		return &Literal{start.Span, start.text == "true"}
	case p.accept("inf"):
		return &Literal{start.Span, math.Inf(1)}
	case p.accept("function"):
		return p.function(start.Span, false)
	case p.accept("try"):
		p.accept("silent")
		operand := p.parenthesised()
		return &Unary{p.since(start.Span), "try", operand}
	case p.accept("new"):
		p.expect("box")
		operand := p.parenthesised()
		return &Unary{p.since(start.Span), "new box", operand}
	case p.accept("switch"):
		subject := p.parenthesised()
		m := p.mapLiteral()
		m.Subject, m.Start = subject, start.Start
		return m
	}
	p.expected("an expression")
	return nil
}

func (p *parser) mapLiteral() *Map {
	m := &Map{Span: p.peek().Span}
	p.expect("{")
	p.list("}", func() {
		if len(m.Entries) > 0 && p.sees("}") {
			return
		}
		p.colons++
		key := p.key()
		p.colons--
		p.expect(":")
		m.Entries = append(m.Entries, Entry{key, p.expression()})
	})
	m.Span = p.since(m.Span)
	return m
}

// key takes a keyword that is no value for a name.
func (p *parser) key() Node {
	t := p.peek()
	if t.kind == keywordToken && p.tokens[p.at+1].is(":") && !t.is("true") && !t.is("false") && !t.is("undefined") && !t.is("inf") {
		return &Name{Span: p.take().Span, Text: t.text}
	}
	return p.expression()
}

func (p *parser) isArrow() bool {
	t := p.peek()
	if t.is("(") {
		after := &p.tokens[t.partner+1]
		return after.is("=>") || after.is("returns")
	}
	return t.kind == nameToken && p.tokens[p.at+1].is("=>")
}

// arrow = (name | parameters ["returns" type]) "=>" (block | expression)
func (p *parser) arrow() Node {
	f := &Function{Span: p.peek().Span}
	if p.sees("(") {
		p.signature(f)
	} else {
		f.Parameters = []Variable{{Name: p.name()}}
	}
	if p.expect("=>"); p.sees("{") && !p.startsMap() {
		f.Body = p.block()
	} else {
		value := p.expression()
		f.Body = &Block{value.Place(), []Node{&Jump{value.Place(), "return", value}}}
	}
	f.Span = p.since(f.Span)
	return f
}
