package shapetest

import (
	"bytes"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/source"
)

// Update returns the file with the actual glyphs in place of each expectation that differs
// or is missing, and every other byte as it was. A run with a forbidden glyph is never accepted.
func (all *Results) Update() []byte {
	var updated []byte
	data, copied := all.suite.data, 0
	for i := range all.results {
		r := &all.results[i]
		if r.skipped || r.forbidden != nil || r.expects && !r.differs() {
			continue
		}
		// Other fonts may rely on the default, so this one gets an entry of its own.
		object, key := r.object, "expectation"
		if r.expectation.opensWith('{') {
			object, key = r.expectation, all.fontName
		}
		start, end, text := setMember(data, object, key, quote(strings.Join(r.got, "|")))
		updated = append(append(updated, data[copied:start]...), text...)
		copied, r.updated = end, true
	}
	// Parse has checked that the encoding loses nothing.
	encoded, _ := source.EncodeLike(all.suite.saved, string(append(updated, data[copied:]...)))
	return encoded
}

// setMember returns the edit that sets a key. A new one comes last, and is indented like the one before.
func setMember(data []byte, object value, key string, raw []byte) (start, end int, text []byte) {
	if old, found := object.members()[key]; found {
		return old.start, old.end(), raw
	}
	text = slices.Concat(quote(key), []byte(": "), raw)
	parts := object.parts()
	if parts == nil {
		return object.start + 1, object.start + 1, text
	}
	last := parts[len(parts)-1]
	lead := data[last.keyStart:last.start]
	indent := lead[:bytes.IndexByte(lead, '"')]
	if len(indent) == 0 {
		indent = []byte(" ")
	}
	return last.end(), last.end(), slices.Concat([]byte(","), indent, text)
}
