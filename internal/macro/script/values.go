package script

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	fs "github.com/fealty/fealty/internal/lang/featurescript"
	"github.com/fealty/fealty/internal/macro/module"
)

// value converts what the macro layer gives. Glyphs and strings get no tag, since a
// tagged string equals no literal and finds no key that a script has written.
func (s *Scripts) value(from any) fs.Value {
	switch from := from.(type) {
	case module.Glyph:
		if from == "true" || from == "false" {
			return fs.Boolean(from == "true")
		}
		return fs.String(string(from))
	case string:
		return fs.String(from)
	case module.Quoted:
		return fs.String(string(from))
	case module.ValueRecord:
		return fs.String(string(from)).Tagged(s.record)
	case module.Tokens:
		return fs.String(string(from)).Tagged(s.tokens)
	case bool:
		return fs.Boolean(from)
	case int:
		return fs.Number(float64(from))
	case float64:
		if from != from {
			s.raise(errors.New("the result is not a number"))
		}
		return fs.Number(from)
	case []string:
		names := make([]fs.Value, len(from))
		for i, name := range from {
			names[i] = fs.String(name)
		}
		return s.machine.Array(names)
	case map[string]module.Function:
		return s.machine.Record(slices.Sorted(maps.Keys(from)), func(name string) fs.Value {
			return s.machine.Function(name, func(_ *fs.Machine, args []fs.Value) fs.Value { return s.call(from[name], args) })
		})
	}
	return fs.Value{}
}

// result converts a value for the macro layer.
func (s *Scripts) result(v fs.Value) any {
	switch v.Kind() {
	case fs.KindUndefined:
		return nil
	case fs.KindBoolean:
		return v.Bool()
	case fs.KindNumber:
		return v.Float()
	case fs.KindString:
		return v.Text()
	case fs.KindArray:
		names := make([]string, len(v.Elements()))
		for i, element := range v.Elements() {
			if element.Kind() != fs.KindString {
				s.raise(fmt.Errorf("an array is a glyph list, which holds strings, and element %d is of type %s", i, element.Kind()))
			}
			names[i] = element.Text()
		}
		return names
	}
	s.raise(fmt.Errorf("feature code has no use for a value of type %s", v.Kind()))
	return nil
}

// call calls a macro function from a script.
func (s *Scripts) call(function module.Function, values []fs.Value) fs.Value {
	args := make([]any, len(values))
	for i, v := range values {
		switch args[i] = s.result(v); arg := args[i].(type) {
		case nil:
			args[i] = module.Tokens("")
		case bool:
			args[i] = module.Glyph(fmt.Sprint(arg))
		case []string:
			s.machine.Spend(8 * len(arg))
		}
	}
	var result any
	var err error
	s.machine.Spend(40)
	s.machine.Outside(func() { result, err = function(s.host, args) })
	s.raise(err)
	if glyph, ok := result.(module.Glyph); ok {
		result = string(glyph)
	}
	return s.value(result)
}

// addFontModule exports the font, and each function of the core library with the
// font as its first parameter.
func (s *Scripts) addFontModule() {
	m := s.machine
	s.fontModule = m.Library("font")
	s.record, s.tokens = m.AddType(s.fontModule, "ValueRecord"), m.AddType(s.fontModule, "Tokens")
	s.fontModule.AddConstant("font", m.Builtin(s.host.Font))
	for name := range s.host.Core() {
		function := func(host *module.Host, args []any) (any, error) { return host.CallCore(name, args) }
		s.fontModule.AddFunction(name, func(_ *fs.Machine, args []fs.Value) fs.Value {
			if len(args) == 0 || args[0].Kind() != fs.KindBuiltin {
				s.raise(fmt.Errorf("%s takes the font first, as in font->%[1]s(…)", name))
			}
			if s.host.Font == nil {
				s.raise(errors.New("there is a font only while feature code is compiled"))
			}
			return s.call(function, args[1:])
		})
	}
}
