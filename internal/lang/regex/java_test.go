package regex

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/needs"
)

func TestAgainstJava(t *testing.T) {
	java := needs.Program(t, "java")
	g := javaGenerator{generator{rand.New(rand.NewPCG(*seed, 0))}}
	cases := make([][2]string, *caseCount)
	var questions bytes.Buffer
	for i := range cases {
		pattern := g.pattern()
		cases[i] = [2]string{pattern, g.subject(pattern)}
		fmt.Fprintln(&questions, base64.StdEncoding.EncodeToString([]byte(pattern)), base64.StdEncoding.EncodeToString([]byte(cases[i][1])))
	}
	command := exec.Command(java, "testdata/Oracle.java")
	command.Stdin, command.Stderr = &questions, os.Stderr
	output, err := command.Output()
	answers := strings.Split(string(output), "\n")
	if err != nil || len(answers) != len(cases)+1 {
		t.Fatalf("%d lines of answers: %v", len(answers), err)
	}
	faults := 0
	for i, c := range cases {
		for _, dialect := range []Dialect{Java, Enregex} {
			if got := ourAnswer(t, c[0], c[1], dialect); got != answers[i] {
				t.Errorf("%q on %q:\n got %s\nwant %s", c[0], c[1], got, answers[i])
				faults++
				break
			}
		}
		if faults == 20 {
			t.FailNow()
		}
	}
	t.Logf("%d cases, %d invalid, %d full matches", len(cases), bytes.Count(output, []byte("invalid")), bytes.Count(output, []byte("full")))
}

// ourAnswer is what testdata/Oracle.java writes.
func ourAnswer(t *testing.T, pattern, subject string, dialect Dialect) string {
	re, err := Compile(pattern, dialect)
	if err != nil {
		return "invalid"
	}
	var answer strings.Builder
	s, steps := &Subject{Text: subject}, 1<<30
	eachErr := re.Each(s, &steps, func(m *Match) error {
		_, err := fmt.Fprint(&answer, m.spans)
		return err
	})
	full, err := re.FullMatch(s, &steps)
	if err := errors.Join(eachErr, err); err != nil {
		t.Errorf("%q on %q: %v", pattern, subject, err)
	}
	if full != nil {
		fmt.Fprint(&answer, "full", full.spans)
	}
	return answer.String()
}

// javaGenerator makes Java patterns, and leaves out those where Java's behaviour is an accident.
type javaGenerator struct{ generator }

// character has nothing above U+FFFF, which Java may split, and no ß, which it folds only beside another letter.
func (g javaGenerator) character() string {
	if g.IntN(3) > 0 {
		return g.pick("a", "a", "b", "b", "c")
	}
	return g.pick(strings.Split("AB1_!, \t\n\r\x1céÉſsKkiIİıσςΣµǅªⅧⒶ٣²Ａ\u0301\u00a0\u0085\u00ad\u200d\u2028", "")...)
}

func (g javaGenerator) subject(pattern string) string {
	if strings.Contains(strings.ToLower(pattern), `\b`) { // Beyond ASCII we follow Java 19, where \b agrees with \w.
		return g.several(8, func() string { return g.pick("a", "a", "b", "B", "1", "_", " ", "\n") })
	}
	return g.several(8, func() string {
		return g.pick(g.character(), g.character(), g.character(), g.character(), g.character(), "\r\n")
	})
}

func (g javaGenerator) pattern() string {
	flags := g.word(`(?:) (?:) (?:) (?i) (?iu) (?iU) (?U) (?m) (?s) (?d) (?md) (?i-u) (?U-u)`)
	switch g.IntN(12) {
	case 0, 1:
		return flags + g.property()
	case 2:
		return flags + g.class(2)
	case 3:
		return "(?x)" + g.several(5, func() string {
			return g.pick("a", "b +", "(a) ?", " ", "\n", "#c\n", "#c\r", `\ `, "[a b]", "[a - c]", "[a- ]", `\Q \E`, "( ?:a)")
		})
	case 4: // Faults go at the end, where they cannot make an accident of the rest.
		return g.choice(1, true) + g.word(`( ) [ [] [^] \ |* a*** a{ a{,2} a{2,1} a{2147483648} [b-a] [a-\d] [\b] [\1] \y \E \0 \08 \x1 \x{} \x{110000}
			\u12 \c \k \k<1> \k<z> (?<a_b>) (?<é>) (?<1>) (?P<n>) (?#c) (?z) (?i)* (?) (?-) \Qa. ] } \p \p{} \p{lower} \p{Latin} \p{Letter}
			\p{javaAlpha} \p{x=L} \p{sc=L} \p{gc=Latin} \9 \11`)
	}
	return flags + g.choice(3, true)
}

func (g javaGenerator) choice(depth int, captures bool) string {
	item := func() string { return g.item(depth, captures) }
	pattern := item() + g.several(2, item)
	for g.IntN(4) == 0 {
		pattern += "|" + g.several(2, item)
	}
	return pattern
}

// quantifier is never stacked: Java takes the second count of a{2}{3} to repeat nothing.
func (g javaGenerator) quantifier() string {
	if g.IntN(3) > 0 {
		return ""
	}
	return g.word(`* * + + ? ? {2} {0} {1,2} {2,}`) + g.pick("", "", "?", "+")
}

// item has no captures inside lookaround, atomic groups and repeats without a choice, since Java's survive backtracking there.
func (g javaGenerator) item(depth int, captures bool) string {
	repeat := g.quantifier()
	switch n := g.IntN(40); {
	case n < 5 && depth > 0 && captures:
		open := g.word(`( ( ( ( (?: (?<n>`)
		if repeat == "" {
			return open + g.choice(depth-1, true) + ")"
		}
		return open + g.choice(depth-1, false) + "|" + g.item(0, false) + ")" + g.word(`* + ? *? +? {2} {1,2}`)
	case n < 7 && captures:
		return g.word(`(a) (.) (?:(a)|b) (?:(a)|(.)c)`) + g.pick("", "*", "+", "+?", "{2}")
	case n < 11 && depth > 0:
		return g.word(`(?: (?: (?= (?! (?> (?i: (?-i: (?s-m: (?iu:`) + g.choice(depth-1, false) + ")" + repeat
	case n < 13: // Java refuses only some unbounded look-behinds, by how their widths overflow.
		part := func() string { return g.word(`a b . \w a? [ab]{1,2} ^ \b | (?:a|bc)`) }
		return g.word(`(?<= (?<!`) + g.several(3, part) + ")"
	case n < 25:
		return g.character() + repeat
	case n < 29:
		return g.class(2) + repeat
	case n < 34:
		return g.word(`. . . \w \W \d \D \s \S \h \H \v \V \x61 \x{e9} \u00e9 \0141 \cJ \n \e \Qa\E \Q.b\E a\Q\E`) + repeat
	case n < 35:
		return g.property() + repeat
	case n < 38:
		return g.word(`^ $ \b \B \A \Z \z \G`) + repeat
	case n < 39: // A repeated \R never gives back half of \r\n in Java, and a lone one does.
		if captures {
			return g.word(`\R (?i) (?-i) (?m)`)
		}
		return g.word(`(?i) (?-i) (?s)`)
	}
	return g.word(`\1 \1 \1 \2 \k<n>`) + repeat
}

// class has members on both sides of &&, and no nested class mixed with others after it, where Java 17 loses some.
func (g javaGenerator) class(depth int) string {
	plain := func() string {
		if g.IntN(6) == 0 {
			return g.pick(g.character(), g.property())
		}
		return g.word(`a b a-c A-Z a-z 0-9 à-ÿ \w \W \d \s \S \] \- \x41-\x62 \Qa-c\E \n`)
	}
	member := func() string {
		if depth > 0 && g.IntN(4) == 0 {
			return g.class(depth - 1)
		}
		return plain()
	}
	class := g.word(`[ [ [ [^ [^ [] [^] [-`) + member() + g.several(2, member)
	for g.IntN(4) == 0 {
		class += "&&" + g.pick(member(), plain()+plain())
	}
	return class + "]"
}

func (g javaGenerator) property() string {
	return g.word(`\p \P`) + g.word(`L N {L} {Lu} {Ll} {Lt} {IsLu} {gc=Nd} {general_category=P} {Mn} {Z} {C} {LD} {L1} {all}
		{IsLatin} {IsGREEK} {sc=Greek} {script=latin} {Lower} {Upper} {Alpha} {Digit} {Alnum} {Punct} {Graph} {Print} {Blank}
		{Cntrl} {XDigit} {Space} {ASCII} {IsAlphabetic} {IsLetter} {IsLowercase} {IsUppercase} {IsTitlecase} {IsPunctuation}
		{IsControl} {IsWhite_Space} {IsDigit} {IsHex_Digit} {IsAlnum} {IsBlank} {IsGraph} {IsPrint} {IsWord} {IsAssigned} {IsIdeographic}
		{IsJoin_Control} {IsAlpha} {IsLower} {IsPunct} {IsASCII} {javaLowerCase} {javaUpperCase} {javaTitleCase} {javaLetter}
		{javaDigit} {javaLetterOrDigit} {javaAlphabetic} {javaWhitespace} {javaSpaceChar} {javaISOControl}`)
}
