package driver

import (
	"fmt"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/report"
	"github.com/fealty/fealty/internal/source"
)

// Diagnostics returns the messages in the order of the source.
func (o *Outcome) Diagnostics() (all []report.Diagnostic) {
	for _, found := range o.Log.Sorted(&o.Files) {
		all = append(all, o.diagnostic(found))
	}
	return all
}

func (o *Outcome) diagnostic(found *diag.Diagnostic) report.Diagnostic {
	files := &o.Files
	d := report.Diagnostic{
		Severity: report.SeverityError,
		Code:     string(found.Code),
		Message:  found.Message,
		Place:    report.NewPlace(files, found.Span),
	}
	if found.Warning {
		d.Severity = report.SeverityWarning
	}
	for _, note := range found.Notes {
		d.Notes = append(d.Notes, report.Note{Message: note.Message, Place: report.NewPlace(files, note.Span)})
	}
	if found.Span.Pos == 0 {
		d.Place.File = o.subject(found)
		return d
	}
	for _, step := range o.Trail(found.Span.Pos) {
		d.Trail = append(d.Trail, report.Note{Message: step.Message, Place: report.NewPlace(files, step.Span)})
	}
	return d
}

// subject names the file that a message without a place is about.
func (o *Outcome) subject(d *diag.Diagnostic) string {
	if d.Code == diag.Font {
		return o.job.Font.Name
	}
	return o.job.Features.Name
}

// Trail tells how pos was reached, innermost first. A long one loses its middle.
func (o *Outcome) Trail(pos source.Pos) []diag.Note {
	const ends = 10
	var causes []source.Cause
	for cause := o.Files.Reading(pos).Cause; cause.From.Pos != 0; cause = o.Files.Reading(cause.From.Pos).Cause {
		generated := o.Files.Reading(cause.From.Pos).File.Origin == nil && o.Files.Reading(cause.From.Pos).File.Generated
		if cause.From = o.Files.Authored(cause.From); !generated {
			causes = append(causes, cause)
		}
	}
	var steps []diag.Note
	for i, cause := range causes {
		switch hidden := len(causes) - 2*ends; {
		case hidden > 1 && i == ends:
			steps = append(steps, diag.Note{Span: cause.From, Message: fmt.Sprintf("through %d more steps, the first at", hidden)})
		case hidden <= 1 || i < ends || i >= len(causes)-ends:
			steps = append(steps, diag.Note{Span: cause.From, Message: o.describe(cause)})
		}
	}
	return steps
}

func (o *Outcome) describe(cause source.Cause) string {
	name, _, _ := strings.Cut(o.Files.Text(cause.From), "(")
	switch name = strings.TrimSpace(name); cause.Way {
	case source.Called:
		if strings.HasSuffix(name, "import") {
			return "imported from"
		} else if !lex.IsFunctionName(strings.ReplaceAll(name, "::", ".")) {
			return "in the expression at"
		}
		return fmt.Sprintf("in the call of %.100s at", name)
	case source.Matched:
		return "in the macro used at"
	case source.Substituted:
		return fmt.Sprintf("in the value of %.100s at", name)
	case source.Repeated:
		return fmt.Sprintf("for the glyph %.100s in the loop at", o.symbols.Name(lex.Symbol(cause.Label)))
	}
	return "included from"
}
