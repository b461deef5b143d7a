package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/testfont"
)

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	font := testfont.Standard()
	font.Glyphs = append(font.Glyphs, strings.Fields(numbered(4000, "g%d "))...)
	prelude := "@ALL = [" + numbered(4000, "g%d ") + "]; markClass acute <anchor 0 0> @TOP; lookup L { sub a by b; } L;"
	many := func(text string) string { return strings.Repeat(text, 1<<16) }
	for _, test := range []struct {
		name, rules string
		code        diag.Code
	}{
		{"doubled class", "@A = [a];" + strings.Repeat("@A = [@A @A];", 60), diag.Limit},
		{"ligature product", "sub " + strings.Repeat("@ALL ", 40) + "by a;", diag.Limit},
		{"inline product", "sub x " + strings.Repeat("[a-z]' ", 9) + "by a;", diag.Limit},
		{"enumerated pairs", "enum pos @ALL @ALL 1;", diag.Limit},
		{"components", "pos ligature @ALL " + strings.Repeat("<anchor 0 0> mark @TOP ligComponent ", 4000) + ";", diag.Limit},
		{"masters", "pos a (0 " + numbered(9000, "wght=500.%d:1 ") + ");", diag.Limit},
		{"long rule", "sub " + many("a ") + "by b;", diag.Overflow},
		{"many calls", "sub a' " + many("lookup L ") + ";", diag.Overflow},
		{"many components", "pos ligature a <anchor NULL> " + many("ligComponent ") + ";", diag.Overflow},
		{"components of many classes", numbered(4000, "markClass g%[1]d <anchor 0 0> @M%[1]d;") + "pos ligature a " +
			numbered(4000, "<anchor 0 0> mark @M%d ") + strings.Repeat("ligComponent <anchor 0 0> mark @M0 ", 60000) + ";", diag.Overflow},
		{"long replacement", "sub a by " + many("b ") + ";", diag.InvalidRule},
		{"characters", "cvParameters {" + many("Character 1;") + "};", diag.Overflow},
		{"attachment classes", numbered(256, "lookupflag MarkAttachmentType [g%d];"), diag.Overflow},
		{"lookups", numbered(40000, "lookup L%[1]d { sub a by b; } L%[1]d;"), diag.Overflow},
	} {
		t.Run(test.name, func(t *testing.T) {
			outcome := driver.Run(job(font, prelude+"feature cv01 {"+test.rules+"} cv01;"))
			if d := onlyMessage(t, outcome, test.code); d.Warning || d.Span.Pos == 0 {
				t.Errorf("want an error with a place: %+v", d)
			}
		})
	}
}

func TestErrorsStop(t *testing.T) {
	outcome := driver.Run(job(testfont.Standard(), strings.Repeat("@A = [nope];", 5000)))
	if all := outcome.Log.Sorted(&outcome.Files); len(all) != 1001 || all[1000].Code != diag.Limit {
		t.Errorf("%d messages, want 1000 errors and the limit", len(all))
	}
}

func TestGDEFLimits(t *testing.T) {
	for _, statements := range []string{
		"Attach a " + numbered(1<<15, "%d ") + ";",
		"Attach a " + numbered(30000, "%d ") + "; Attach b " + numbered(30001, "%d ") + "; Attach c " + numbered(30002, "%d ") + ";",
	} {
		onlyMessage(t, driver.Run(job(testfont.Standard(), "table GDEF {"+statements+"} GDEF;")), diag.Overflow)
	}
}
