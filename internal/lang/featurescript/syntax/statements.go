package syntax

import "strings"

func (p *parser) block() *Block {
	b, colons := &Block{Span: p.peek().Span}, p.colons
	p.colons = 0
	for p.expect("{"); !p.accept("}"); {
		if p.peek().kind == endToken {
			failf(b.Span, `this "{" is not closed`)
		}
		b.Statements = append(b.Statements, p.statement())
	}
	b.Span, p.colons = p.since(b.Span), colons
	return b
}

func (p *parser) statement() Node {
	p.nest()
	defer func() { p.depth-- }()
	p.annotations()
	start, next := p.peek(), &p.tokens[p.at+1]
	switch {
	case p.sees("{") && !p.startsMap():
		return p.block()
	case p.accept(";"):
		return &Block{Span: start.Span}
	case p.sees("if"):
		return p.ifStatement()
	case p.accept("while"):
		return &Loop{Span: start.Span, Condition: p.parenthesised(), Body: p.statement()}
	case p.accept("for"):
		return p.forStatement(start.Span)
	case p.sees("try") && (next.is("{") || next.is("silent") && p.tokens[p.at+2].is("{")):
		return p.tryStatement()
	case p.sees("enum"), p.sees("type"), p.sees("predicate"), p.sees("import"), p.sees("function") && next.kind == nameToken:
		failf(start.Span, "%s must be at the top level, outside any function", start.text)
	}
	s := p.jumpOrSimple()
	p.expect(";")
	return s
}

func (p *parser) jumpOrSimple() Node {
	start := p.peek()
	if !p.accept("break") && !p.accept("continue") && !p.accept("return") && !p.accept("throw") {
		return p.simple()
	}
	s := &Jump{Keyword: start.text}
	if s.Keyword == "throw" || s.Keyword == "return" && !p.sees(";") {
		s.Value = p.expression()
	}
	s.Span = p.since(start.Span)
	return s
}

// simple = declaration | expression [assignmentOperator expression]
func (p *parser) simple() Node {
	if p.sees("var") || p.sees("const") {
		return p.declaration()
	}
	target := p.expression()
	t := p.peek()
	operator, assigns := strings.CutSuffix(t.text, "=")
	if t.kind != signToken || !assigns {
		return target
	}
	p.take()
	checkTarget(target)
	s := &Assignment{Operator: operator, Target: target, Value: p.expression()}
	s.Span = p.since(target.Place())
	return s
}

// checkTarget lets a variable, a box, and any part of either be assigned to.
func checkTarget(target Node) {
	for inBox := false; ; {
		switch t := target.(type) {
		case *Name:
			return
		case *Access:
			if t.Safe {
				failf(t.Span, `an access with "?" cannot be assigned to`)
			}
			target, inBox = t.Container, inBox || t.Key == nil
		case *Parenthesised:
			if _, isName := t.Inner.(*Name); isName || !inBox {
				failf(t.Span, "the left side of an assignment cannot have redundant parentheses")
			}
			return
		default:
			if !inBox {
				failf(t.Place(), "only a variable, a box, or a part of one can be assigned to")
			}
			return
		}
	}
}

// declaration = "var" variable ["=" expression] | "const" variable "=" expression
func (p *parser) declaration() *Declaration {
	start := p.take()
	d := &Declaration{Constant: start.text == "const", Variable: p.variable()}
	if d.Constant || p.sees("=") {
		p.expect("=")
		d.Value = p.expression()
	}
	d.Span = p.since(start.Span)
	return d
}

func (p *parser) ifStatement() Node {
	s := &If{Span: p.peek().Span}
	for p.accept("if") {
		s.Conditions = append(s.Conditions, p.parenthesised())
		if s.Branches = append(s.Branches, p.statement()); !p.accept("else") {
			return s
		}
	}
	s.Branches = append(s.Branches, p.statement())
	return s
}

func (p *parser) forStatement(start Span) Node {
	p.expect("(")
	if p.isForIn() {
		s := &ForIn{Span: start, Declares: p.accept("var") || p.accept("const"), Variables: []Variable{p.variable()}}
		if p.accept(",") {
			p.accept("var")
			s.Variables = append(s.Variables, p.variable())
		}
		p.expect("in")
		s.Container = p.expression()
		p.expect(")")
		s.Body = p.statement()
		return s
	}
	s := &Loop{Span: start}
	if !p.sees(";") {
		s.Start = p.simple()
	}
	if p.expect(";"); !p.sees(";") {
		s.Condition = p.expression()
	}
	if p.expect(";"); !p.sees(")") {
		s.Step = p.simple()
	}
	p.expect(")")
	s.Body = p.statement()
	return s
}

func (p *parser) isForIn() bool {
	for i := p.at; ; i++ {
		if t := &p.tokens[i]; t.is("in") {
			return true
		} else if t.kind != nameToken && t.kind != keywordToken && !t.is(",") && !t.is("::") {
			return false
		}
	}
}

// try = "try" ["silent"] block ["catch" ["(" name ")"] block]
func (p *parser) tryStatement() Node {
	s := &Try{Span: p.take().Span}
	p.accept("silent")
	if s.Body = p.block(); !p.accept("catch") {
		return s
	}
	if p.accept("(") {
		s.Caught = p.name()
		p.expect(")")
	}
	s.Catch = p.block()
	return s
}

// startsMap tells a map from a block where either may stand: a map has a colon
// after its first key, where a block has a statement.
func (p *parser) startsMap() bool {
	first := &p.tokens[p.at+1]
	if first.kind == keywordToken && !p.tokens[p.at+2].is(":") {
		return false
	}
	for i := p.at + 1; i < int(p.peek().partner); i = max(i, int(p.tokens[i].partner)) + 1 {
		if t := &p.tokens[i]; t.is(":") {
			return true
		} else if t.is(";") || t.is("?") || t.kind == keywordToken && i > p.at+1 && !t.is("as") {
			break
		}
	}
	return false
}
