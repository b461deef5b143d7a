// Package diag collects errors and warnings from every stage.
package diag

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/source"
)

// A run that reaches maxErrors stops; warnings beyond maxWarnings are dropped.
const (
	maxErrors   = 1000
	maxWarnings = 10000
)

const maxMessageBytes = 2000

// Diagnostic is one message.
type Diagnostic struct {
	Warning bool
	Code    Code
	Span    source.Span // zero if the message has no place in the source
	Message string
	Notes   []Note
}

// Note adds a second place, or advice, to a Diagnostic.
type Note struct {
	Span    source.Span
	Message string
}

// Notef adds a note about another place.
func (d *Diagnostic) Notef(at source.Span, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{at, clip(fmt.Sprintf(format, args...))})
	return d
}

// Hintf adds a note without a place.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	return d.Notef(source.Span{}, format, args...)
}

// HintCurlyQuote points out a quote in a string's text that may have been meant to close it.
func (d *Diagnostic) HintCurlyQuote(text string) {
	if at := strings.LastIndexAny(text, source.CurlyQuotes); at >= 0 {
		d.Hintf("%s", source.Lookalike(text[at:]))
	}
}

// Detail adds lines, such as a traceback, as one note.
func (d *Diagnostic) Detail(lines []string) {
	const most = 60
	if len(lines) > most {
		lines = slices.Concat(lines[:most/2], []string{"…"}, lines[len(lines)-most/2:])
	}
	var clipped []string
	for _, line := range lines {
		clipped = append(clipped, clip(line))
	}
	if clipped != nil {
		d.Notes = append(d.Notes, Note{Message: strings.Join(clipped, "\n")})
	}
}

// clip keeps a message short, whatever text of the author's it quotes.
func clip(message string) string {
	end := maxMessageBytes
	if len(message) <= end {
		return message
	}
	for end > maxMessageBytes-utf8.UTFMax && !utf8.RuneStart(message[end]) {
		end--
	}
	return message[:end] + "…"
}

// List is the diagnostics of one run. The zero value is empty.
type List struct {
	// Only, if it is set, chooses the codes that are kept and counted.
	Only func(Code) bool

	items            []*Diagnostic
	errors, warnings int
	stopped          bool
	speller          speller
}

// Errorf reports a fault that prevents output.
func (l *List) Errorf(at source.Span, code Code, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Code: code, Span: at, Message: clip(fmt.Sprintf(format, args...))}
	if l.stopped || l.Only != nil && !l.Only(code) {
		return d
	}
	l.items = append(l.items, d)
	if l.errors++; l.errors == maxErrors {
		l.items = append(l.items, &Diagnostic{Code: Limit, Span: at, Message: fmt.Sprintf("stopped after %d errors", maxErrors)})
		l.stopped = true
	}
	return d
}

// Fatalf reports a fault that ends the run, and silences what would follow from it.
func (l *List) Fatalf(at source.Span, code Code, format string, args ...any) *Diagnostic {
	d := l.Errorf(at, code, format, args...)
	l.stopped = true
	return d
}

// Warnf reports something that compiles, but perhaps not as its author meant.
func (l *List) Warnf(at source.Span, code Code, format string, args ...any) *Diagnostic {
	if l.Only != nil && !l.Only(code) {
		return &Diagnostic{}
	}
	if l.warnings++; l.stopped || l.warnings > maxWarnings {
		return &Diagnostic{}
	}
	d := &Diagnostic{Warning: true, Code: code, Span: at, Message: clip(fmt.Sprintf(format, args...))}
	l.items = append(l.items, d)
	return d
}

// Failed reports whether there is an error.
func (l *List) Failed() bool { return l.errors > 0 }

// Stopped reports whether the run should end now.
func (l *List) Stopped() bool { return l.stopped }
