package xgridfit

import (
	"slices"
	"strings"
)

// A shape lists, separated by spaces, what an element may have. A required
// attribute ends in "!". Among the children, "*" is any statement and "#" is text.
type shape struct{ attributes, children string }

func declarationShape(name string) (shape, bool) {
	switch name {
	case "xgridfit":
		return shape{"", "default control-value constant variable alias pre-program glyph function macro cvar inputfont outputfont no-compile"}, true
	case "xi:include":
		return shape{"href! xpointer parse", ""}, true
	case "inputfont", "outputfont":
		return shape{"", "#"}, true
	case "no-compile":
		return shape{"", "glyph"}, true
	case "default", "modifier":
		return shape{"type! value!", ""}, true
	case "control-value":
		return shape{"name! value! color index", ""}, true
	case "constant":
		return shape{"name! value!", ""}, true
	case "variable":
		return shape{"name! value", ""}, true
	case "alias":
		return shape{"name! target!", ""}, true
	case "cvar":
		return shape{"", "tuple"}, true
	case "tuple":
		return shape{"", "region cvv"}, true
	case "region":
		return shape{"tag! peak! bot top", ""}, true
	case "cvv":
		return shape{"name! value! index", ""}, true
	case "pre-program":
		return shape{"", "* variable alias constant"}, true
	case "glyph":
		return shape{"ps-name! init-graphics assume-y compact", "* param constant alias variable range set"}, true
	case "function":
		return shape{"name! return stack-safe", "* param constant alias variable range set"}, true
	case "macro":
		return shape{"name!", "* param constant alias variable range set"}, true
	case "param", "with-param":
		return shape{"name! value", "set range"}, true
	case "param-set":
		return shape{"", "with-param"}, true
	case "point":
		return shape{"num!", ""}, true
	case "reference":
		return shape{"p", "point"}, true
	case "set", "range":
		return shape{"name ref p", "point"}, true
	case "delta-set":
		return shape{"size! distance! cv", "point"}, true
	case "else":
		return shape{"", "*"}, true
	}
	return shape{}, false
}

func statementShape(name string) (shape, bool) {
	switch name {
	case "move":
		return shape{"distance pixel-distance round cut-in min-distance color compile-if r p", "reference point delta align interpolate shift move"}, true
	case "align":
		return shape{"compile-if r p", "reference point set range"}, true
	case "shift":
		return shape{"compile-if round reference-ptr r p", "reference point set range"}, true
	case "interpolate":
		return shape{"compile-if round r p", "reference point set range"}, true
	case "shift-absolute":
		return shape{"pixel-distance! p", "point set range"}, true
	case "set-coordinate":
		return shape{"coordinate! p", "point"}, true
	case "interpolate-untouched-points":
		return shape{"axis", ""}, true
	case "set-vectors", "set-freedom-vector", "set-projection-vector":
		return shape{"axis!", ""}, true
	case "delta":
		return shape{"compile-if", "point delta-set"}, true
	case "control-value-delta":
		return shape{"", "delta-set"}, true
	case "if", "compile-if":
		return shape{"test!", "* else"}, true
	case "set-equal":
		return shape{"target! source!", ""}, true
	case "set-control-value":
		return shape{"name! value! unit", ""}, true
	case "with-control-value":
		return shape{"name! value! unit", "*"}, true
	case "set-round-state":
		return shape{"round!", ""}, true
	case "with-round-state":
		return shape{"round!", "*"}, true
	case "set-minimum-distance", "set-control-value-cut-in", "set-single-width", "set-single-width-cut-in", "set-delta-base":
		return shape{"value!", ""}, true
	case "with-minimum-distance", "with-control-value-cut-in", "with-single-width", "with-single-width-cut-in", "with-delta-base":
		return shape{"value!", "*"}, true
	case "set-delta-shift":
		return shape{"units-per-pixel!", ""}, true
	case "with-delta-shift":
		return shape{"units-per-pixel!", "*"}, true
	case "disable-instructions", "enable-instructions":
		return shape{}, true
	case "formula":
		return shape{"result-to", "add subtract multiply divide minimum maximum absolute negate floor ceiling round no-round set-equal"}, true
	case "add", "multiply", "minimum", "maximum":
		return shape{"value1 value2 result-to", ""}, true
	case "subtract":
		return shape{"minuend subtrahend result-to", ""}, true
	case "divide":
		return shape{"dividend divisor result-to", ""}, true
	case "absolute", "negate", "floor", "ceiling":
		return shape{"value result-to", ""}, true
	case "round", "no-round":
		return shape{"value color result-to", ""}, true
	case "call-function":
		return shape{"name! result-to", "with-param param-set"}, true
	case "call-macro":
		return shape{"name!", "with-param param-set"}, true
	case "call-glyph":
		return shape{"ps-name!", "with-param"}, true
	case "push", "to-stack":
		return shape{"", "#"}, true
	case "command":
		return shape{"name! modifier", "modifier"}, true
	}
	return shape{}, false
}

func listed(list, word string) bool {
	for item := range strings.FieldsSeq(list) {
		if strings.TrimSuffix(item, "!") == word {
			return true
		}
	}
	return false
}

// check expands an element and holds it to its shape. It drops faulty children,
// so that the compiler can go on to find other faults.
func (p *Program) check(e *element) bool {
	s, ok := statementShape(e.name)
	if !ok {
		s, ok = declarationShape(e.name)
	}
	if !ok {
		p.fail(e, "the element <%s> is not supported", e.name)
		return false
	}
	for _, a := range e.attributes {
		if a.name != "xml:id" && !listed(s.attributes, a.name) {
			p.fail(e, "the attribute %s of <%s> is not supported", a.name, e.name)
		}
	}
	for item := range strings.FieldsSeq(s.attributes) {
		if name, required := strings.CutSuffix(item, "!"); required && !e.has(name) {
			p.fail(e, "<%s> needs the attribute %s", e.name, name)
			ok = false
		}
	}
	p.expand(e)
	if e.text != "" && !listed(s.children, "#") {
		p.fail(e, "<%s> cannot contain text", e.name)
	}
	e.children = slices.DeleteFunc(e.children, func(child *element) bool {
		if !p.check(child) {
			return true
		}
		if _, statement := statementShape(child.name); statement && listed(s.children, "*") || listed(s.children, child.name) {
			return false
		}
		p.fail(child, "<%s> is not supported inside <%s>", child.name, e.name)
		return true
	})
	return ok
}

// choice returns the place of an attribute's value in a list.
func (p *Program) choice(e *element, name, fallback string, values ...string) int {
	i := slices.Index(values, e.getOr(name, fallback))
	if i < 0 {
		p.fail(e, "%s of <%s> must be one of %s, not %q", name, e.name, strings.Join(values, ", "), e.get(name))
	}
	return max(i, 0)
}

func (p *Program) flag(e *element, name string, fallback bool) bool {
	if !e.has(name) {
		return fallback
	}
	return p.choice(e, name, "", "no", "yes") == 1
}

// color returns the two bits for the color in an attribute.
func (p *Program) color(e *element, name string, fallback opcode) opcode {
	if !e.has(name) {
		return fallback
	}
	return opcode(p.choice(e, name, "", "gray", "black", "white", "g", "b", "w") % 3)
}
