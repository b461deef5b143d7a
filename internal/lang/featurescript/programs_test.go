package featurescript

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/source"
)

const testSteps = 60_000_000

// outcome is what running a program's main gave.
type outcome struct {
	output   string
	warnings map[int]string // by line
	fault    *Error
}

func lineOf(at source.Excerpt) int { return strings.Count(at.File.Text[:at.Start], "\n") + 1 }

func importFile(from *source.File, path string) (*source.File, error) {
	path = filepath.Join(filepath.Dir(from.Path), path)
	data, err := os.ReadFile(path)
	return source.Decode(path, data), err
}

func run(path, text string, steps int) outcome {
	o := outcome{warnings: map[int]string{}}
	var output strings.Builder
	config := Config{Import: importFile, Output: &output, Steps: &steps, Budget: 1}
	config.Warn = func(at source.Excerpt, message string) { o.warnings[lineOf(at)] = message }
	if path == "" {
		config.Import = func(*source.File, string) (*source.File, error) { return nil, os.ErrNotExist }
	}
	m := New(config)
	err := m.Run(func() {
		if main, ok := m.Main(m.Load(source.Decode(path, []byte(text)))); ok {
			m.Call(main)
		}
	})
	o.fault, _ = errors.AsType[*Error](err)
	o.output = output.String()
	return o
}

func read(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r", "")
}

func glob(t testing.TB, pattern string) []string {
	paths, err := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

// TestPrograms runs each testdata/*.fs, whose lines may end in one of these:
//
//	// => TEXT       it prints this line
//	// warning: TEXT
//	// raises: TEXT  an error that can be caught
//	// invalid: TEXT one that cannot
//	// stops: TEXT   it passes a budget
//
// The file runs without the last three kinds of line, and then with each of them alone.
func TestPrograms(t *testing.T) {
	for _, path := range glob(t, "testdata/*.fs") {
		t.Run(filepath.Base(path), func(t *testing.T) { checkProgram(t, path) })
	}
}

func checkProgram(t *testing.T, path string) {
	comment := regexp.MustCompile(`// (=>|warning:|raises:|invalid:|stops:) ?(.*)`)
	kinds := map[string]ErrorKind{"raises:": Raised, "invalid:": Invalid, "stops:": OverBudget}
	lines := strings.Split(read(t, path), "\n")
	sound, expected := slices.Clone(lines), make([][]string, len(lines))
	for i, line := range lines {
		if expected[i] = comment.FindStringSubmatch(line); expected[i] == nil {
			expected[i] = make([]string, 3)
		} else if _, fails := kinds[expected[i][1]]; fails {
			sound[i] = ""
		}
	}
	o := run(path, strings.Join(sound, "\n"), testSteps)
	if o.fault != nil {
		t.Fatalf("%s:%d: %v", o.fault.Place.File.Path, lineOf(o.fault.Place), o.fault)
	}
	for i, e := range expected {
		directive, want := e[1], e[2]
		if got := o.warnings[i+1]; (got != "") != (directive == "warning:") || got != "" && !strings.Contains(got, want) {
			t.Errorf("%s:%d: the warning is %q", path, i+1, got)
		}
		if kind, fails := kinds[directive]; fails {
			fault := run(path, strings.Join(slices.Concat(sound[:i], lines[i:i+1], sound[i+1:]), "\n"), testSteps).fault
			if fault == nil || fault.Kind != kind || !strings.Contains(fault.Message, want) || !passes(fault, i+1) {
				t.Errorf("%s:%d: the error is %v", path, i+1, fault)
			}
		} else if directive == "=>" {
			var got string
			if got, o.output, _ = strings.Cut(o.output, "\n"); got != want {
				t.Errorf("%s:%d: it prints %s", path, i+1, got)
			}
		}
	}
	if o.output != "" {
		t.Errorf("it also prints %s", o.output)
	}
}

// passes reports whether an error is at a line, or in a call from there.
func passes(fault *Error, line int) bool {
	return fault.Place.File != nil &&
		slices.ContainsFunc(append(fault.Calls, fault.Place), func(at source.Excerpt) bool { return lineOf(at) == line })
}

// TestGrowthIsLinear calls each function of a file with two sizes, and compares the steps.
func TestGrowthIsLinear(t *testing.T) {
	const path, small, large = "testdata/growth/linear.fs", 20_000, 200_000
	var steps int
	m := New(Config{Output: io.Discard, Steps: &steps, Budget: 1})
	spend := func(body func()) int {
		steps = testSteps
		if err := m.Run(body); err != nil {
			t.Error(err)
		}
		return testSteps - steps
	}
	var functions map[string]func() Value
	spend(func() { functions = m.Functions(m.Load(source.Decode(path, []byte(read(t, path))))) })
	for name, function := range functions {
		few := spend(func() { m.Call(function(), integer(small)) })
		if many := spend(func() { m.Call(function(), integer(large)) }); many > 2*few*large/small {
			t.Errorf("%s takes %d steps for %d turns, and %d for %d", name, few, small, many, large)
		}
	}
}

// FuzzProgram expects of any text that it ends, and that an error has a place.
func FuzzProgram(f *testing.F) {
	for _, path := range glob(f, "testdata/*.fs") {
		for line := range strings.Lines(read(f, path)) {
			if strings.HasPrefix(line, "    ") {
				line = "function main() {" + line + "}"
			}
			f.Add(line)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		fault := run("", text, 200_000).fault
		if fault != nil && fault.Place.File == nil && fault.Kind == Invalid {
			t.Errorf("no place: %v", fault)
		}
	})
}

func BenchmarkWorkloads(b *testing.B) {
	for _, path := range glob(b, "../../../bench/script_workloads/*.fs") {
		b.Run(filepath.Base(path), func(b *testing.B) {
			for text := read(b, path); b.Loop(); {
				if fault := run(path, text, 10*testSteps).fault; fault != nil {
					b.Fatal(fault)
				}
			}
		})
	}
}
