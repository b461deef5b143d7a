package main

import (
	"encoding/json"
	"io"

	"github.com/fealty/fealty"
)

// These types are the JSON format, which must not change when the library's do.
type (
	jsonReport struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}
	jsonDiagnostic struct {
		Severity fealty.Severity `json:"severity"`
		Code     string          `json:"code"`
		jsonNote
		Notes []jsonNote `json:"notes,omitempty"`
		Trail []jsonNote `json:"trail,omitempty"`
	}
	jsonNote struct {
		Message string       `json:"message"`
		File    string       `json:"file,omitempty"`
		Start   jsonPosition `json:"start,omitzero"`
		End     jsonPosition `json:"end,omitzero"`
	}
	jsonPosition struct {
		Line   int `json:"line"`
		Column int `json:"column"`
	}
)

func printJSON(w io.Writer, diagnostics []fealty.Diagnostic) error {
	report := jsonReport{make([]jsonDiagnostic, len(diagnostics))}
	for i, d := range diagnostics {
		report.Diagnostics[i] = jsonDiagnostic{
			d.Severity, d.Code, newJSONNote(d.Message, d.Place), newJSONNotes(d.Notes), newJSONNotes(d.Trail),
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}

func newJSONNote(message string, place fealty.Place) jsonNote {
	return jsonNote{message, place.File, jsonPosition(place.Start), jsonPosition(place.End)}
}

func newJSONNotes(notes []fealty.Note) []jsonNote {
	converted := make([]jsonNote, len(notes))
	for i, note := range notes {
		converted[i] = newJSONNote(note.Message, note.Place)
	}
	return converted
}
