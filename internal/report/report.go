// Package report holds messages as users get them, with files, lines and columns.
// Its types are public, under the same names in package fealty.
package report

import (
	"fmt"

	"github.com/fealty/fealty/internal/source"
)

// Severity tells whether a Diagnostic prevents output.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"   // no font is made
	SeverityWarning Severity = "warning" // the font is made, but perhaps not as its author meant
)

// Diagnostic is an error or a warning about the input.
type Diagnostic struct {
	Severity Severity
	// Code names the kind of message, such as "unknown-glyph". A code never
	// changes; the wording of Message may.
	Code    string
	Message string
	Place   Place
	// Notes gives advice, and other places that bear on the message.
	Notes []Note
	// Trail tells how Place was reached: the calls, variables and includes, innermost first.
	Trail []Note
}

// Error returns the message in the form "FILE:LINE:COLUMN: error: text [code]".
func (d Diagnostic) Error() string {
	return fmt.Sprintf("%s: %s: %s [%s]", d.Place, d.Severity, d.Message, d.Code)
}

// Note adds to a Diagnostic. Advice has the zero Place.
type Note struct {
	Message string
	Place   Place
}

// Place is a stretch of a file. A place that is a whole file, such as a damaged
// font, has only File.
type Place struct {
	File       string
	Start, End Position // End is just past the last character
	SourceLine string   // the line that holds Start, without its line end
}

// String returns "FILE:LINE:COLUMN", or "FILE" for a whole file.
func (p Place) String() string {
	if p.Start.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Start.Line, p.Start.Column)
}

// Position is a point in a text. Both numbers count from 1, and a column is one
// Unicode code point.
type Position struct{ Line, Column int }

// NewPlace describes a span.
func NewPlace(files *source.Set, span source.Span) Place {
	if span.Pos == 0 {
		return Place{}
	}
	// A statement may end in another file than it starts in.
	last := span.Pos + source.Pos(len(files.Text(span)))
	start, end := files.Place(span.Pos), files.Place(last)
	return Place{
		File:       start.Path,
		Start:      Position{start.Line, start.Column},
		End:        Position{end.Line, end.Column},
		SourceLine: start.Text,
	}
}
