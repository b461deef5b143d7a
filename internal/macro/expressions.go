package macro

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// expression expands ${…}.
func (x *Expander) expression(t lex.Token) {
	reading, level := x.top().reading, len(x.frames)
	text := source.Excerpt{File: reading.File, Start: reading.Offset(t.Pos) + uint32(len("${")), End: reading.Offset(t.End) - 1}
	c := call{name: "${…}", span: t.Span}
	if x.depth >= maxNesting {
		x.Log.Fatalf(t.Span, diag.Limit, "expressions are nested more than %d deep", maxNesting)
		return
	}
	outer := x.calling
	defer func() { x.calling = outer }()
	x.calling = t.Span
	result, err := x.evaluateWithProperties(text)
	if err == nil {
		err = x.expandResult(&c, result)
	}
	if err != nil {
		x.report(&c, err)
		x.fail(t.Span)
	} else if len(x.frames) == level {
		x.endCall()
	}
}

// variableValue gives an expression a variable or, failing that, a module's functions.
func (x *Expander) variableValue(name string, at source.Excerpt) (any, error) {
	if value := x.lookUp(x.Alphabet.Intern(name)); value != nil {
		evaluated := x.evaluate(value, source.Cause{From: x.locate(at, nil, source.Called), Way: source.Substituted})
		if evaluated.kind == faultyItem || x.Log.Stopped() {
			return nil, &module.Error{Reported: true}
		}
		return x.argument(&evaluated), nil
	}
	if x.function(lex.NoSymbol); x.modules[name] != nil {
		return x.modules[name], nil
	}
	return nil, nil
}

// locate gives positions to a place in a script, and to the calls that led there
// from the call that is being expanded.
func (x *Expander) locate(place source.Excerpt, calls []source.Excerpt, way source.Way) source.Span {
	span, err := x.Files.Locate(place, calls, source.Cause{From: x.calling, Way: source.Called}, cmp.Or(way, source.Called))
	if err != nil {
		x.tooLarge(x.calling)
	}
	return span
}

// addFunctions files each function under its whole name, and under its module.
func (x *Expander) addFunctions(prefix string, functions map[string]module.Function) {
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		x.functions[x.Alphabet.Intern(prefix+name)] = &function{external: functions[name]}
		if owner, short, ok := strings.Cut(prefix+name, "."); ok {
			if x.modules[owner] == nil {
				x.modules[owner] = map[string]module.Function{}
			}
			x.modules[owner][short] = functions[name]
		}
	}
}
