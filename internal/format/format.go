// Package format lays out feature code in one style. It changes only the blanks
// between tokens, and needs no font, runs no macro and reads no include.
package format

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Format returns the text of file in the one style, with the file's kind of line end.
// If it cannot, it says why in log, with places in files. Errors that log holds
// already make no difference.
func Format(file *source.File, log *diag.List, files *source.Set) (text string, ok bool) {
	var faults diag.List
	text = format(file, &faults, files)
	for _, d := range faults.Sorted(files) {
		if !d.Warning {
			log.Errorf(d.Span, d.Code, "%s", d.Message).Notes = d.Notes
		}
	}
	return text, !faults.Failed()
}

func format(file *source.File, log *diag.List, files *source.Set) string {
	reading, err := files.Add(file.Whole(), source.Cause{})
	if err != nil {
		log.Errorf(source.Span{}, diag.Limit, "%v", err)
		return ""
	}
	extension := strings.ToLower(filepath.Ext(file.Path))
	if slices.Contains([]string{".edl", ".edc", ".fs", ".py", ".xgf"}, extension) {
		log.Errorf(source.Span{Pos: reading.Base, End: reading.Base}, diag.File, "a %s file is a program, and only feature code can be formatted", extension)
		return ""
	}
	before := scan(file.Text, reading.Base, log)
	switch {
	case log.Failed():
	case before.needsExpansion || extension == ".feax":
		checkBalance(before.pieces, log)
	default:
		checkGrammar(reading, log, files)
	}
	if log.Failed() {
		return ""
	}
	text := render(before)
	if guard(before.pieces, text, log); log.Failed() {
		return ""
	}
	return text
}

// guard reports where text, if anywhere, no longer has the same tokens and comments.
func guard(before []piece, text string, log *diag.List) {
	after := scan(text, 1, &diag.List{}).pieces
	for i := range before {
		old := &before[i]
		if i < len(after) && old.kind == after[i].kind && old.text == after[i].text &&
			(i == 0 || !mayJoin(&before[i-1], old) || old.spaced == after[i].spaced) {
			continue
		}
		log.Errorf(old.span(), diag.Syntax, "formatting would change how this is read, so the file is left alone")
		return
	}
}

// mayJoin reports whether two pieces are one tag if they touch.
func mayJoin(a, b *piece) bool {
	inTag := func(p *piece) bool {
		switch p.kind {
		case lex.Name, lex.Escaped, lex.Colon, lex.Variable, lex.Expression, lex.Number, lex.Radix, lex.Other:
			return true
		}
		return p.kind == lex.Quote && p.role != rule
	}
	return inTag(a) && inTag(b)
}
