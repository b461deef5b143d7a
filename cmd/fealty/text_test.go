package main

import (
	"strings"
	"testing"

	"github.com/fealty/fealty"
)

func placeIn(line string, start, end int) fealty.Place {
	return fealty.Place{
		File:       "a.fea",
		Start:      fealty.Position{Line: 1, Column: start},
		End:        fealty.Position{Line: 1, Column: end},
		SourceLine: line,
	}
}

func TestExcerpt(t *testing.T) {
	x := func(n int) string { return strings.Repeat("x", n) }
	twoLines := placeIn("ab cd", 4, 2)
	twoLines.End.Line++
	for name, c := range map[string]struct {
		place  fealty.Place
		line   string
		indent int
		marks  string
	}{
		"plain":         {placeIn("ab cd;", 4, 6), "ab cd;", 3, "^~"},
		"end of line":   {placeIn("ab", 3, 3), "ab", 2, "^"},
		"empty line":    {placeIn("", 1, 1), "", 0, "^"},
		"two lines":     {twoLines, "ab cd", 3, "^~"},
		"tabs":          {placeIn("\ta\tb", 4, 5), "    a   b", 8, "^"},
		"controls":      {placeIn("\x1b\xff\u202e b", 5, 6), "\u241b\ufffd\ufffd b", 4, "^"},
		"wide and thin": {placeIn("字e\u0301 字", 5, 6), "字e\u0301 字", 4, "^~"},
		"long tail":     {placeIn("a"+x(500), 1, 2), "a" + x(119) + "...", 0, "^"},
		"long head":     {placeIn(x(500)+"a", 501, 502), "..." + x(119) + "a", 122, "^"},
		"long both":     {placeIn(x(500)+"a"+x(500), 501, 502), "..." + x(40) + "a" + x(79) + "...", 43, "^"},
	} {
		if line, indent, marks := excerpt(c.place); line != c.line || indent != c.indent || marks != c.marks {
			t.Errorf("%s: got %q, %d, %q", name, line, indent, marks)
		}
	}
}

func TestPrinter(t *testing.T) {
	var out strings.Builder
	printer{out: &out}.diagnostic(fealty.Diagnostic{
		Severity: fealty.SeverityError, Code: "conflict", Message: "a\nb", Place: placeIn("ab cd", 4, 6),
		Trail: []fealty.Note{{Message: "included from", Place: placeIn("", 7, 8)}},
		Notes: []fealty.Note{{Message: "advice"}, {Message: "the other", Place: placeIn("ab cd", 1, 3)}},
	})
	const want = `a.fea:1:4: error: a␊b [conflict]
    ab cd
       ^~
  included from a.fea:1:7
  note: advice
a.fea:1:1: note: the other
    ab cd
    ^~
`
	if out.String() != want {
		t.Errorf("got\n%s", &out)
	}
}

func TestColour(t *testing.T) {
	var out strings.Builder
	printer{out: &out, colour: true}.diagnostic(fealty.Diagnostic{Severity: fealty.SeverityWarning})
	if !strings.Contains(out.String(), "\x1b[1;35mwarning:\x1b[0m") {
		t.Errorf("got %q", &out)
	}
}

func TestWarningsAreCapped(t *testing.T) {
	var diagnostics []fealty.Diagnostic
	for range 13 {
		diagnostics = append(diagnostics,
			fealty.Diagnostic{Severity: fealty.SeverityWarning, Code: "one"},
			fealty.Diagnostic{Severity: fealty.SeverityWarning, Code: "two"},
			fealty.Diagnostic{Severity: fealty.SeverityError, Code: "one"})
	}
	for verbose, want := range map[bool][3]int{false: {20, 13, 2}, true: {26, 13, 0}} {
		var out strings.Builder
		printer{out: &out, verbose: verbose}.all(diagnostics)
		count := func(text string) int { return strings.Count(out.String(), text) }
		if got := [3]int{count("warning:"), count("error:"), count("3 more")}; got != want {
			t.Errorf("verbose %t: got %v, want %v", verbose, got, want)
		}
	}
}
