package driver

import (
	"github.com/fealty/fealty/internal/designspace"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
)

// designspace reads the job's designspace, if it has one. A fault ends the run, or
// every location in design units would be reported too.
func (o *Outcome) designspace() *designspace.Document {
	path := o.job.Designspace
	if path == "" {
		return nil
	}
	data, err := o.job.ReadFile(path)
	if err != nil {
		o.Log.Fatalf(source.Span{}, diag.File, "cannot read the designspace %s: %s", path, source.Reason(err))
		return nil
	}
	file := source.Decode(path, data)
	document, fault := designspace.Parse(file.Text)
	if fault != nil {
		var at source.Span
		if reading, err := o.Files.Add(source.Excerpt{File: file, End: uint32(len(file.Text))}, source.Cause{}); err == nil {
			at.Pos = reading.Base + source.Pos(fault.Start)
			at.End = at.Pos
		}
		o.Log.Fatalf(at, diag.File, "cannot read the designspace: %s", fault.Message)
	}
	return document
}
