package fealty

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/macro/module"
)

// Function is a macro function written in Go. Its result takes the place of the call:
//
//   - a string, [Tokens] or [ValueRecord] is read as feature code
//   - a [Glyph] is that glyph, and a []string is a glyph list
//   - an int or float64 is a number, and a bool is true or false
//   - nil is nothing
//
// An error is reported at the call.
type Function func(call Call) (any, error)

// Call is one call of a [Function]. It is valid until the function returns.
type Call struct {
	// Args holds each parameter as a [Glyph], a []string for a glyph list or class,
	// a float64, a string, a [ValueRecord] or [Tokens].
	Args []any

	host *module.Host
}

// Core calls a function of the core library, which knows the font. Its name has no
// "core.", as in call.Core("advance", "a"). A measure or a count is an int.
func (c Call) Core(function string, args ...any) (any, error) { return c.host.CallCore(function, args) }

// Glyph is a string type for a glyph's name. The font need not have the glyph.
type Glyph = module.Glyph

// ValueRecord is a string type for the text of a value record or anchor, such as "<0 0 10 0>".
type ValueRecord = module.ValueRecord

// Tokens is a string type for feature code, such as that of a parameter in braces.
type Tokens = module.Tokens

func (o *Options) macroFunctions() (map[string]module.Function, error) {
	for _, name := range slices.Sorted(maps.Keys(o.Variables)) {
		if !lex.IsFunctionName(name) {
			return nil, fmt.Errorf("%q cannot be the name of a variable", name)
		}
	}
	functions := make(map[string]module.Function, len(o.Functions))
	for _, name := range slices.Sorted(maps.Keys(o.Functions)) {
		function := o.Functions[name]
		if !lex.IsFunctionName(name) || macro.IsReserved(name) {
			return nil, fmt.Errorf("%q cannot be the name of a function", name)
		} else if function == nil {
			return nil, fmt.Errorf("the function %s is nil", name)
		}
		functions[name] = func(host *module.Host, args []any) (any, error) { return function(Call{args, host}) }
	}
	return functions, nil
}
