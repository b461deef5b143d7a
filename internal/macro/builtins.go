package macro

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// builtin is a function that steers the expander. It returns false after a fault.
type builtin struct {
	name string
	run  func(x *Expander, c *call) bool
}

func builtins() []builtin {
	return []builtin{
		{"set", (*Expander).set},
		{"define", (*Expander).define},
		{"for", (*Expander).forEach},
		{"if", func(x *Expander, c *call) bool { return x.when(c, true) }},
		{"unless", func(x *Expander, c *call) bool { return x.when(c, false) }},
		{"load", (*Expander).load},
		{"error", func(x *Expander, c *call) bool {
			x.Log.Errorf(c.span, diag.User, "%s", x.message(c))
			return false
		}},
		{"warning", func(x *Expander, c *call) bool {
			x.Log.Warnf(c.span, diag.User, "%s", x.message(c))
			return true
		}},
	}
}

// IsReserved reports whether a name belongs to the macro layer itself.
func IsReserved(name string) bool {
	return name == "include" || strings.HasPrefix(name, "core.") || strings.HasPrefix(name, "xgf.") ||
		slices.ContainsFunc(builtins(), func(b builtin) bool { return b.name == name })
}

func (x *Expander) message(c *call) string {
	words := make([]string, len(c.args))
	for i := range c.args {
		words[i] = module.Text(x.argument(&c.args[i]))
	}
	return strings.Join(words, " ")
}

func (x *Expander) expect(c *call, it *item, what string, kinds ...itemKind) bool {
	if it.kind != faultyItem && !slices.Contains(kinds, it.kind) {
		x.Log.Errorf(it.span, diag.Call, "%s: expected %s, found %s", c.name, what, it.kind)
	}
	return slices.Contains(kinds, it.kind)
}

// name reads the name of a function, variable or module.
func (x *Expander) name(c *call, i int) (lex.Symbol, bool) {
	it := &c.args[i]
	if !x.expect(c, it, "a name in quotes", stringItem, glyphItem) {
		return lex.NoSymbol, false
	}
	name := it.tokens[0].Symbol()
	if !lex.IsFunctionName(x.Alphabet.Name(name)) {
		x.Log.Errorf(it.span, diag.Call, "%s: a name has only letters, digits, dots and underscores, and starts with no digit", c.name)
		return lex.NoSymbol, false
	}
	return name, true
}

func (x *Expander) hasBody(c *call) bool {
	return x.expect(c, &c.args[len(c.args)-1], "a block in braces", blockItem)
}

func (x *Expander) set(c *call) bool {
	if !x.hasCount(c, 2, 2) {
		return false
	}
	name, ok := x.name(c, 0)
	if !ok {
		return false
	}
	value := c.args[1]
	if value.kind == blockItem {
		x.kept++
	}
	// A block written here expands late. One that was handed in keeps its own variables.
	value.late = value.kind == blockItem && !value.handed
	if local := x.local(name); local != nil {
		*local = value
	} else {
		x.setGlobal(name, value)
	}
	return true
}

func (x *Expander) define(c *call) bool {
	if !x.hasCount(c, 2, -1) || !x.hasBody(c) {
		return false
	}
	names := make([]lex.Symbol, len(c.args)-1)
	for i := range names {
		var ok bool
		if names[i], ok = x.name(c, i); !ok {
			return false
		}
		if i > 0 && slices.Contains(names[1:i], names[i]) {
			x.Log.Errorf(c.args[i].span, diag.Redefined, "two parameters are named %s", x.Alphabet.Name(names[i]))
			return false
		}
	}
	if name := x.Alphabet.Name(names[0]); IsReserved(name) {
		x.Log.Errorf(c.args[0].span, diag.Redefined, "the name %s is reserved", name)
		return false
	}
	if x.Observer != nil {
		x.Observer.Define(c.args[0].tokens[0], c.span)
	}
	x.kept++
	x.functions[names[0]] = &function{body: c.args[len(names)], parameters: names[1:]}
	return true
}

// loop is the turns that a for has yet to take.
type loop struct {
	at     source.Span
	name   lex.Symbol
	glyphs []lex.Token
	body   item
}

func (x *Expander) forEach(c *call) bool {
	if !x.hasCount(c, 3, 3) || !x.hasBody(c) {
		return false
	}
	name, ok := x.name(c, 0)
	list := x.evaluate(&c.args[1], source.Cause{From: c.span, Way: source.Called})
	if !ok || !x.expect(c, &list, "a glyph list", listItem, glyphItem) {
		return false
	}
	x.repeat(&loop{c.span, name, list.members(), c.args[2]})
	return true
}

func (x *Expander) repeat(l *loop) {
	if len(l.glyphs) == 0 {
		return
	}
	glyph := item{kind: glyphItem, span: l.glyphs[0].Span, tokens: l.glyphs[:1]}
	cause := source.Cause{From: l.at, Way: source.Repeated, Label: uint32(l.glyphs[0].Symbol())}
	if f := x.push(l.body.block, cause, x.bind(l.name, &glyph, l.body.locals)); f != nil {
		f.loop, f.bound, l.glyphs = l, 1, l.glyphs[1:]
	}
}

func (x *Expander) when(c *call, wanted bool) bool {
	if !x.hasCount(c, 2, 2) || !x.hasBody(c) {
		return false
	}
	cause, body := source.Cause{From: c.span, Way: source.Called}, c.args[1]
	condition := x.evaluate(&c.args[0], cause)
	if condition.kind != faultyItem && x.holds(&condition) == wanted {
		x.expandItem(&body, cause)
	}
	return condition.kind != faultyItem
}

func (x *Expander) holds(condition *item) bool {
	switch condition.kind {
	case numberItem:
		return x.number(condition.tokens[0]) != 0
	case glyphItem:
		return x.Alphabet.Name(condition.tokens[0].Symbol()) != "false"
	}
	return len(condition.members()) > 0
}

func (x *Expander) load(c *call) bool {
	if !x.hasCount(c, 2, 2) || !x.expect(c, &c.args[0], "a file's name in quotes", stringItem) {
		return false
	}
	symbol, ok := x.name(c, 1)
	if !ok {
		return false
	}
	prefix := x.Alphabet.Name(symbol)
	if IsReserved(prefix + ".") {
		x.Log.Errorf(c.args[1].span, diag.Redefined, "the name %s is reserved", prefix)
		return false
	}
	functions, ok := x.loadModule(c, x.Alphabet.Name(c.args[0].tokens[0].Symbol()))
	if x.broken == nil {
		x.broken = map[string]bool{}
	}
	x.broken[prefix] = !ok
	x.addFunctions(prefix+".", functions)
	return ok
}

func (x *Expander) loadModule(c *call, path string) (map[string]module.Function, bool) {
	loader := x.Loaders[strings.ToLower(filepath.Ext(path))]
	if loader == nil {
		x.Log.Errorf(c.args[0].span, diag.Call, "load: a module's file name ends in %s", strings.Join(slices.Sorted(maps.Keys(x.Loaders)), " or "))
		return nil, false
	}
	file := x.find(path, c.args[0].span)
	if file == nil {
		return nil, false
	}
	functions, err := loader(x.Host, file)
	if x.offering = x.Sentences != nil && x.Sentences.Active(); err != nil {
		x.report(c, err)
	}
	return functions, err == nil
}
