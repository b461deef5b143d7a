package diag

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/source"
)

// Sorted returns the diagnostics in reading order, those without a place last.
// Each points at text that someone wrote, and one that every turn of a loop gives
// is there once.
func (l *List) Sorted(files *source.Set) []*Diagnostic {
	var kept []*Diagnostic
	keys := make(map[*Diagnostic][]source.Pos, len(l.items))
	seen := map[string]bool{}
	for _, d := range l.items {
		key := []source.Pos{^source.Pos(0)}
		if d.Span.Pos != 0 {
			key = files.Order(d.Span.Pos)
			if same := sameness(d, key, files); seen[same] {
				continue
			} else if same != "" {
				seen[same] = true
			}
			d = authored(d, files)
		}
		kept, keys[d] = append(kept, d), key
	}
	slices.SortStableFunc(kept, func(a, b *Diagnostic) int { return slices.Compare(keys[a], keys[b]) })
	return kept
}

// sameness is equal for messages that differ only in the turn of a loop. It is empty outside loops.
func sameness(d *Diagnostic, path []source.Pos, files *source.Set) string {
	if !slices.ContainsFunc(path, func(pos source.Pos) bool { return files.Reading(pos).Way == source.Repeated }) {
		return ""
	}
	var key strings.Builder
	for _, pos := range path {
		r := files.Reading(pos)
		fmt.Fprintln(&key, r.File.Path, r.Offset(pos))
	}
	return key.String() + d.Message
}

func authored(d *Diagnostic, files *source.Set) *Diagnostic {
	moved := *d
	moved.Notes = nil
	if moved.Span = files.Authored(d.Span); moved.Span != d.Span && files.Reading(d.Span.Pos).File.Origin == nil {
		moved.Notef(d.Span, "in the text that this gives")
	}
	for _, note := range d.Notes {
		moved.Notes = append(moved.Notes, Note{files.Authored(note.Span), note.Message})
	}
	return &moved
}
