package source

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// What editors and web pages put in place of the signs that code needs.
const (
	CurlyQuotes      = "“”„‟″«»"
	curlyApostrophes = "‘’‛′´"
	dashes           = "−‐‑‒–—"
)

// Lookalike names the first of those in text and says what to write, or else returns "".
func Lookalike(text string) string {
	at := strings.IndexAny(text, CurlyQuotes+curlyApostrophes+dashes)
	if at < 0 {
		return ""
	}
	switch r, _ := utf8.DecodeRuneInString(text[at:]); {
	case strings.ContainsRune(CurlyQuotes, r):
		return fmt.Sprintf(`found the curly quote %c; a string needs straight quotes (")`, r)
	case strings.ContainsRune(curlyApostrophes, r):
		return fmt.Sprintf("found the curly quote %c; write a straight one (')", r)
	default:
		return fmt.Sprintf("found %c (%U), a minus sign or dash; write a hyphen (-)", r, r)
	}
}
