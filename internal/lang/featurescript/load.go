package featurescript

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
	"github.com/fealty/fealty/internal/source"
)

// Check parses a file, and neither resolves its names nor runs it.
func Check(file *source.File, warn func(source.Excerpt, string)) error {
	if _, err := parse(file, warn); err != nil {
		return err
	}
	return nil
}

func parse(file *source.File, warn func(source.Excerpt, string)) (*syntax.Program, *Error) {
	program, err := syntax.Parse(file.Text, 0)
	if err != nil {
		return nil, syntaxError(file, err)
	}
	for _, w := range program.Warnings {
		warn(excerpt(file, w), w.Message)
	}
	return program, nil
}

func syntaxError(file *source.File, err error) *Error {
	problem, _ := errors.AsType[*syntax.Problem](err)
	return &Error{Kind: Invalid, Message: problem.Message, Place: excerpt(file, problem)}
}

func excerpt(file *source.File, n syntax.Node) site {
	return site{File: file, Start: n.Place().Start, End: n.Place().End}
}

// Load compiles a file and those that it imports, once each.
func (m *Machine) Load(file *source.File) *Module {
	var pending []func()
	known, operators := maps.Clone(m.modules), maps.Clone(m.operators)
	var mod *Module
	// Every module is declared before any is compiled, so imports may form cycles.
	if fault := m.attempt(func() {
		mod = m.declare(file, &pending)
		for _, compile := range pending {
			compile()
		}
	}); fault != nil {
		m.modules, m.operators = known, operators
		panic(fault)
	}
	return mod
}

func (m *Machine) declare(file *source.File, pending *[]func()) *Module {
	key := filepath.Clean(file.Path)
	if mod := m.modules[key]; mod != nil {
		return mod
	}
	program, err := parse(file, m.config.Warn)
	if err != nil {
		panic(m.fail(Invalid, &err.Place, err.Message))
	}
	m.Spend(len(file.Text))
	mod := &Module{file: file, own: map[string]*symbol{}, exports: map[string]*symbol{}}
	m.modules[key] = mod
	c := newCompiler(m, mod)
	for _, s := range program.Imports {
		if strings.HasPrefix(s.Path, "onshape/std/") {
			mod.lenient = true
			mod.imports = append(mod.imports, imported{&Module{}, s.Namespace, false})
		} else {
			mod.imports = append(mod.imports, imported{c.importModule(s, pending), s.Namespace, s.Exported})
		}
	}
	for i := range program.Definitions {
		*pending = append(*pending, c.declare(&program.Definitions[i]))
	}
	return mod
}

func (c *compiler) importModule(s syntax.Import, pending *[]func()) *Module {
	if library := c.m.modules[s.Path]; library != nil && library.file == nil {
		return library
	}
	file, err := c.m.config.Import(c.module.file, s.Path)
	if err != nil {
		c.failf(s, "%v", err)
	}
	c.m.enter(c.site(s), 1)
	defer c.m.leave(1, len(c.m.stack))
	return c.m.declare(file, pending)
}

// declare makes a definition's name known, and returns what compiles it.
func (c *compiler) declare(d *syntax.Definition) (compile func()) {
	name := d.Name.Text
	s := c.module.own[name]
	if s != nil && (d.Function == nil || s.functions == nil) {
		c.failf(d.Name, "%s is already defined", name)
	} else if s == nil {
		s = &symbol{}
		c.module.own[name] = s
	}
	if d.Exported && d.Function == nil {
		c.module.exports[name] = s
	}
	switch {
	case d.Function != nil:
		return c.declareFunction(d, s)
	case d.Constant != nil:
		f := &function{name: name, at: *c.site(d.Name)}
		s.constant = &constant{evaluate: f}
		c.module.constants = append(c.module.constants, s.constant)
		result := &syntax.Jump{Span: d.Constant.Span, Keyword: "return", Value: d.Constant.Value}
		return func() {
			c.function(f, &syntax.Function{Returns: d.Constant.Type, Body: &syntax.Block{Statements: []syntax.Node{result}}})
		}
	}
	s.tag = Tag(len(c.m.types))
	c.m.types = append(c.m.types, customType{name: name, module: c.module})
	if d.Typecheck != nil {
		return func() { c.name(d.Typecheck) }
	}
	order, values := map[string]int{}, c.m.newMap(len(d.Members))
	for i, member := range d.Members {
		if _, ok := order[member.Text]; ok {
			c.failf(member, "%s is already a member of %s", member.Text, name)
		}
		order[member.Text] = i
		c.m.put(values.table(), String(member.Text), String(member.Text).Tagged(s.tag))
	}
	c.m.types[s.tag].members, s.constant = order, &constant{value: values.hold()}
	return func() {}
}

func (c *compiler) declareFunction(d *syntax.Definition, s *symbol) (compile func()) {
	name := d.Name.Text
	f := &function{name: name, at: *c.site(d.Name)}
	if s.functions = append(s.functions, f); d.Exported {
		if c.module.exports[name] == nil {
			c.module.exports[name] = &symbol{}
		}
		c.module.exports[name].functions = append(c.module.exports[name].functions, f)
	}
	return func() {
		c.function(f, d.Function)
		operator, ok := strings.CutPrefix(name, "operator")
		if !ok || len(operator) != 1 || !strings.Contains("+-*/%^<", operator) {
			return
		}
		if n := len(f.parameters); n != 2 && (n != 1 || operator != "-") {
			c.failf(d.Name, "%s takes two parameters", name)
		}
		if !slices.ContainsFunc(f.parameters, func(p constraint) bool { return p.rank == taggedType }) {
			c.failf(d.Name, "a parameter of %s must have a custom type", name)
		}
		c.m.operators[operator] = append(c.m.operators[operator], f)
	}
}
