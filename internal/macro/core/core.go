// Package core is the built-in library of macro functions.
package core

import (
	"errors"
	"fmt"

	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/macro/module"
)

// library has what the functions of one run remember.
type library struct {
	patterns map[string]*regex.Regexp
	kerner   func(first, second string) float64
}

// Functions returns the library for one run, by name without "core.".
func Functions() map[string]module.Function {
	l := &library{}
	return map[string]module.Function{
		"glyphs":    function(0, 0, glyphs),
		"union":     function(1, many, union),
		"intersect": function(1, many, intersect),
		"minus":     function(1, many, minus),
		"existing":  function(1, 1, existing),
		"count":     function(1, 1, count),
		"suffix":    function(2, 2, suffix),
		"unsuffix":  function(2, 2, unsuffix),
		"rename":    function(3, 3, l.rename),
		"refilter":  function(2, 2, l.refilter),
		"pairup":    function(4, 4, l.pairup),
		"unicodes":  function(1, 1, unicodes),
		"script":    function(1, 1, script),
		"category":  function(1, 1, category),
		"advance":   function(1, 1, advance),
		"xmin":      function(1, 1, xmin),
		"xmax":      function(1, 1, xmax),
		"ymin":      function(1, 1, ymin),
		"ymax":      function(1, 1, ymax),
		"devname":   function(1, 1, devname),
		"prodname":  function(1, 1, prodname),

		"anchor":     ofUFO(2, 2, anchor),
		"anchorx":    ofUFO(2, 2, anchorx),
		"anchory":    ofUFO(2, 2, anchory),
		"hasanchor":  ofUFO(2, 2, hasanchor),
		"anchors":    ofUFO(1, 1, anchors),
		"withanchor": ofUFO(1, 1, withanchor),
		"group":      ofUFO(1, 1, group),
		"groups":     ofUFO(0, 0, groups),
		"kerning":    ofUFO(2, 2, l.kerning),
		"kerned":     ofUFO(0, 1, kerned),
		"info":       ofUFO(0, many, info),
		"lib":        ofUFO(0, many, lib),
		"hasinfo":    ofUFO(1, many, hasinfo),
		"haslib":     ofUFO(1, many, haslib),
	}
}

const many = -1

// call reads a function's arguments. After a fault each accessor gives a harmless
// value, so a function need not check them one by one.
type call struct {
	*module.Host
	args []any
	err  error
}

func function(least, most int, body func(*call) any) module.Function {
	return func(host *module.Host, args []any) (any, error) {
		if err := module.CheckCount(len(args), least, most); err != nil {
			return nil, err
		}
		c := &call{Host: host, args: args}
		result := body(c)
		return result, c.err
	}
}

// failf blames argument i, counted from zero.
func (c *call) failf(i int, format string, args ...any) {
	if c.err == nil {
		c.err = &module.Error{Message: fmt.Sprintf(format, args...), Argument: i + 1}
	}
}

// check reports whether the call is still sound after err, which concerns argument i.
func (c *call) check(i int, err error) bool {
	if errors.Is(err, regex.ErrBudget) && c.err == nil {
		c.err = module.OverBudget("this regular expression takes too many steps")
	} else if err != nil {
		c.failf(i, "%v", err)
	}
	return c.err == nil
}

// list takes one glyph as a list too. Scripts give a glyph as a string.
func (c *call) list(i int) []string {
	switch arg := c.args[i].(type) {
	case []string:
		return arg
	case module.Glyph:
		return []string{string(arg)}
	case string:
		return []string{arg}
	}
	c.failf(i, "expected a glyph or a glyph list, found %s", module.Describe(c.args[i]))
	return nil
}

func (c *call) text(i int) string {
	switch arg := c.args[i].(type) {
	case string:
		return arg
	case module.Glyph:
		return string(arg)
	}
	c.failf(i, "expected a string, found %s", module.Describe(c.args[i]))
	return ""
}

func (c *call) has(name string) bool {
	_, ok := c.Font.GlyphID(name)
	return ok
}
