package core

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/macro/module"
)

// ofUFO makes a function that needs the font's source.
func ofUFO(least, most int, body func(*call) any) module.Function {
	return function(least, most, func(c *call) any {
		if c.UFO == nil {
			c.err = &module.Error{Message: "this needs the font's UFO, which --ufo names"}
			return nil
		}
		return body(c)
	})
}

// whole rounds as font builders do.
func whole(v float64) float64 { return math.Floor(v + 0.5) }

// sourceGlyph finds a glyph of the UFO by any of its names, or returns nil.
func (c *call) sourceGlyph(name string) *ufo.Glyph {
	a := c.alias(name)
	for _, known := range [...]string{a.Development, name, a.Production} {
		if g := c.UFO.Glyph(known); g != nil {
			return g
		}
	}
	return nil
}

// one reads an argument that is one name.
func (c *call) one(i int) string {
	names := c.list(i)
	if len(names) != 1 {
		c.failf(i, "expected one glyph, found a list of %d", len(names))
		return ""
	}
	return names[0]
}

// anchorsOf gives none for a glyph that only the font has.
func (c *call) anchorsOf(name string) []ufo.Anchor {
	if g := c.sourceGlyph(name); g != nil && c.spend(len(g.Anchors)) {
		return g.Anchors
	}
	return nil
}

func (c *call) spend(steps int) bool {
	c.Steps -= steps
	return c.step()
}

// findAnchor takes the last of a name, as ufo2ft does.
func (c *call) findAnchor(glyph, name string) (ufo.Anchor, bool) {
	for _, a := range slices.Backward(c.anchorsOf(glyph)) {
		if a.Name == name {
			return a, true
		}
	}
	return ufo.Anchor{}, false
}

// knownGlyph reads the first argument.
func (c *call) knownGlyph() string {
	name := c.one(0)
	if !c.has(name) && c.sourceGlyph(name) == nil {
		c.failf(0, "neither the font nor the UFO has a glyph named %.100q", name)
	}
	return name
}

func (c *call) position() (x, y float64) {
	glyph, name := c.knownGlyph(), c.text(1)
	a, ok := c.findAnchor(glyph, name)
	if !ok {
		c.failf(1, "the glyph %.100q has no anchor %.100q", glyph, name)
	}
	return whole(a.X), whole(a.Y)
}

func anchor(c *call) any {
	x, y := c.position()
	return module.ValueRecord(fmt.Sprintf("<anchor %d %d>", int(x), int(y)))
}

func anchorx(c *call) any { x, _ := c.position(); return x }
func anchory(c *call) any { _, y := c.position(); return y }

func hasanchor(c *call) any {
	_, ok := c.findAnchor(c.knownGlyph(), c.text(1))
	return ok
}

func anchors(c *call) any {
	var names []string
	seen := map[string]bool{"": true}
	for _, a := range c.anchorsOf(c.knownGlyph()) {
		if !seen[a.Name] {
			seen[a.Name], names = true, append(names, a.Name)
		}
	}
	return names
}

func withanchor(c *call) any {
	name := c.text(0)
	all, _ := glyphs(c).([]string)
	return filter(all, func(glyph string) bool { _, ok := c.findAnchor(glyph, name); return ok && c.step() })
}

func groups(c *call) any { return slices.Sorted(maps.Keys(c.UFO.Groups)) }

// group leaves out the members that the font lacks, such as skipped glyphs.
func group(c *call) any {
	members, ok := c.UFO.Groups[c.text(0)]
	if !ok {
		c.failf(0, "the UFO has no group %.100q", c.text(0))
	}
	var names []string
	for _, name := range members {
		if g, ok := c.Font.GlyphID(name); c.step() && ok {
			names = append(names, c.Font.GlyphName(g))
		}
	}
	return names
}

// side reads a glyph or a group, and returns the UFO's name for it.
func (c *call) side(i int) string {
	name := c.one(i)
	if g := c.sourceGlyph(name); g != nil {
		return g.Name
	}
	if _, isGroup := c.UFO.Groups[name]; !isGroup && !c.has(name) {
		c.failf(i, "the UFO has no glyph or group named %.100q", name)
	}
	return name
}

func (l *library) kerning(c *call) any {
	if l.kerner == nil {
		l.kerner = c.UFO.Kerner()
	}
	return whole(l.kerner(c.side(0), c.side(1)))
}

// kerned lists the first sides of the pairs, or the second sides that follow one.
func kerned(c *call) any {
	sides := maps.Keys(c.UFO.Kerning)
	if len(c.args) == 1 {
		sides = maps.Keys(c.UFO.Kerning[c.side(0)])
	}
	return filter(slices.Sorted(sides), func(name string) bool {
		_, isGroup := c.UFO.Groups[name]
		return c.step() && (isGroup || c.has(name))
	})
}

func info(c *call) any    { return c.property(c.UFO.Info, "fontinfo.plist") }
func lib(c *call) any     { return c.property(c.UFO.Lib, "lib.plist") }
func hasinfo(c *call) any { return c.holds(c.UFO.Info) }
func haslib(c *call) any  { return c.holds(c.UFO.Lib) }

func (c *call) holds(root any) bool {
	value, _ := c.follow(root)
	return value != nil
}

// follow takes the arguments for keys and indexes. It returns nil and the argument that leads nowhere.
func (c *call) follow(value any) (any, int) {
	for i, arg := range c.args {
		dict, _ := value.(map[string]any)
		array, _ := value.([]any)
		if index, isNumber := arg.(float64); !isNumber {
			value = dict[c.text(i)]
		} else if value = nil; index >= 0 && index < float64(len(array)) && index == math.Trunc(index) {
			value = array[int(index)]
		}
		if value == nil {
			return nil, i
		}
	}
	return value, max(len(c.args)-1, 0)
}

func (c *call) property(root any, file string) any {
	value, last := c.follow(root)
	switch value := value.(type) {
	case nil:
		c.failf(last, "%s has no value for %.100q", file, module.Text(c.args[last]))
	case bool, float64:
		return value
	case int64:
		return float64(value)
	case string:
		c.spend(len(value) / 16)
		return module.Quoted(value)
	case map[string]any:
		c.spend(len(value))
		return slices.Sorted(maps.Keys(value))
	case []any:
		return c.array(value, last)
	default:
		c.failf(last, "feature code has no use for binary data")
	}
	return nil
}

// array gives strings as a list, and numbers as tokens.
func (c *call) array(items []any, argument int) any {
	var names, numbers []string
	c.spend(len(items))
	for _, item := range items {
		if name, ok := item.(string); ok {
			names = append(names, name)
		} else if v, ok := ufo.Number(item); ok && math.Abs(v) < math.MaxFloat64 {
			numbers = append(numbers, module.Text(v))
		}
	}
	switch len(items) {
	case len(names):
		return names
	case len(numbers):
		return module.Tokens(strings.Join(numbers, " "))
	}
	c.failf(argument, "this is an array of %d values: add the index of one", len(items))
	return nil
}
