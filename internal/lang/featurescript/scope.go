package featurescript

import (
	"fmt"
	"maps"
	"math"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
)

type (
	expression func(m *Machine) Value
	condition  func(m *Machine) bool
	statement  func(m *Machine) ending
)

// ending is how a statement ended.
type ending uint8

const (
	completed ending = iota
	broke
	continued
	returned
	falsified // a check of a predicate or precondition was false
)

// compiler turns the syntax of one module into closures.
type compiler struct {
	m       *Machine
	module  *Module
	symbols map[string]*symbol // by qualified name; nil for an unknown one
	frame   *frame
	moves   map[*syntax.Call][]move
	// free resolves the names of an embedded expression that it does not declare itself.
	free func(name *syntax.Name) expression

	nodes int // compiled since the last block was charged
	calls int // compiled in all, with each operator and constant that may run a program's code
	depth int
}

// frame is a function that is being compiled.
type frame struct {
	*function
	outer    *frame
	scope    *scope
	captures []*variable // of the outer frame
	loops    int
	tries    int
	checking bool // expression statements must be true
}

type scope struct {
	outer     *scope
	variables map[string]*variable
}

type variable struct {
	name       string
	slot       int // in the frame or, if it is captured, in the closure
	captured   bool
	constant   bool
	constraint constraint
}

func newCompiler(m *Machine, mod *Module) *compiler {
	return &compiler{m: m, module: mod, symbols: map[string]*symbol{}, moves: map[*syntax.Call][]move{}}
}

func (c *compiler) site(n syntax.Node) *site { return new(excerpt(c.module.file, n)) }

func (c *compiler) failf(n syntax.Node, format string, args ...any) {
	panic(c.m.fail(Invalid, c.site(n), fmt.Sprintf(format, args...)))
}

func (c *compiler) openScope() { c.frame.scope = &scope{outer: c.frame.scope} }

func (c *compiler) closeScope() { c.frame.scope = c.frame.scope.outer }

func (s *scope) add(v *variable) {
	if s.variables == nil {
		s.variables = map[string]*variable{}
	}
	s.variables[v.name] = v
}

func (c *compiler) declareVariable(d syntax.Variable, constant bool) *variable {
	f := c.frame
	if f.scope.variables[d.Name.Text] != nil {
		c.failf(d.Name, "%s is already declared in this block", d.Name.Text)
	}
	v := &variable{name: d.Name.Text, slot: f.slots, constant: constant, constraint: c.constraint(d.Type)}
	f.slots++
	f.scope.add(v)
	return v
}

// variable finds a name in the frame, and captures it from an outer one if need be.
func (f *frame) variable(name *syntax.Name) *variable {
	if f == nil || name.Namespace != "" {
		return nil
	}
	outermost := f.scope
	for s := f.scope; s != nil; s = s.outer {
		if outermost = s; s.variables[name.Text] != nil {
			return s.variables[name.Text]
		}
	}
	original := f.outer.variable(name)
	if original == nil {
		return nil
	}
	v := &variable{name: name.Text, slot: len(f.captures), captured: true}
	f.captures = append(f.captures, original)
	outermost.add(v)
	return v
}

func (f *frame) declares(name string) bool {
	for ; f != nil; f = f.outer {
		for s := f.scope; s != nil; s = s.outer {
			if s.variables[name] != nil {
				return true
			}
		}
	}
	return false
}

func qualified(name *syntax.Name) string {
	if name.Namespace == "" {
		return name.Text
	}
	return name.Namespace + "::" + name.Text
}

// symbol returns what a name means at the top level, or nil.
func (c *compiler) symbol(name *syntax.Name) *symbol {
	s, known := c.symbols[qualified(name)]
	if known {
		return s
	}
	s = &symbol{overloads: overloads{name: name.Text}}
	if name.Namespace == "" {
		s.merge(c.module.own[name.Text])
	}
	hasLibrary := name.Namespace == ""
	for _, mod := range c.module.visible(name.Namespace) {
		s.merge(mod.exports[name.Text])
		hasLibrary = hasLibrary || mod.exports == nil // Onshape's, under a namespace
	}
	if hasLibrary {
		s.merge(c.m.librarySymbol(name.Text))
	}
	if s.constant == nil && s.tag == 0 && s.functions == nil && s.natives == nil {
		s = nil
	}
	c.symbols[qualified(name)] = s
	return s
}

func (m *Machine) librarySymbol(name string) *symbol {
	if name[0] == '@' {
		name = name[1:]
	}
	if n := m.library[name]; n != nil {
		return &symbol{overloads: overloads{natives: []*native{n}}}
	}
	if n, ok := map[string]float64{"PI": math.Pi, "radian": 1, "degree": math.Pi / 180}[name]; ok {
		return &symbol{constant: &constant{value: Number(n)}}
	}
	return nil
}

// unknown is an error at once, or where it is reached if the name may be one of Onshape's.
func (c *compiler) unknown(name *syntax.Name) expression {
	at, message := c.site(name), qualified(name)+" is not defined"
	if !c.module.lenient && name.Text[0] != '@' {
		c.failf(name, "%s%s", message, c.suggestion(name.Text))
	}
	return func(m *Machine) Value {
		panic(m.fail(Invalid, at, message+"; of Onshape's library, only containers, math and strings are here"))
	}
}

func (c *compiler) suggestion(name string) string {
	names := map[string]bool{}
	for f := c.frame; f != nil; f = f.outer {
		for s := f.scope; s != nil; s = s.outer {
			addKeys(names, s.variables)
		}
	}
	addKeys(names, c.module.own)
	addKeys(names, c.m.library)
	for _, mod := range c.module.visible("") {
		addKeys(names, mod.exports)
	}
	for path, mod := range c.m.modules {
		if mod.file == nil && mod.exports[name] != nil {
			return fmt.Sprintf(`; it comes with import(path : "%s");`, path)
		}
	}
	if nearest := diag.Nearest(name, maps.Keys(names)); nearest != "" {
		return "; did you mean " + nearest + "?"
	}
	return ""
}

func addKeys[T any](names map[string]bool, from map[string]T) {
	for name := range from {
		names[name] = true
	}
}

func (c *compiler) constraint(name *syntax.Name) constraint {
	if name == nil {
		return constraint{}
	}
	for kind := KindUndefined; kind <= KindFunction && name.Namespace == ""; kind++ {
		if name.Text == kind.String() {
			return standard(kind)
		}
	}
	s := c.symbol(name)
	if s == nil {
		// One of Onshape's types, which no value has until it is cast.
		c.unknown(name)
		s = &symbol{tag: Tag(len(c.m.types))}
		c.symbols[qualified(name)], c.m.types = s, append(c.m.types, customType{name: name.Text})
	}
	if s.tag == 0 {
		c.failf(name, "%s is not a type", qualified(name))
	}
	return constraint{rank: taggedType, tag: s.tag}
}

// function compiles f, and returns the variables that it captures.
func (c *compiler) function(f *function, from *syntax.Function) []*variable {
	depth := c.depth
	c.frame, c.depth = &frame{function: f, outer: c.frame, scope: &scope{}}, 0
	c.openScope()
	f.parameters, f.predicate, f.returns = make([]constraint, len(from.Parameters)), from.Predicate, c.constraint(from.Returns)
	for i, p := range from.Parameters {
		f.parameters[i] = c.declareVariable(p, false).constraint
	}
	if f.predicate {
		f.returns = standard(KindBoolean)
	}
	if from.Precondition != nil {
		c.frame.checking = true
		f.precondition = c.scoped(from.Precondition)
	}
	c.frame.checking = from.Predicate
	f.body = c.scoped(from.Body)
	captures := c.frame.captures
	c.frame, c.depth = c.frame.outer, depth
	return captures
}

// descend counts a node. The caller takes its depth back.
func (c *compiler) descend(n syntax.Node) {
	const maxDepth = 20_000
	c.nodes++
	if c.depth++; c.depth > maxDepth {
		c.failf(n, "this is nested more than %d deep", maxDepth)
	}
	c.frame.weight = max(c.frame.weight, c.depth+4)
}
