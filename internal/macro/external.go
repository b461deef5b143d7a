package macro

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// applyExternal calls a function that knows no tokens.
func (x *Expander) applyExternal(f module.Function, c *call) bool {
	args := make([]any, len(c.args))
	for i := range args {
		args[i] = x.argument(&c.args[i])
	}
	result, err := f(x.Host, args)
	if err == nil {
		err = x.expandResult(c, result)
	}
	if err != nil {
		x.report(c, err)
	}
	return err == nil
}

func (x *Expander) argument(it *item) any {
	switch it.kind {
	case glyphItem:
		return module.Glyph(x.Alphabet.Name(it.tokens[0].Symbol()))
	case listItem:
		names := make([]string, len(it.members()))
		for i, t := range it.members() {
			names[i] = x.Alphabet.Name(t.Symbol())
		}
		return names
	case numberItem:
		return x.number(it.tokens[0])
	case stringItem:
		return x.Alphabet.Name(it.tokens[0].Symbol())
	case recordItem:
		return module.ValueRecord(x.spell(it.tokens))
	case blockItem:
		x.chargeSearch(it.span, len(it.block.Text()))
		return module.Tokens(lex.WithoutComments(it.block.Text()))
	}
	return module.Tokens(x.spell(it.tokens))
}

func (x *Expander) number(t lex.Token) float64 {
	if t.Kind != lex.Float {
		return float64(t.Value)
	}
	value, _ := strconv.ParseFloat(x.Alphabet.Name(t.Symbol()), 64) // The lexer checked the form.
	return value
}

func (x *Expander) expandResult(c *call, result any) error {
	switch result := result.(type) {
	case nil:
	case string:
		x.expandText(c, result)
	case module.Quoted:
		if strings.Contains(string(result), `"`) {
			return errors.New("a string of feature code cannot hold the quotation mark that this one has")
		}
		x.expandText(c, `"`+string(result)+`"`)
	case module.Tokens:
		x.expandText(c, string(result))
	case module.ValueRecord:
		x.expandText(c, string(result))
	case module.Glyph:
		return x.expandGlyphs(c, string(result))
	case []string:
		x.run = append(x.run, lex.Token{Span: c.span, Kind: lex.LeftBracket, Detail: lex.Detail{Flags: lex.Expanded}})
		err := x.expandGlyphs(c, result...)
		x.run = append(x.run, lex.Token{Span: c.span, Kind: lex.RightBracket, Detail: lex.Detail{Flags: lex.Expanded}})
		return err
	case bool:
		return x.expandGlyphs(c, strconv.FormatBool(result))
	case int:
		return x.expandNumber(c, float64(result))
	case float64:
		return x.expandNumber(c, result)
	default:
		return fmt.Errorf("it returned %s, which feature code has no use for", module.Describe(result))
	}
	return nil
}

func (x *Expander) expandText(c *call, text string) {
	file := &source.File{Path: "<" + c.name + ">", Text: text, Generated: true}
	x.push(file.Whole(), source.Cause{From: c.span, Way: source.Called}, x.top().locals)
}

func (x *Expander) expandGlyphs(c *call, names ...string) error {
	if slices.Contains(names, "") {
		return errors.New("it returned a glyph without a name")
	}
	size := 0
	for _, name := range names {
		size += 1 + len(name)/16
	}
	if x.charge(c.span, size) {
		x.run = intern.Grow(x.run, len(names)+1)
		for _, name := range names {
			x.run = append(x.run, x.glyphToken(name, c.span))
		}
	}
	return nil
}

func (x *Expander) expandNumber(c *call, value float64) error {
	t := lex.Token{Span: c.span, Kind: lex.Number, Detail: lex.Detail{Flags: lex.Expanded}}
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("it returned %v, which is not a finite number", value)
	case value == math.Trunc(value) && math.Abs(value) <= math.MaxInt32:
		t.Value = int32(value)
	default:
		t.Kind, t.Value, t.Flags = lex.Float, int32(x.Alphabet.Intern(module.Text(value))), lex.Expanded|lex.Computed
	}
	x.run = append(x.run, t)
	return nil
}

func (x *Expander) report(c *call, err error) {
	fault, _ := errors.AsType[*module.Error](err)
	fault = cmp.Or(fault, &module.Error{})
	at, report, message := c.span, x.Log.Errorf, fmt.Sprintf("%s: %v", c.name, err)
	switch {
	case fault.Reported:
		return
	case fault.Unknown != "":
		x.ReportUnset(lex.Token{Span: x.locate(fault.Place, fault.Calls, fault.Way), Value: int32(x.Alphabet.Intern(fault.Unknown))})
		return
	case fault.Place.File != nil:
		at, message = x.locate(fault.Place, fault.Calls, fault.Way), fault.Message
	case 0 < fault.Argument && fault.Argument <= len(c.args):
		at = c.args[fault.Argument-1].span
	}
	if fault.Fatal {
		report = x.Log.Fatalf
	}
	report(at, cmp.Or(fault.Code, diag.Call), "%s", message).Detail(fault.Detail)
}
