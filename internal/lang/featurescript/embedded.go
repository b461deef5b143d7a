package featurescript

import (
	"github.com/fealty/fealty/internal/lang/featurescript/syntax"
	"github.com/fealty/fealty/internal/source"
)

// Names gives an embedded expression the value of one of the host's names. It is
// asked only when the name is reached.
type Names func(name string, at source.Excerpt) (Value, bool)

// Embedded is an expression that stands in another language.
type Embedded struct {
	function *function
	names    Names
}

// Embed compiles an expression that sees the exports of libraries. The host's names
// hide those, except in a call.
func (m *Machine) Embed(text source.Excerpt, libraries ...*Module) *Embedded {
	tree, warnings, err := syntax.ParseExpression(text.File.Text[:text.End], text.Start)
	if err != nil {
		panic(syntaxError(text.File, err))
	}
	for _, w := range warnings {
		m.config.Warn(excerpt(text.File, w), w.Message)
	}
	mod := &Module{file: text.File}
	for _, library := range libraries {
		mod.imports = append(mod.imports, imported{module: library})
	}
	e, c := &Embedded{function: &function{at: text}}, newCompiler(m, mod)
	c.free = func(name *syntax.Name) expression {
		at, s, text := c.site(name), c.symbol(name), qualified(name)
		c.calls++ // The host may run anything.
		return func(m *Machine) Value {
			if v, ok := e.names(text, *at); ok {
				return v
			}
			if s == nil || s.constant == nil && s.natives == nil {
				fault := m.fail(Invalid, at, text+" is not defined")
				fault.Cause = UnknownName(text)
				panic(fault)
			}
			return m.symbolValue(at, s)
		}
	}
	c.function(e.function, &syntax.Function{Body: &syntax.Block{Statements: []syntax.Node{&syntax.Jump{Span: tree.Place(), Keyword: "return", Value: tree}}}})
	return e
}

// UnknownName is the cause of an error at a name that the host lacks too.
type UnknownName string

func (n UnknownName) Error() string { return string(n) + " is not defined" }

// Evaluate returns the value of an embedded expression.
func (m *Machine) Evaluate(e *Embedded, names Names) Value {
	outer := e.names
	defer func() { e.names = outer }()
	e.names = names
	return m.invoke(nil, e.function, nil, len(m.stack))
}

// Record returns a map with strings for keys.
func (m *Machine) Record(keys []string, value func(key string) Value) Value {
	v := m.newMap(len(keys))
	for _, key := range keys {
		m.put(v.table(), String(key), value(key))
	}
	return v
}
