// Package python makes the functions of Python files macro functions.
package python

import (
	"cmp"
	"fmt"
	"time"

	"github.com/fealty/fealty/internal/lang/native"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// Modules are those of one run, which share one interpreter.
type Modules struct {
	// Allowed says that the user lets the source run programs.
	Allowed bool
	// Interpreter is a program's name or path, or empty for python3.
	Interpreter string

	worker  *native.Worker
	loaded  int
	timeout time.Duration // of one call; tests set it beforehand
}

// Load is a module.Loader.
func (m *Modules) Load(host *module.Host, file *source.File) (map[string]module.Function, error) {
	if !m.Allowed {
		return nil, module.Refusal("a Python module")
	}
	if m.worker == nil {
		interpreter := cmp.Or(m.Interpreter, "python3")
		m.timeout = cmp.Or(m.timeout, host.Timeout())
		worker, err := native.Start(native.PythonCommand(interpreter), host.Output, m.timeout)
		if err != nil {
			return nil, &module.Error{
				Message: fmt.Sprintf("cannot run Python: %v", err), Detail: []string{"--python PROGRAM names another interpreter"},
			}
		}
		m.worker = worker
	}
	m.loaded++
	number := m.loaded
	names, err := m.request(host, native.Message{Load: file.Path, Source: []byte(file.Text), Module: number})
	list, _ := names.([]string)
	functions := map[string]module.Function{}
	for _, name := range list {
		functions[name] = func(host *module.Host, args []any) (any, error) {
			return m.request(host, native.Message{Module: number, Function: name, Args: args})
		}
	}
	return functions, err
}

// Close ends the interpreter, if one was started.
func (m *Modules) Close() {
	if m.worker != nil {
		m.worker.Close()
	}
}

func (m *Modules) request(host *module.Host, request native.Message) (any, error) {
	value, err := m.worker.Request(request, func(name string, args []any) (any, error) {
		for i := range args {
			args[i] = fromJSON(args[i])
		}
		return host.CallCore(name, args)
	})
	return fromJSON(value), module.WorkerError(err, "Python", m.timeout)
}

// fromJSON makes a list of strings a glyph list.
func fromJSON(value any) any {
	list, ok := value.([]any)
	if !ok {
		return value
	}
	names := make([]string, len(list))
	for i, name := range list {
		names[i], _ = name.(string)
	}
	return names
}
