// Package script makes FeatureScript's functions macro functions, and evaluates ${…}.
package script

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	fs "github.com/fealty/fealty/internal/lang/featurescript"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// Extension ends the name of a FeatureScript file.
const Extension = ".fs"

// Scripts are those of one run, which share one machine. The zero value has none.
type Scripts struct {
	host        *module.Host
	machine     *fs.Machine
	fontModule  *fs.Module
	record      fs.Tag
	tokens      fs.Tag
	expressions map[source.Excerpt]*fs.Embedded
}

// run enters the machine, and starts it first if need be.
func (s *Scripts) run(host *module.Host, body func(m *fs.Machine)) error {
	if s.machine == nil {
		s.host, s.expressions = host, map[source.Excerpt]*fs.Embedded{}
		s.machine = fs.New(fs.Config{Import: s.importFile, Warn: host.Warn, Output: host.Output, Steps: &host.Steps, Budget: host.Budget})
		s.addFontModule()
	}
	return located(s.machine.Run(func() { body(s.machine) }))
}

// located turns the machine's error into one that the expander can place.
func located(err error) error {
	fault, ok := errors.AsType[*fs.Error](err)
	if !ok {
		return err
	}
	e := &module.Error{Message: fault.Message, Code: diag.Script}
	if cause, ok := errors.AsType[*module.Error](fault.Cause); ok && (cause.Fatal || cause.Reported) {
		e = cause
	} else if fault.Kind == fs.OverBudget {
		e = module.OverBudget("%s", fault.Message)
	} else if name, ok := errors.AsType[fs.UnknownName](fault.Cause); ok {
		e.Unknown = string(name)
	}
	e.Place, e.Calls = fault.Place, fault.Calls
	return e
}

// importFile reads only FeatureScript, so that a script cannot get other files quoted in messages.
func (s *Scripts) importFile(from *source.File, path string) (*source.File, error) {
	if !source.HasExtension(path, Extension) {
		return nil, fmt.Errorf(`cannot import %q: a path is "font", starts with "onshape/std/", or ends in %s`, path, Extension)
	}
	if path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/")); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.Path), path)
	}
	data, err := s.host.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %s", path, source.Reason(err))
	}
	return source.Decode(path, data), nil
}

// Load is a module.Loader.
func (s *Scripts) Load(host *module.Host, file *source.File) (map[string]module.Function, error) {
	functions := map[string]module.Function{}
	err := s.run(host, func(m *fs.Machine) {
		for name, function := range m.Functions(m.Load(file)) {
			functions[name] = func(_ *module.Host, args []any) (result any, err error) {
				err = s.run(host, func(m *fs.Machine) {
					values := make([]fs.Value, len(args))
					for i, arg := range args {
						values[i] = s.value(arg)
					}
					result = s.result(m.Call(function(), values...))
				})
				return result, err
			}
		}
	})
	return functions, err
}

// Evaluate is a module.Evaluator.
func (s *Scripts) Evaluate(host *module.Host, text source.Excerpt, variable module.Variables) (result any, err error) {
	err = s.run(host, func(m *fs.Machine) {
		expression := s.expressions[text]
		if expression == nil {
			expression = m.Embed(text, s.fontModule)
			s.expressions[text] = expression
		}
		result = s.result(m.Evaluate(expression, func(name string, at source.Excerpt) (fs.Value, bool) {
			var value any
			var err error
			m.Outside(func() { value, err = variable(name, at) })
			s.raise(err)
			return s.value(value), value != nil
		}))
	})
	return result, err
}

// Main calls a program's function main.
func (s *Scripts) Main(host *module.Host, file *source.File) error {
	return s.run(host, func(m *fs.Machine) {
		main, ok := m.Main(m.Load(file))
		if !ok {
			m.Raise(errors.New("the program has no function main"), true)
		}
		m.Call(main)
	})
}

// Check only parses a program.
func Check(host *module.Host, file *source.File) error { return located(fs.Check(file, host.Warn)) }

func (s *Scripts) raise(err error) {
	if err != nil {
		fault, ok := errors.AsType[*module.Error](err)
		s.machine.Raise(err, ok && (fault.Fatal || fault.Reported))
	}
}
