package driver

import (
	"cmp"
	"errors"
	"io"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lang/eredmel"
	"github.com/fealty/fealty/internal/macro/core"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/macro/script"
	"github.com/fealty/fealty/internal/macro/sentence"
	"github.com/fealty/fealty/internal/source"
)

// Program is a script to run by itself.
type Program struct {
	File       Input
	CheckOnly  bool // its syntax
	Preprocess bool // print an Eredmel file's .edc form
	AllowExec  bool
	Budget     int
	Output     io.Writer
}

// IsProgram reports whether a file's name is that of a language that runs by itself.
func IsProgram(name string) bool {
	return source.HasExtension(name, script.Extension) || eredmel.IsFile(name)
}

// RunProgram runs a script. Every fault is in the outcome's Log.
func RunProgram(p Program) *Outcome {
	o := &Outcome{job: Job{Features: p.File}}
	host := module.NewHost(nil, core.Functions, p.Output, p.Budget)
	host.ReadFile = source.ReadFile
	host.Warn = func(at source.Excerpt, message string) {
		o.Log.Warnf(o.locate(at, nil, source.Called), diag.Script, "%s", message)
	}
	err := p.run(host, source.Decode(p.File.Name, p.File.Data))
	if fault, ok := errors.AsType[*module.Error](err); ok {
		o.Log.Errorf(o.locate(fault.Place, fault.Calls, cmp.Or(fault.Way, source.Called)), fault.Code, "%s", fault.Message).Detail(fault.Detail)
	} else if err != nil {
		o.Log.Errorf(source.Span{}, diag.File, "%v", err)
	}
	return o
}

func (p *Program) run(host *module.Host, file *source.File) error {
	macros := sentence.Macros{Allowed: p.AllowExec, Alone: true}
	defer macros.Close()
	switch isEredmel := eredmel.IsFile(file.Path); {
	case !isEredmel && p.CheckOnly:
		return script.Check(host, file)
	case !isEredmel:
		return new(script.Scripts).Main(host, file)
	case p.CheckOnly:
		return macros.Check(host, file)
	case !p.Preprocess:
		return macros.Run(host, file)
	}
	compiled, err := macros.Preprocess(host, file)
	if err == nil {
		_, err = io.WriteString(host.Output, compiled)
	}
	return err
}

func (o *Outcome) locate(place source.Excerpt, calls []source.Excerpt, way source.Way) source.Span {
	span, _ := o.Files.Locate(place, calls, source.Cause{}, way) // Past the limit, the message has a place further out.
	return span
}
