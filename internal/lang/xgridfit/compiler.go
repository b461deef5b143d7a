package xgridfit

import (
	"math"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lang/xgridfit/expression"
)

type control struct {
	name  string
	value int
}

// A compiler holds the declarations of a program and the code made so far.
type compiler struct {
	*Program
	*routine // being compiled

	root, prepNode           *element
	defaults, macros, glyphs map[string]*element
	named                    map[string]*function
	globals                  *scope
	controls                 []control
	defaultColor             opcode
	autoColor                bool
	trees                    map[string]*expression.Node
	examined                 map[*expression.Node]bool // for likely slips

	functions []*routine // by number
	prep      *routine
	limits    font.HintLimits
	nextSlot  int
	twilight  bool // whether a command may select that zone
	largest   int  // of all pushed numbers

	at       *element // to blame
	depth    int
	inlining []*element
	inGlyph  bool
}

func newCompiler(p *Program, root *element) *compiler {
	c := &compiler{
		Program: p, root: root, at: root, nextSlot: firstSlot,
		defaults: map[string]*element{}, macros: map[string]*element{}, glyphs: map[string]*element{},
		named: map[string]*function{}, trees: map[string]*expression.Node{}, examined: map[*expression.Node]bool{},
	}
	c.globals = c.newScope(nil)
	c.runTimeFunctions()
	for _, e := range root.children {
		c.declareTop(e)
	}
	c.declare(root, c.globals)
	return c
}

func (c *compiler) declareTop(e *element) {
	again := false
	switch name := e.getOr("name", e.get("ps-name")); e.name {
	case "default":
		c.declareDefault(e)
	case "control-value":
		c.color(e, "color", 0)
		c.define(e, c.globals, &symbol{kind: controlSymbol, index: len(c.controls), node: e})
		c.controls = append(c.controls, control{name, c.integer(e, "value", math.MinInt16, math.MaxInt16)})
	case "macro":
		again, c.macros[name] = c.macros[name] != nil, e
	case "glyph":
		again, c.glyphs[name] = c.glyphs[name] != nil, e
	case "function":
		again, c.named[name] = c.named[name] != nil, &function{node: e, number: len(c.functions)}
		c.functions = append(c.functions, &routine{})
	case "pre-program":
		again, c.prepNode = c.prepNode != nil, e
	case "no-compile":
		for _, glyph := range e.children {
			c.declareTop(glyph)
		}
	}
	if again {
		c.fail(e, "this <%s> is already defined", e.name)
	}
}

func (c *compiler) declareDefault(e *element) {
	kind := e.get("type")
	c.defaults[kind] = e
	switch kind {
	case "color":
		if c.autoColor = e.get("value") == "auto"; !c.autoColor {
			c.defaultColor = c.color(e, "value", 0)
		}
	case "cleartype", "assume-always-y", "init-graphics":
		c.flag(e, "value", false)
	case "max-storage":
		c.limits.Storage = max(c.limits.Storage, c.integer(e, "value", 0, math.MaxUint16))
	case "max-stack":
		c.limits.Stack = max(c.limits.Stack, c.integer(e, "value", 0, math.MaxUint16))
	case "max-twilight-points":
		c.limits.Twilight = c.integer(e, "value", 0, math.MaxUint16)
	default:
		if graphicsSlot(kind) < 0 {
			c.fail(e, "the default %s is not supported", kind)
		}
	}
}

func (c *compiler) setting(name string, fallback bool) bool {
	if e := c.defaults[name]; e != nil {
		return e.get("value") == "yes"
	}
	return fallback
}

// compile returns the code that body emits.
func (c *compiler) compile(e *element, body func()) *routine {
	outer, at, r := c.routine, c.at, &routine{}
	c.routine, c.at = r, e
	body()
	if len(r.branches) > 0 {
		c.fail(e, "an IF in this <%s> has no EIF", e.name)
	}
	c.limits.Stack = max(c.limits.Stack, r.peak)
	if max(r.peak, c.nextSlot) > math.MaxUint16 {
		c.fail(e, "this <%s> needs more stack or storage than a font can ask for", e.name)
	}
	for _, in := range r.code {
		c.largest = max(c.largest, int(in.value))
	}
	c.routine, c.at = outer, at
	return r
}

// compileShared compiles the functions and the pre-program, once.
func (c *compiler) compileShared() {
	if c.prep != nil {
		return
	}
	for _, e := range c.root.all("function") {
		c.compileFunction(c.named[e.get("name")])
	}
	c.prep = c.compile(c.root, func() {
		if c.setting("cleartype", false) {
			c.push(4, 3)
			c.emit(opINSTCTRL)
		}
		for slot, v := range &graphicsVariables {
			if e := c.defaults[v.name]; e != nil {
				c.at = e
				c.value(c.stateValue(e, "value", slot), c.globals)
				c.setState(slot)
			} else {
				c.push(slot, v.initial)
				c.emit(opWS)
			}
		}
		c.initialize(c.root, c.globals)
		if c.prepNode != nil {
			c.body(c.prepNode, c.newScope(c.globals))
		}
		c.copyState(0, savedOffset)
	})
}

func (c *compiler) compileGlyph(e *element) []byte {
	slot := c.nextSlot
	c.inGlyph = true
	r := c.compile(e, func() {
		assumeY := c.flag(e, "assume-y", c.setting("assume-always-y", false))
		if assumeY && e.first("set-vectors") == nil {
			c.emit(opSVTCA)
		}
		c.inline(e, &element{at: e.at}, c.globals)
		if assumeY && e.first("interpolate-untouched-points") == nil {
			c.emit(opIUP)
		}
	})
	c.nextSlot, c.inGlyph = slot, false
	var code []byte
	// In some rasterizers storage keeps what the last glyph wrote.
	if c.flag(e, "init-graphics", c.setting("init-graphics", true)) && r.readsState {
		code = encode(nil, c.compile(e, func() { c.call(resetStateFunction) }).code)
	}
	if code = encode(code, r.code); len(code) > math.MaxUint16 {
		c.fail(e, "the program of %s has %d bytes, but a glyph holds at most 65535", e.get("ps-name"), len(code))
	}
	return code
}
