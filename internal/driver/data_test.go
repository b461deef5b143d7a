package driver_test

// Each testdata/*.fea is compiled against testfont.Standard, in which every glyph
// is 500 units wide. Its comments say what must happen:
//
//	sub a by nope;  # error: unknown-glyph: REGEXP
//	pos a b 10;     # warning: overridden: REGEXP
//
// A message with that code must start on that line. REGEXP may be left out. It is
// searched for in the text, to which each note is added as "; NOTE", or as
// "; line N: NOTE" if it has a place. The steps of the trail follow, each as
// "; STEP line N". A line may hold several such comments, and so may an included
// file (keep those in a subfolder). Any other message fails the test.
//
//	# error (no place): CODE: REGEXP
//
// expects a message that has no place in the source.
//
//	# shape: f i => f_i
//	# shape +smcp -liga script=latn language=TRK wght=700: a b => a.sc=0+480|b.sc=1@0,20+500
//
// The glyphs are shaped with the options of shape.ParseOptions. The result is given
// as glyph names only, or whole as hb-shape prints it.
//
// A file without errors must give the same bytes after it has been expanded to plain
// feature code. It is also compiled with offsets limited to lowOffsetLimit, which
// splits subtables, and must shape the same. To choose another limit, or 0 for none:
//
//	# offset-limit: 100

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/testfont"
)

const lowOffsetLimit = 512

var (
	directive      = regexp.MustCompile(`#\s*(error|warning|shape|offset-limit)\b([^:#]*):`)
	standardFont   = driver.Input{Name: "standard.ttf", Data: testfont.Standard().Bytes()}
	lineSeparators = regexp.MustCompile(`\r\n?|\n`)
)

// expectations is what the comments of a test file ask for.
type expectations struct {
	messages    []expectedMessage
	shapings    []expectedShaping
	offsetLimit int
}

type expectedMessage struct {
	comment string // the place of the comment
	where   string // the same, or empty for a message without a place
	warning bool
	code    diag.Code
	text    *regexp.Regexp
}

type expectedShaping struct {
	comment string
	options shape.Options
	glyphs  []string
	result  string
}

func dataFiles(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/*.fea")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no test files: %v", err)
	}
	return paths
}

func TestData(t *testing.T) {
	for _, path := range dataFiles(t) {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".fea"), func(t *testing.T) {
			t.Parallel()
			testDataFile(t, path)
		})
	}
}

func testDataFile(t *testing.T, path string) {
	want := expectations{offsetLimit: lowOffsetLimit}
	read := func(path string) ([]byte, error) {
		data, err := os.ReadFile(path)
		if err == nil {
			want.read(t, source.Decode(path, data))
		}
		return data, err
	}
	data, err := read(path)
	if err != nil {
		t.Fatal(err)
	}
	job := driver.Job{Features: driver.Input{Name: path, Data: data}, Font: standardFont, ReadFile: read}
	outcome := driver.Run(job)
	want.checkMessages(t, outcome)
	if outcome.Log.Failed() {
		if len(want.shapings) > 0 {
			t.Error("there is no font to shape")
		}
		return
	}
	compiled := outcome.Assemble()
	want.checkShaping(t, compiled)

	job.ReadFile = nil
	if !bytes.Equal(compiled, driver.Run(job).Assemble()) {
		t.Error("a second run gives other bytes")
	}
	checkExpansion(t, job, compiled)
	if job.OffsetLimit = want.offsetLimit; job.OffsetLimit == 0 || t.Failed() {
		return
	}
	t.Run("low-offset-limit", func(t *testing.T) {
		outcome := driver.Run(job)
		if want.checkMessages(t, outcome); !outcome.Log.Failed() {
			want.checkShaping(t, outcome.Assemble())
		}
	})
}

func checkExpansion(t *testing.T, job driver.Job, compiled []byte) {
	job.Expand = true
	plain := driver.Run(job).Expanded
	outcome := driver.Run(driver.Job{Features: driver.Input{Name: "expanded.fea", Data: plain}, Font: job.Font})
	if !bytes.Equal(compiled, outcome.Assemble()) {
		t.Errorf("the expansion gives other bytes: %s\n%s", errorTexts(outcome), plain)
	}
}

func (e *expectations) read(t *testing.T, file *source.File) {
	for i, line := range lineSeparators.Split(file.Text, -1) {
		place := fmt.Sprintf("%s:%d", file.Path, i+1)
		bodies := directive.Split(line, -1)[1:]
		for j, head := range directive.FindAllStringSubmatch(line, -1) {
			if err := e.add(place, head[1], strings.TrimSpace(head[2]), strings.TrimSpace(bodies[j])); err != nil {
				t.Fatalf("%s: %v", place, err)
			}
		}
	}
}

func (e *expectations) add(place, kind, options, body string) (err error) {
	switch kind {
	case "offset-limit":
		e.offsetLimit, err = strconv.Atoi(body)
	case "shape":
		glyphs, result, found := strings.Cut(body, "=>")
		if !found {
			return fmt.Errorf("no => in %q", body)
		}
		s := expectedShaping{comment: place, glyphs: strings.Fields(glyphs), result: result}
		s.options, err = shape.ParseOptions(strings.Fields(options)...)
		e.shapings = append(e.shapings, s)
	default:
		code, pattern, _ := strings.Cut(body, ":")
		m := expectedMessage{comment: place, where: place, warning: kind == "warning", code: diag.Code(code)}
		if options == "(no place)" {
			m.where = ""
		}
		m.text, err = regexp.Compile(strings.TrimSpace(pattern))
		e.messages = append(e.messages, m)
	}
	return err
}

func (e *expectations) checkMessages(t *testing.T, outcome *driver.Outcome) {
	missing := slices.Clone(e.messages)
	for _, d := range outcome.Log.Sorted(&outcome.Files) {
		where, text := describe(outcome, d)
		i := slices.IndexFunc(missing, func(m expectedMessage) bool {
			return m.where == where && m.warning == d.Warning && m.code == d.Code && m.text.MatchString(text)
		})
		if i < 0 {
			t.Errorf("%s: unexpected %s: %s: %s", where, severity(d.Warning), d.Code, text)
		} else {
			missing = slices.Delete(missing, i, i+1)
		}
	}
	for _, m := range missing {
		t.Errorf("%s: missing %s: %s: %s", m.comment, severity(m.warning), m.code, m.text)
	}
}

func severity(warning bool) string {
	if warning {
		return "warning"
	}
	return "error"
}

func describe(outcome *driver.Outcome, d *diag.Diagnostic) (where, text string) {
	placeOf := func(span source.Span) source.Place { return outcome.Files.Place(outcome.Files.Authored(span).Pos) }
	var trail []diag.Note
	if d.Span.Pos != 0 {
		place := placeOf(d.Span)
		trail = outcome.Trail(outcome.Files.Authored(d.Span).Pos)
		where = fmt.Sprintf("%s:%d", place.Path, place.Line)
	}
	parts := []string{d.Message}
	for _, note := range d.Notes {
		if note.Span.Pos == 0 {
			parts = append(parts, note.Message)
		} else {
			parts = append(parts, fmt.Sprintf("line %d: %s", placeOf(note.Span).Line, note.Message))
		}
	}
	for _, step := range trail {
		parts = append(parts, fmt.Sprintf("%s line %d", step.Message, placeOf(step.Span).Line))
	}
	return where, strings.Join(parts, "; ")
}

func (e *expectations) checkShaping(t *testing.T, compiled []byte) {
	if len(e.shapings) == 0 {
		return
	}
	shaper, err := shape.New(compiled)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range e.shapings {
		run, err := shaper.Glyphs(s.glyphs, s.options)
		if err == nil {
			err = run.Compare(s.result)
		}
		if err != nil {
			t.Errorf("%s: %v", s.comment, err)
		}
	}
}
