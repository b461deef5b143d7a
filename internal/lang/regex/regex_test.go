package regex

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func mustCompile(t testing.TB, pattern string) *Regexp {
	t.Helper()
	re, err := Compile(pattern, Python)
	if err != nil {
		t.Fatalf("%.50q: %v", pattern, err)
	}
	return re
}

func TestFind(t *testing.T) {
	for _, c := range []struct {
		pattern, subject string
		groups           []string // nil for no match
	}{
		{`\.sc$`, "a.sc", []string{".sc"}},
		{`^uni([0-9A-F]{4})(\..+)?`, "uni0627.fina", []string{"uni0627.fina", "0627", ".fina"}},
		{`a|ab`, "ab", []string{"a"}},
		{`a.*?b`, "aXbXb", []string{"aXb"}},
		{`a*+a`, "aaa", nil},
		{`(?>a|ab)c`, "abc", nil},
		{`(?:a+){2}+`, "aa", nil},
		{`(a*)*`, "aa", []string{"aa", ""}},
		{`(?P<x>.)_(?P=x)`, "f_i_f_f", []string{"f_f", "f"}},
		{`(?<!_)i(?=\.)`, "f_i.i.", []string{"i"}},
		{`(a)(?<=\1)`, "a", []string{"a", "a"}},
		{`(?:(?(1)b|a)(c))+`, "acbc", []string{"acbc", "c"}},
		{`a(?#\))+`, "aa", []string{"aa"}},
		{"(?x) a # comment\n b", "ab", []string{"ab"}},
		{`(?i)[h-j]+`, "İı", []string{"İı"}},
		{`(?ai)k`, "\u212a", nil},
		{`[]a-]+`, "]-a", []string{"]-a"}},
		{`a{,2}b{`, "aab{", []string{"aab{"}},
		{`a{1,4294967294}`, "aa", []string{"aa"}},
		{`a$`, "a\n", []string{"a"}},
		{`a\z`, "a\n", nil},
		{`\B`, "", []string{""}},
	} {
		re, steps := mustCompile(t, c.pattern), 1000
		m, err := re.Find(&Subject{Text: c.subject}, 0, &steps)
		var groups []string
		for i := 0; m != nil && i <= re.Groups(); i++ {
			groups = append(groups, m.Group(i))
		}
		if err != nil || !slices.Equal(groups, c.groups) {
			t.Errorf("%q on %q: %q, %v; want %q", c.pattern, c.subject, groups, err, c.groups)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for pattern, message := range map[string]string{
		`(a`:                                   "missing )",
		`a)`:                                   "unbalanced",
		`[a`:                                   "missing ]",
		`[b-a]`:                                "rising range",
		`a**`:                                  "nothing to repeat",
		`^*`:                                   "nothing to repeat",
		`a{2,1}`:                               "above the most",
		`a{4294967295}`:                        "too large",
		`\q`:                                   "unknown escape",
		`\400`:                                 "at most",
		`\N{DASH}`:                             "not supported",
		`\1`:                                   "no group 1",
		`(?(2)a)()`:                            "no group 2",
		`(a\1)`:                                "still open",
		`(?<=a|bc)`:                            "fixed width",
		`(?<=(a)\1)`:                           "of its own",
		`a(?i)`:                                "at its start",
		`(?au)`:                                "exclude",
		`(?i-i:a)`:                             "not turned on",
		`(?<n>a)`:                              "unknown kind",
		`(?P<1>a)`:                             "cannot be the name",
		`(?P<n>)(?P<n>)`:                       "two groups",
		strings.Repeat("(", maxNesting+1):      "nested",
		strings.Repeat("a", maxPatternBytes+1): "longer",
	} {
		_, err := Compile(pattern, Python)
		if fault, ok := errors.AsType[*SyntaxError](err); !ok || !strings.Contains(fault.Message, message) {
			t.Errorf("%.50q: %v; want %q", pattern, err, message)
		}
	}
}

func TestReplaceAll(t *testing.T) {
	for _, c := range []struct{ pattern, subject, template, want string }{
		{`(.)_(?P<b>.)`, "f_i", `\g<b>_\1\g<0>`, "i_ff_i"},
		{`x*`, "axb", "-", "-a--b-"},
		{`(x)?a`, "a", `[\1]`, "[]"},
		{`a`, "aab", "", "b"},
		{`a`, "a", `\101\n\.\\$1`, "A\n\\.\\$1"},
		{`a`, "a", `\1`, "error"},
		{`a`, "b", `\g<>`, "error"},
		{`a`, "a", `\x41`, "error"},
		{`a`, "a", `\`, "error"},
	} {
		steps := 1000
		got, err := mustCompile(t, c.pattern).ReplaceAll(c.subject, c.template, &steps)
		if err != nil {
			got = "error"
		}
		if got != c.want {
			t.Errorf("%q on %q with %q: %q, %v; want %q", c.pattern, c.subject, c.template, got, err, c.want)
		}
	}
}

func FuzzPython(f *testing.F) {
	f.Add(`(?i)(?P<n>a|é)+?(?=\1)[^\W\d]{1,3}$`, "aÉéb", `\g<n>\0`)
	f.Add(`(?x)(a)?(?(1)b|(?<!c))(?>.*)\b # c`, "ab\xff", `\1`)
	f.Fuzz(func(t *testing.T, pattern, subject, template string) {
		re, err := Compile(pattern, Python)
		if fault, ok := errors.AsType[*SyntaxError](err); ok && fault.Offset >= 0 && fault.Offset <= len(pattern) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		steps := 100_000
		if same, err := re.ReplaceAll(subject, `\g<0>`, &steps); err == nil && same != subject {
			t.Errorf("replacing each match by itself gives %q", same)
		}
		steps = 100_000
		_, _ = re.ReplaceAll(subject, template, &steps) // It need only end.
	})
}
