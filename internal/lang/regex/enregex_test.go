package regex

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func allMatches(t *testing.T, pattern string, dialect Dialect, s Subject) (matches []*Match) {
	t.Helper()
	re, err := Compile(pattern, dialect)
	if err != nil {
		t.Fatalf("%q: %v", pattern, err)
	}
	steps := 100_000
	if err := re.Each(&s, &steps, func(m *Match) error { matches = append(matches, m); return nil }); err != nil {
		t.Fatalf("%q on %q: %v", pattern, s.Text, err)
	}
	return matches
}

// describe gives each match's offsets, followed by its groups.
func describe(matches []*Match) string {
	var words []string
	for _, m := range matches {
		words = append(words, fmt.Sprintf("%d-%d", m.spans[0], m.spans[1]))
		for group := 1; group < len(m.spans)/2; group++ {
			words = append(words, m.Group(group))
		}
	}
	return strings.Join(words, " ")
}

func TestEnregex(t *testing.T) {
	for _, c := range []struct{ pattern, subject, want string }{
		{`f\(~((.*)~)\)`, `f(a(b)c) f(d)`, "0-8 a(b)c 9-13 d"},
		{`f\(~((.*?)~),~((.*)~)\)`, `f(g(1,2),3)`, "0-11 g(1,2) 3"},
		{`f\(~((.*)~)\)`, `f(')')`, "0-6 ')'"},
		{`f\(~((.*)~)\)`, `f(")")`, `0-4 "`},
		{`~^'x`, `x 'x' x`, "0-1 6-7"},
		{`~'x`, `x 'x' x`, "3-4"},
		{`'~'`, `'a'`, "0-1"},
		{`'~^'`, `'a'`, "2-3"},
		{`~^'x`, `a' x`, ""},
		{`~^'x`, `'a\'x' x`, "7-8"},
		{`~^'x`, `'a\\'x`, "5-6"},
		{`~'x`, `\'x`, "2-3"},
		{`\(~((.*)~)\)`, `(a[b)c]`, "0-5 a[b"},
		{`\(~((.*)~)\)`, `(a\)b)`, `0-4 a\`},
		{`<~<(.*)~>>`, `<a<b>c>`, "0-7 a<b>c"},
		{`\{~{(.*)~}\}`, `{a{b}}{c}`, "0-6 a{b} 6-9 c"},
		{`\[~[(.*)~]\]`, `[é[b]][c]`, "0-7 é[b] 7-10 c"},
		{`a~)`, `a`, ""},
		{`~(a~)~]`, `a`, ""},
		{`~(~((.+)~)~)`, `ab`, "0-2 ab"},
		{`~(\(~(a~)\)~)`, `(a)`, "0-3"},
		{`(?:~(a|~(b)~)`, `b`, "0-1"},
		{`~(~(a(?:~)){2}`, `a`, "0-1"},
		{`^~(.*~)$`, `)(`, ""},
		{`~(a~)`, `))a`, "2-3"},
		{`^~(~[.*~]~)$`, `([)]`, "0-4"},
		{`^~(.*~)$`, `([)`, "0-3"},
		{`^~(~[.*~]~)$`, `([)`, ""},
		{`~(b\(~)`, `'ab('`, "2-4"},
		{`(?:~(x|a)~)`, `a`, ""},
		{`~((?:a~)x|ab~))`, `ab`, "0-2"},
		{`\~[~]\Q~(\E`, `~~~(`, "0-4"},
	} {
		if got := describe(allMatches(t, c.pattern, Enregex, Subject{Text: c.subject})); got != c.want {
			t.Errorf("%q on %q: %q; want %q", c.pattern, c.subject, got, c.want)
		}
	}
}

func TestEnregexErrors(t *testing.T) {
	const tilde = "takes a bracket"
	for pattern, message := range map[string]string{
		`~^(`: tilde, `~^^`: tilde, `~a`: tilde, `~~`: tilde, `~"`: tilde, `~`: "ends too early",
		`~((a.*)`: "~( has no ~)", `~[a~)`: "~[ has no ~]", `~}~{`: "~{ has no ~}", `~<`: "~< has no ~>",
		`~(~(a~)`: "~( has no ~)",
	} {
		_, err := Compile(pattern, Enregex)
		if fault, ok := errors.AsType[*SyntaxError](err); !ok || !strings.Contains(fault.Message, message) {
			t.Errorf("%q: %v; want %q", pattern, err, message)
		}
	}
}

func TestErrorsKeepTheirPlaceAfterAQuotation(t *testing.T) {
	for pattern, offset := range map[string]int{`\Q.+\E(`: 7, `\Qé\E)\Qabc\E`: 6, `(\Qabc`: 6} {
		_, err := Compile(pattern, Enregex)
		if fault, ok := errors.AsType[*SyntaxError](err); !ok || fault.Offset != offset {
			t.Errorf("%q: %v; want an error at %d", pattern, err, offset)
		}
	}
}

func TestQuotesAndComments(t *testing.T) {
	const call = `\(~([\s\S]*~)\)`
	for _, c := range []struct {
		pattern string
		subject Subject
		want    string
	}{
		{call, Subject{Text: `(")")`, Quote: '"'}, "0-5"},
		{call, Subject{Text: `(')')`, Quote: '"'}, "0-3"},
		{`~^'x`, Subject{Text: `"x\"x`, Quote: '"'}, "4-5"}, // Feature code has no escaped quote.
		{call, Subject{Text: "(#)\n)"}, "0-3"},
		{call, Subject{Text: "(#)\n)", Comments: true}, "0-5"},
		{call, Subject{Text: "('#')", Comments: true}, "0-5"},
		{`~^'x`, Subject{Text: "#'\nx"}, ""},
		{`~^'x`, Subject{Text: "#'\nx", Comments: true}, "3-4"},
	} {
		if got := describe(allMatches(t, c.pattern, Enregex, c.subject)); got != c.want {
			t.Errorf("%q on %+v: %q; want %q", c.pattern, c.subject, got, c.want)
		}
	}
}

func TestCaptures(t *testing.T) {
	for _, c := range []struct {
		pattern, subject string
		group            int
		want             []string
	}{
		{`(?:(\w+),?)+`, "a,bb,c", 1, []string{"a", "bb", "c"}},
		{`(?:(\w+),?)+`, "a,bb,c", 0, []string{"a,bb,c"}},
		{`(?:(\w)(\d))+`, "a1b2", 2, []string{"1", "2"}},
		{`(?<n>\w)+`, "ab cd", 1, []string{"a", "b"}},
		{`(\w)+c`, "abc", 1, []string{"a", "b"}},
		{`(\w)+?c`, "abc", 1, []string{"a", "b"}},
		{`(\w)++`, "ab", 1, []string{"a", "b"}},
		{`(\w)+!`, "ab c!", 1, []string{"c"}},
		{`(?=(\w)+)`, "ab", 1, []string{"a", "b"}},
		{`(a)x|ab`, "ab", 1, nil},
		{`(?>(a))x|ab`, "ab", 1, nil},
		{`(?!(a)x)a`, "ab", 1, nil},
	} {
		m := allMatches(t, c.pattern, Enregex, Subject{Text: c.subject})[0]
		got, last := m.Captures(c.group), ""
		if len(got) > 0 {
			last = got[len(got)-1]
		}
		if !slices.Equal(got, c.want) || m.Group(c.group) != last {
			t.Errorf("%q on %q: %q, last %q; want %q", c.pattern, c.subject, got, m.Group(c.group), c.want)
		}
	}
}

func FuzzEnregex(f *testing.F) {
	f.Add(`f\(~((?<n>.*?)~)(?:,~^'(\w))*+\)\k<n>?\3?`, "f(a(')'),b) #(\n", false)
	f.Add(`(?iUx)[\p{L}&&[^a]]\Q.\E(?<=~<.{1,2}~>)\R # c`, "é.\r\n\xff", true)
	f.Fuzz(func(t *testing.T, pattern, subject string, comments bool) {
		re, err := Compile(pattern, Enregex)
		if fault, ok := errors.AsType[*SyntaxError](err); ok && fault.Offset >= 0 && fault.Offset <= len(pattern) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		steps := 100_000
		err = re.Each(&Subject{Text: subject, Comments: comments}, &steps, func(m *Match) error {
			for group := range re.Groups() + 1 {
				if all := m.Captures(group); len(all) > 0 && all[len(all)-1] != m.Group(group) {
					t.Errorf("group %d is %q, but its captures are %q", group, m.Group(group), all)
				}
			}
			return nil
		})
		if err != nil && !errors.Is(err, ErrBudget) {
			t.Error(err)
		}
	})
}
