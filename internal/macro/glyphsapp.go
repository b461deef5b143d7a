package macro

import (
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/glyphsapp"
	"github.com/fealty/fealty/internal/source"
)

// glyphsSyntax is the state of the syntax of the Glyphs editor.
type glyphsSyntax struct {
	glyphsapp.Lowering
	catalog     glyphsapp.Catalog
	expressions map[source.Excerpt]*glyphsapp.Expression
}

func (x *Expander) startGlyphsSyntax() {
	config := glyphsapp.Config{Symbols: x.Alphabet.Symbols, Log: x.Log, Charge: x.charge}
	if x.Host != nil && x.Host.Font != nil {
		config.Axes = x.Host.Font.Axes()
		config.DesignUnits = x.Designspace || x.Host.Font.Table("avar") != nil
	}
	x.Alphabet.Variable = len(config.Axes) > 0
	x.glyphs.Lowering = glyphsapp.NewLowering(config)
}

// Run returns the tokens up to the next that ends a run, valid until the next call.
func (x *Expander) Run() []lex.Token {
	for !x.glyphs.Pending() {
		if run := x.read(); !x.glyphs.Take(run, x.expanded) {
			return run
		}
	}
	return x.glyphs.Next()
}

// predicate expands $[…] to bare names.
func (x *Expander) predicate(t lex.Token) {
	c, text := call{name: "$[…]", span: t.Span}, x.Files.Text(t.Span)
	names, err := x.glyphs.catalog.Select(x.Host, text[len("$["):len(text)-1])
	if err == nil {
		err = x.expandGlyphs(&c, names...)
	}
	if err != nil {
		x.report(&c, err)
		x.run = append(x.run, lex.Token{Span: t.Span, Kind: lex.Invalid})
	}
}

// evaluateWithProperties evaluates an expression that may hold the likes of a:width.
func (x *Expander) evaluateWithProperties(text source.Excerpt) (any, error) {
	e, known := x.glyphs.expressions[text]
	if !known {
		if x.glyphs.expressions == nil {
			x.glyphs.expressions = map[source.Excerpt]*glyphsapp.Expression{}
		}
		e = glyphsapp.FindProperties(x.Host.Font, text)
		x.glyphs.expressions[text] = e
	}
	if e == nil {
		return x.Evaluate(x.Host, text, x.variableValue)
	}
	return x.Evaluate(x.Host, e.Text, e.Variables(x.Host, x.variableValue))
}
