package lsp

import (
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
)

const (
	severityError   = 1
	severityWarning = 2
	maxTrail        = 10
)

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Code     diag.Code `json:"code,omitempty"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
	Related  []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

// report is the messages for each URI.
type report map[string][]diagnostic

// check compiles the main file of each open document, once.
func (w *workspace) check() report {
	found, done := report{}, map[fileID]bool{}
	for _, id := range slices.Sorted(maps.Keys(w.documents)) {
		doc := w.documents[id]
		if driver.IsProgram(doc.path) {
			continue
		}
		err := guard(w.options.Log, func() error {
			main := w.mainOf(doc)
			if done[idOf(main)] {
				return nil
			}
			done[idOf(main)] = true
			r, err := w.compile(main, nil)
			if err == nil {
				r.addMessages(found, doc.uri)
			}
			return err
		})
		if err != nil {
			found[doc.uri] = append(found[doc.uri], diagnostic{Severity: severityError, Source: "fealty", Message: err.Error()})
		}
	}
	return found
}

// addMessages puts those without a place at the top of the document home.
func (r *run) addMessages(found report, home string) {
	type identity struct {
		location
		message string
	}
	seen := map[identity]bool{}
	for uri, list := range found { // Two main files may share an include.
		for _, d := range list {
			seen[identity{location{uri, d.Range}, d.Message}] = true
		}
	}
	if r.fontFault != nil {
		found[home] = append(found[home], diagnostic{Severity: severityWarning, Code: diag.Font, Source: "fealty", Message: r.fontFault.Error()})
	}
	for _, d := range r.Log.Sorted(&r.Files) {
		at, placed := r.locate(d.Span)
		if !placed {
			at.URI = home
		}
		if shown := r.describe(d, at.Range); !seen[identity{at, shown.Message}] {
			found[at.URI], seen[identity{at, shown.Message}] = append(found[at.URI], shown), true
		}
	}
}

func (r *run) describe(d *diag.Diagnostic, at textRange) diagnostic {
	shown := diagnostic{Range: at, Severity: severityError, Code: d.Code, Source: "fealty", Message: d.Message}
	if d.Warning {
		shown.Severity = severityWarning
	}
	for _, note := range d.Notes {
		if place, ok := r.locate(note.Span); ok {
			shown.Related = append(shown.Related, related{place, note.Message})
		} else {
			shown.Message += "\n" + note.Message
		}
	}
	if d.Span.Pos != 0 {
		trail := r.Files.Trail(d.Span.Pos)
		for _, cause := range trail[:min(len(trail), maxTrail)] {
			if place, ok := r.locate(cause.From); ok {
				shown.Related = append(shown.Related, related{place, "reached from here"})
			}
		}
	}
	return shown
}

// publish also clears the files that have no messages any more.
func (s *server) publish(found report) {
	all := map[string]object{}
	for _, uri := range slices.Concat(slices.Collect(maps.Keys(s.published)), slices.Collect(maps.Keys(found))) {
		all[uri] = object{}
	}
	for _, doc := range s.documents {
		all[doc.uri] = object{"version": doc.version}
	}
	for _, uri := range slices.Sorted(maps.Keys(all)) {
		all[uri]["uri"], all[uri]["diagnostics"] = uri, append([]diagnostic{}, found[uri]...)
		s.notify("textDocument/publishDiagnostics", all[uri])
	}
	s.published = found
}
