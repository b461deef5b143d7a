package driver

import (
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/macro/core"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/macro/script"
	"github.com/fealty/fealty/internal/source"
)

// Program is a script to run by itself.
type Program struct {
	File      Input
	CheckOnly bool // its syntax
	Budget    int
	Output    io.Writer
}

// IsProgram reports whether a file's name is that of a language that runs by itself.
func IsProgram(name string) bool { return strings.EqualFold(filepath.Ext(name), script.Extension) }

// RunProgram runs a script. Every fault is in the outcome's Log.
func RunProgram(p Program) *Outcome {
	o := &Outcome{job: Job{Features: p.File}}
	host := module.NewHost(nil, core.Functions, p.Output, p.Budget)
	host.ReadFile = source.ReadFile
	host.Warn = func(at source.Excerpt, message string) { o.Log.Warnf(o.locate(at, nil), diag.Script, "%s", message) }
	file := source.Decode(p.File.Name, p.File.Data)
	var err error
	if p.CheckOnly {
		err = script.Check(host, file)
	} else {
		err = new(script.Scripts).Main(host, file)
	}
	if fault, ok := errors.AsType[*module.Error](err); ok {
		o.Log.Errorf(o.locate(fault.Place, fault.Calls), fault.Code, "%s", fault.Message).Detail(fault.Detail)
	}
	return o
}

func (o *Outcome) locate(place source.Excerpt, calls []source.Excerpt) source.Span {
	span, _ := o.Files.Locate(place, calls, source.Span{}) // Past the limit, the message has a place further out.
	return span
}
