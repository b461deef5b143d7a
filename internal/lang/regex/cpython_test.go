package regex

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/needs"
)

var (
	caseCount = flag.Int("cases", 5000, "how many cases to compare with CPython or Java")
	seed      = flag.Uint64("seed", 1, "the seed of those cases")
)

// outcome is what testdata/oracle.py writes.
type outcome struct {
	Unsure, Valid, BadTemplate bool
	Search, Full               []int
	Replaced                   string
}

func TestAgainstCPython(t *testing.T) {
	python := needs.PythonModule(t, "re._parser") // new in 3.11, like atomic groups
	g := generator{rand.New(rand.NewPCG(*seed, 0))}
	cases := make([][3]string, *caseCount)
	for i := range cases {
		cases[i] = [3]string{g.pattern(), g.subject(), g.template()}
	}
	compared, valid, faults := 0, 0, 0
	for i, want := range askCPython(t, python, cases) {
		pattern, subject, template := cases[i][0], cases[i][1], cases[i][2]
		if want.Unsure || dependsOnVersion(pattern, subject) {
			continue
		}
		if compared++; want.Valid {
			valid++
		}
		if got := ourOutcome(t, pattern, subject, template); !reflect.DeepEqual(got, want) {
			t.Errorf("%q on %q with %q:\n got %+v\nwant %+v", pattern, subject, template, got, want)
			if faults++; faults == 20 {
				t.FailNow()
			}
		}
	}
	t.Logf("compared %d cases, %d of them with a valid pattern", compared, valid)
}

// dependsOnVersion finds the cases in which we follow Python 3.14.
func dependsOnVersion(pattern, subject string) bool {
	return strings.Contains(pattern, `\z`) || subject == "" && strings.Contains(pattern, `\B`)
}

func askCPython(t *testing.T, python string, cases [][3]string) []outcome {
	var questions bytes.Buffer
	for _, c := range cases {
		if err := json.NewEncoder(&questions).Encode(c); err != nil {
			t.Fatal(err)
		}
	}
	command := exec.Command(python, "testdata/oracle.py")
	command.Stdin, command.Stderr = &questions, os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	answers, decoder := make([]outcome, len(cases)), json.NewDecoder(bytes.NewReader(output))
	for i := range answers {
		if err := decoder.Decode(&answers[i]); err != nil {
			t.Fatal(err)
		}
	}
	return answers
}

func ourOutcome(t *testing.T, pattern, subject, template string) outcome {
	re, err := Compile(pattern, Python)
	if err != nil {
		return outcome{}
	}
	steps := 1 << 30
	found, findErr := re.Find(&Subject{Text: subject}, 0, &steps)
	full, fullErr := re.FullMatch(&Subject{Text: subject}, &steps)
	if err := errors.Join(findErr, fullErr); err != nil {
		t.Errorf("%q on %q: %v", pattern, subject, err)
	}
	replaced, err := re.ReplaceAll(subject, template, &steps)
	return outcome{Valid: true, BadTemplate: err != nil, Search: spans(found), Full: spans(full), Replaced: replaced}
}

func spans(m *Match) []int {
	if m == nil {
		return []int{}
	}
	return m.spans
}
