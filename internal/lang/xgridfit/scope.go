package xgridfit

import "strings"

type symbolKind uint8

const (
	textSymbol     symbolKind = iota // a constant, an alias or a macro's parameter
	variableSymbol                   // also a function's parameter
	controlSymbol
	graphicsSymbol
	groupSymbol // a set or a range
)

type symbol struct {
	kind  symbolKind
	index int
	text  string
	scope *scope // in which text or node is read
	node  *element
}

// A scope holds the names of one expansion. A macro also sees those of its caller.
type scope struct {
	names   map[string]*symbol
	parent  *scope
	assumeY bool
	offset  bool // whether the parameter of that name is added to point numbers
}

func (c *compiler) newScope(parent *scope) *scope {
	return &scope{names: map[string]*symbol{}, parent: parent, assumeY: c.setting("assume-always-y", false)}
}

// find follows a name through those that only stand for another name.
func (c *compiler) find(name string, s *scope) *symbol {
	var found *symbol
	for range maxDepth {
		next := c.findOnce(name, s)
		if next == nil {
			return found
		}
		if found = next; found.kind != textSymbol {
			break
		}
		name, s = found.text, found.scope
	}
	return found
}

func (c *compiler) findOnce(name string, s *scope) *symbol {
	for ; s != nil; s = s.parent {
		if found := s.names[name]; found != nil {
			return found
		}
	}
	if glyph, constant, ok := strings.Cut(name, "/"); ok && c.glyphs[glyph] != nil {
		e, other := c.glyphs[glyph], c.newScope(c.globals)
		c.spend(c.at, len(e.children))
		for _, child := range e.children {
			if child.name == "constant" || child.name == "param" {
				other.names[child.get("name")] = &symbol{text: child.get("value"), scope: other}
			}
		}
		return other.names[constant]
	}
	if slot := graphicsSlot(name); slot >= 0 {
		return &symbol{kind: graphicsSymbol, index: slot}
	}
	for state, r := range &roundStates {
		if r.name == name {
			return &symbol{text: string(rune('0' + state))}
		}
	}
	return nil
}

func (c *compiler) allocate() int {
	c.nextSlot++
	c.limits.Storage = max(c.limits.Storage, c.nextSlot)
	return c.nextSlot - 1
}

func (c *compiler) define(e *element, s *scope, sym *symbol) {
	name := e.get("name")
	if s.names[name] != nil {
		c.warn(e, "%s is declared again; the last declaration counts", name)
	}
	s.names[name] = sym
}

// declare adds the names that the children of e declare, apart from parameters.
func (c *compiler) declare(e *element, s *scope) {
	for _, child := range e.children {
		switch child.name {
		case "constant":
			c.define(child, s, &symbol{text: child.get("value"), scope: s})
		case "alias":
			c.define(child, s, &symbol{text: child.get("target"), scope: s})
		case "variable":
			c.define(child, s, &symbol{kind: variableSymbol, index: c.allocate()})
		}
	}
	if s != c.globals {
		c.declareGroups(e, s)
	}
}

// declareGroups adds named sets and ranges, which may stand where they are first used.
func (c *compiler) declareGroups(e *element, s *scope) {
	c.spend(e, len(e.children))
	for _, child := range e.children {
		if (child.name == "set" || child.name == "range") && child.has("name") {
			c.define(child, s, &symbol{kind: groupSymbol, node: child, scope: s})
		}
		c.declareGroups(child, s)
	}
}

func (c *compiler) initialize(e *element, s *scope) {
	for _, v := range e.all("variable") {
		if c.at = v; v.has("value") {
			c.value(v.get("value"), s)
			c.store(v.get("name"), s)
		}
	}
}
