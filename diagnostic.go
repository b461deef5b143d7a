package fealty

import "github.com/fealty/fealty/internal/report"

// Diagnostic is an error or a warning about the input. It is an error value, which
// reads "FILE:LINE:COLUMN: error: text [code]". Its fields are:
//
//	Severity Severity
//	Code     string // such as "unknown-glyph"; it never changes, while the wording may
//	Message  string
//	Place    Place
//	Notes    []Note // advice, and other places that bear on the message
//	Trail    []Note // the calls, variables and includes that led to Place, innermost first
type Diagnostic = report.Diagnostic

// Severity is a string type that tells whether a [Diagnostic] prevents output.
type Severity = report.Severity

// The severities.
const (
	SeverityError   = report.SeverityError   // no font is made
	SeverityWarning = report.SeverityWarning // the font is made, but perhaps not as its author meant
)

// Note adds to a [Diagnostic]. Its fields are:
//
//	Message string
//	Place   Place // zero for advice
type Note = report.Note

// Place is a stretch of a file, and prints as "FILE:LINE:COLUMN". A whole file, such
// as a damaged font, has only File. Its fields are:
//
//	File       string
//	Start, End Position // End is just past the last character
//	SourceLine string   // the line that holds Start, without its line end
type Place = report.Place

// Position is a point in a text. Its fields Line and Column count from 1, and a
// column is one Unicode code point.
type Position = report.Position
