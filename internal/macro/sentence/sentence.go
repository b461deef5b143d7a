// Package sentence lets Eredmel's macros give feature code new statements.
package sentence

import (
	"errors"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lang/eredmel"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// Macros are those of one run, which share one interpreter. They are a module.Sentences.
type Macros struct {
	// Allowed says that the user lets the source run programs.
	Allowed bool
	// Alone says that the program is not feature code.
	Alone bool

	host        *module.Host
	interpreter *eredmel.Interpreter
	java        java
}

func (m *Macros) start(host *module.Host) *eredmel.Interpreter {
	if m.interpreter == nil {
		m.host, m.interpreter = host, eredmel.New(eredmel.Config{
			ReadFile: host.ReadFile, LoadNative: m.loadNative, Output: host.Output, Steps: &host.Steps, Hosted: !m.Alone,
		})
	}
	return m.interpreter
}

// located turns the interpreter's error into one that the expander can place.
func located(err error) error {
	fault, ok := errors.AsType[*eredmel.Error](err)
	if !ok {
		return err
	}
	e := &module.Error{Code: diag.Script}
	if cause, ok := errors.AsType[*module.Error](err); ok {
		if e = cause; e.Code == "" {
			e.Code = diag.Script
		}
	} else if errors.Is(err, eredmel.ErrBudget) {
		e = module.OverBudget("")
	} else if errors.Is(err, eredmel.ErrDepth) {
		e = &module.Error{Code: diag.Limit, Fatal: true, Detail: []string{"does a macro use itself without end?"}}
	}
	e.Message, e.Place, e.Calls, e.Way = fault.Message, fault.Place, fault.Uses, source.Matched
	return e
}

// Active reports whether any Eredmel has run.
func (m *Macros) Active() bool { return m.interpreter != nil }

// Load is a module.Loader. The file's macros are sentences, so it has no functions.
func (m *Macros) Load(host *module.Host, file *source.File) (map[string]module.Function, error) {
	text, err := m.start(host).Run(file)
	if err != nil {
		return nil, located(err)
	}
	offset := uint32(0)
	for line := range strings.Lines(text.String()) {
		if content := strings.TrimSpace(line); content != "" && content[0] != '#' {
			place, uses := text.Origin(offset, offset+uint32(len(content)))
			return nil, &module.Error{
				Message: "no macro matches this line", Code: diag.Script, Place: place, Calls: uses, Way: source.Matched,
				Detail: []string{"load takes only definitions; include a file that has feature code too"},
			}
		}
		offset += uint32(len(line))
	}
	return nil, nil
}

// Translate returns the feature code that an Eredmel file gives, and any other file as it is.
func (m *Macros) Translate(host *module.Host, file *source.File) (*source.File, error) {
	if !eredmel.IsFile(file.Path) {
		return file, nil
	}
	text, err := m.start(host).Run(file)
	return &source.File{Path: file.Path, Text: text.String(), Origin: text.Origin}, located(err)
}

// Offer returns the feature code that a sentence gives, or nil if no macro matches it.
func (m *Macros) Offer(sentence string, at source.Excerpt) (*source.File, error) {
	text, matched, err := m.interpreter.Offer(sentence, at)
	if !matched {
		return nil, located(err)
	}
	return &source.File{Path: at.File.Path, Text: text.String(), Generated: true, Origin: text.Origin}, nil
}

// Run runs a program by itself.
func (m *Macros) Run(host *module.Host, file *source.File) error {
	_, err := m.start(host).Run(file)
	return located(err)
}

// Check finds the faults of a program's statements, and runs nothing.
func (m *Macros) Check(host *module.Host, file *source.File) error {
	return located(m.start(host).Check(file))
}

// Preprocess returns a program's .edc form.
func (m *Macros) Preprocess(host *module.Host, file *source.File) (string, error) {
	text, err := m.start(host).Preprocess(file)
	return text, located(err)
}
