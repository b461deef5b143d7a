package syntax

import "strings"

// program = ["FeatureScript" number ";"] {{annotation} ["export"] (import | definition)}
func (p *parser) program() *Program {
	program := &Program{}
	if p.accept("FeatureScript") {
		if kind := p.peek().kind; kind == numberToken || kind == versionToken {
			p.take()
		}
		p.expect(";")
	}
	for p.peek().kind != endToken {
		p.annotations()
		exported := p.accept("export")
		if p.sees("import") || p.peek().kind == nameToken && p.tokens[p.at+1].is("::") {
			program.Imports = append(program.Imports, p.importStatement(exported))
			continue
		}
		d := p.definition()
		d.Exported = exported
		program.Definitions = append(program.Definitions, d)
	}
	program.Warnings = p.warnings
	return program
}

func (p *parser) annotations() {
	for p.accept("annotation") {
		p.mapLiteral()
	}
}

// import = {name "::"} "import" "(" name ":" string {"," name ":" string} ")" ";"
func (p *parser) importStatement(exported bool) Import {
	start := p.peek().Span
	var namespaces []string
	for !p.accept("import") {
		namespaces = append(namespaces, p.name().Text)
		p.expect("::")
	}
	s := Import{Exported: exported, Namespace: strings.Join(namespaces, "::")}
	p.expect("(")
	p.list(")", func() {
		if !p.sees("path") && !p.sees("version") {
			p.expected(`"path" or "version"`)
		}
		key := p.take().text
		if p.expect(":"); p.peek().kind != stringToken {
			p.expected("a string")
		}
		if value := p.take().text; key == "path" {
			s.Path = value
		}
	})
	if s.Span = p.since(start); s.Path == "" {
		failf(s.Span, "this import has no path")
	}
	p.expect(";")
	return s
}

func (p *parser) definition() (d Definition) {
	switch start := p.peek(); {
	case p.accept("function"), p.accept("predicate"):
		d.Name = p.name()
		d.Function = p.function(start.Span, start.text == "predicate")
	case p.accept("operator"):
		if t := p.peek(); t.kind != signToken || len(t.text) != 1 || !strings.Contains("+-*/%^<", t.text) {
			p.expected("one of + - * / % ^ <, which can be overloaded")
		}
		d.Name = &Name{Text: "operator" + p.take().text, Span: p.since(start.Span)}
		d.Function = p.function(start.Span, false)
	case p.sees("const"):
		d.Constant = p.declaration()
		d.Name = d.Constant.Name
		p.expect(";")
	case p.accept("enum"):
		d.Name, d.Members = p.name(), []*Name{}
		p.expect("{")
		p.list("}", func() {
			p.annotations()
			d.Members = append(d.Members, p.name())
		})
	case p.accept("type"):
		d.Name = p.name()
		p.expect("typecheck")
		if d.Typecheck = p.qualifiedName(); p.accept("typeconvert") {
			p.qualifiedName()
		}
		p.expect(";")
	case p.sees("var"):
		failf(start.Span, "a variable must be inside a function; outside, use const")
	default:
		p.expected("a function, predicate, operator, const, enum, type or import")
	}
	return d
}

// function = parameters ["returns" type] ["precondition" statement] block
func (p *parser) function(start Span, predicate bool) *Function {
	f := &Function{Predicate: predicate}
	p.signature(f)
	if p.accept("precondition") {
		f.Precondition = p.statement()
	}
	f.Body = p.block()
	f.Span = p.since(start)
	return f
}

func (p *parser) signature(f *Function) {
	p.expect("(")
	p.list(")", func() { f.Parameters = append(f.Parameters, p.variable()) })
	if p.accept("returns") {
		f.Returns = p.typeName()
	}
}
