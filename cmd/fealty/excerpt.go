package main

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fealty/fealty"
)

const (
	excerptLength = 120 // characters of a source line that are shown
	excerptLead   = 40  // of which, in a clipped line, before the caret
	tabWidth      = 4
	ellipsis      = "..."
)

// excerpt returns the source line of place as a terminal can show it, and the
// marks that go under it, indent cells from its start.
func excerpt(place fealty.Place) (line string, indent int, marks string) {
	length := utf8.RuneCountInString(place.SourceLine)
	start, end := place.Start.Column-1, place.End.Column-1
	if place.End.Line > place.Start.Line {
		end = length
	}
	first := max(0, min(start-excerptLead, length-excerptLength))

	var shown strings.Builder
	if first > 0 {
		shown.WriteString(ellipsis)
	}
	cells, marked, index := shown.Len(), 0, -1
	indent = cells
	for _, r := range place.SourceLine {
		if index++; index < first {
			continue
		}
		if index == first+excerptLength {
			shown.WriteString(ellipsis)
			break
		}
		width := tabWidth - cells%tabWidth
		if r == '\t' {
			shown.WriteString(strings.Repeat(" ", width))
		} else {
			r = visible(r)
			shown.WriteRune(r)
			width = cellWidth(r)
		}
		cells += width
		if index < start {
			indent = cells
		} else if index < end {
			marked += width
		}
	}
	return shown.String(), indent, "^" + strings.Repeat("~", max(0, marked-1))
}

// printable replaces what a terminal would obey or hide. Messages quote the input,
// which may be a stranger's.
func printable(text string) string { return strings.Map(visible, text) }

func visible(r rune) rune {
	const controlPictures = 0x2400
	switch {
	case r < ' ':
		return controlPictures + r
	case !unicode.IsGraphic(r):
		return utf8.RuneError
	}
	return r
}

// cellWidth estimates how many cells a terminal gives r.
func cellWidth(r rune) int {
	switch {
	case r < 0x300:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me):
		return 0
	case 0x1100 <= r && r <= 0x115F, // Hangul initials
		0x2E80 <= r && r <= 0xA4CF,   // CJK, kana and Yi
		0xAC00 <= r && r <= 0xD7A3,   // Hangul
		0xF900 <= r && r <= 0xFAFF,   // compatibility ideographs
		0xFF01 <= r && r <= 0xFF60,   // full-width forms
		0x1F300 <= r && r <= 0x1FAFF, // emoji
		0x20000 <= r && r <= 0x3FFFD: // rare ideographs
		return 2
	}
	return 1
}
