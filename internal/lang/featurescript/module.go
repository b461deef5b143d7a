package featurescript

import (
	"slices"

	"github.com/fealty/fealty/internal/source"
)

// Module is a loaded file, or a library of the host's.
type Module struct {
	file      *source.File
	own       map[string]*symbol // all that it defines
	exports   map[string]*symbol // what it defines and exports
	imports   []imported
	constants []*constant
	// lenient is set if it imports Onshape's library, of which we lack the CAD: an
	// unknown name is then an error only where it is reached.
	lenient bool
}

type imported struct {
	module    *Module
	namespace string
	exported  bool
}

// symbol is what a name means. An enumeration has both a constant and a tag.
type symbol struct {
	overloads
	constant *constant
	tag      Tag
}

// constant is evaluated when it is first used.
type constant struct {
	value      Value
	evaluate   *function // nil once it has its value
	evaluating bool
}

func (mod *Module) exportedFunctions(name string) []*function {
	if s := mod.exports[name]; s != nil {
		return s.functions
	}
	return nil
}

// Library returns an empty module that programs import by path.
func (m *Machine) Library(path string) *Module {
	m.modules[path] = &Module{exports: map[string]*symbol{}}
	return m.modules[path]
}

// AddFunction exports a native function, which checks its own arguments.
func (mod *Module) AddFunction(name string, run Native) {
	mod.exports[name] = &symbol{overloads: overloads{natives: []*native{{run: run}}}}
}

// AddConstant exports a value.
func (mod *Module) AddConstant(name string, v Value) {
	mod.exports[name] = &symbol{constant: &constant{value: v.hold()}}
}

// AddType exports a new type from a library.
func (m *Machine) AddType(mod *Module, name string) Tag {
	m.types = append(m.types, customType{name: name})
	mod.exports[name] = &symbol{tag: Tag(len(m.types) - 1)}
	return mod.exports[name].tag
}

// exported returns the modules whose exports an import of mod brings.
func (mod *Module) exported(modules []*Module) []*Module {
	if slices.Contains(modules, mod) {
		return modules
	}
	modules = append(modules, mod)
	for _, i := range mod.imports {
		if i.exported && i.namespace == "" {
			modules = i.module.exported(modules)
		}
	}
	return modules
}

// visible returns the modules whose exports a namespace has, or the module itself if that is empty.
func (mod *Module) visible(namespace string) (modules []*Module) {
	for _, i := range mod.imports {
		if i.namespace == namespace {
			modules = i.module.exported(modules)
		}
		if i.namespace != "" || namespace == "" {
			continue
		}
		for _, through := range i.module.exported(nil) {
			for _, j := range through.imports {
				if j.exported && j.namespace == namespace {
					modules = j.module.exported(modules)
				}
			}
		}
	}
	return modules
}

// merge adds what another module means by the name. A constant or type that is there already stays.
func (s *symbol) merge(other *symbol) {
	if other == nil {
		return
	}
	if s.constant == nil && s.tag == 0 && s.functions == nil {
		s.constant, s.tag = other.constant, other.tag
	}
	for _, f := range other.functions {
		if !slices.Contains(s.functions, f) {
			s.functions = append(s.functions, f)
		}
	}
	s.natives = append(s.natives, other.natives...)
}

// Functions returns the functions that a module exports, with constants that may be functions.
func (m *Machine) Functions(mod *Module) map[string]func() Value {
	symbols := map[string]*symbol{}
	for _, from := range mod.exported(nil) {
		for name, s := range from.exports {
			if symbols[name] == nil {
				symbols[name] = &symbol{overloads: overloads{name: name}}
			}
			symbols[name].merge(s)
		}
	}
	functions := map[string]func() Value{}
	for name, s := range symbols {
		if s.functions != nil || s.constant != nil && s.tag == 0 {
			functions[name] = func() Value { return m.symbolValue(nil, s) }
		}
	}
	return functions
}

// Main returns a module's function main, exported or not.
func (m *Machine) Main(mod *Module) (Value, bool) {
	s := mod.own["main"]
	if s == nil || s.functions == nil && s.constant == nil {
		return Value{}, false
	}
	s.name = "main"
	return m.symbolValue(nil, s), true
}

func (m *Machine) symbolValue(at *site, s *symbol) Value {
	c := s.constant
	if c == nil {
		return m.valueOf(&s.overloads)
	}
	if c.evaluate != nil {
		if c.evaluating {
			m.raisef(at, "the constant %s depends on itself", c.evaluate.name)
		}
		c.evaluating = true
		defer func() { c.evaluating = false }()
		c.value, c.evaluate = m.invoke(at, c.evaluate, nil, len(m.stack)).hold(), nil
	}
	return c.value
}
