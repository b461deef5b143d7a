package format_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/format"
	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/testfont"
)

// formatted returns the text of a file that can be formatted, or else the first message.
// It checks that the guard was not needed, and that a second time changes nothing.
func formatted(t testing.TB, path, text string) (result, fault string) {
	t.Helper()
	var log diag.List
	var files source.Set
	result, ok := format.Format(&source.File{Path: path, Text: text}, &log, &files)
	if ok == log.Failed() {
		t.Fatalf("%s: ok is %v, and so is failed", path, ok)
	}
	if !ok {
		return "", log.Sorted(&files)[0].Message
	}
	if again, _ := format.Format(&source.File{Path: path, Text: result}, &log, &files); again != result {
		t.Errorf("%s: once %.400q, twice %.400q", path, result, again)
	}
	return result, ""
}

func read(t testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func isSource(path string) bool { return strings.HasPrefix(filepath.Ext(path), ".fea") }

func sources(t testing.TB, root string) (paths []string) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && isSource(path) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || paths == nil {
		t.Fatalf("no sources in %s: %v", root, err)
	}
	return paths
}

// compare compiles a job as it is, and with every file formatted. It reports whether it compiles.
func compare(t *testing.T, job driver.Job) bool {
	path := job.Features.Name
	job.Features.Data = read(t, path)
	want := driver.Run(job).Assemble()
	job.ReadFile = func(path string) ([]byte, error) {
		data, err := source.ReadFile(path)
		if err != nil || !isSource(path) {
			return data, err
		}
		text, fault := formatted(t, path, source.Decode(path, data).Text)
		if fault == "" {
			return []byte(text), nil
		}
		// A fault may hide in a branch that this font does not take.
		if want != nil && !bytes.Contains(data, []byte("#ifndef VARIABLE")) {
			t.Errorf("%s compiles, but is refused: %s", path, fault)
		}
		return data, nil
	}
	job.Features.Data, _ = job.ReadFile(path)
	if got := driver.Run(job).Assemble(); !bytes.Equal(got, want) {
		t.Errorf("%s: the compiled font changes", path)
	}
	return want != nil
}

func TestOwnSourcesCompileTheSame(t *testing.T) {
	for root, font := range map[string][]byte{"../driver/testdata": testfont.Standard().Bytes(), "../../examples": goregular.TTF} {
		compiled := 0
		for _, path := range sources(t, root) {
			if compare(t, driver.Job{Features: driver.Input{Name: path}, Font: driver.Input{Name: "font.ttf", Data: font}}) {
				compiled++
			}
		}
		if t.Logf("%s: %d compile", root, compiled); compiled == 0 {
			t.Fail()
		}
	}
}

func TestSharedCasesCompileTheSame(t *testing.T) {
	for _, suite := range []string{"fealib", "adobe", "fonts", "feax"} {
		t.Run(suite, func(t *testing.T) {
			if t.Parallel(); testing.Short() && suite == "fonts" {
				t.Skip("these fonts take seconds")
			}
			root := needs.Shared(t, "cases/"+suite)
			rows := strings.Split(strings.TrimSpace(string(read(t, filepath.Join(root, "cases.tsv")))), "\n")[1:]
			compiled := 0
			for _, row := range rows {
				fields := strings.Split(row, "\t")
				font := filepath.Join(root, fields[2])
				job := driver.Job{Features: driver.Input{Name: filepath.Join(root, fields[1])}, Font: driver.Input{Name: font, Data: read(t, font)}}
				if suite == "feax" {
					needs.Program(t, "python3")
					setFeaxOptions(&job, root, fields[4])
				}
				if compare(t, job) {
					compiled++
				}
			}
			if t.Logf("%d of %d compile", compiled, len(rows)); compiled == 0 {
				t.Fail()
			}
		})
	}
}

func setFeaxOptions(job *driver.Job, root, flags string) {
	job.AllowExec, job.Feax.ClassProperties = true, strings.Contains(flags, "--classprops")
	for _, flag := range regexp.MustCompile(`--(ufo|classfile|omitaps|ligmode|ignoreglyphs) ("[^"]*"|\S+)`).FindAllStringSubmatch(flags, -1) {
		switch value := strings.Trim(flag[2], `"'`); flag[1] {
		case "ufo":
			job.UFO = filepath.Join(root, value)
		case "classfile":
			job.Feax.ClassFile = filepath.Join(root, value)
		case "omitaps":
			job.Feax.OmitAnchors = value
		case "ligmode":
			job.Feax.LigatureMode = value
		case "ignoreglyphs":
			job.Feax.IgnoreGlyphs = value
		}
	}
}

func TestManual(t *testing.T) {
	page := strings.ReplaceAll(string(read(t, "../../docs/format.md")), "\r", "")
	example := regexp.MustCompile("(?s)```fea\n(.*?)```\\s*```formatted\n(.*?)```").FindStringSubmatch(page)
	if got, fault := formatted(t, "a.fea", example[1]); got != example[2] {
		t.Errorf("got %s%s", got, fault)
	}
}

// At this size, quadratic work would run into the time-out of the tests.
func TestLongInputs(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes long under the race detector")
	}
	const n = 50_000
	const load = "load(\"a.edl\", \"a\");\n"
	for _, c := range [][4]string{
		{"", "sub a by b;", "", ""}, {"", "f(){", "}", ""}, {"", "f(", ")", ""}, {"", "f(", "=)", ""}, {"@a=[", "a ", "", "];"},
		{"", "#\n", "", ""}, {"", "#\r", "", ""}, {"", "f()\n#\n", "", ""}, {load, "a{", "}", ""}, {load, "a $x\n", "", ""},
		{"do ", "let a=1;", "", "{}"}, {"", "#ifdef VARIABLE\n", "#endif\n", ""}, {"", "include(a)\n", "", ""}, {"", "}", "", ""},
	} {
		if text, fault := formatted(t, "a.fea", c[0]+strings.Repeat(c[1], n)+strings.Repeat(c[2], n)+c[3]); text == "" && fault == "" {
			t.Errorf("%q gives neither text nor a message", c)
		}
	}
}

func FuzzFormat(f *testing.F) {
	for _, path := range append(sources(f, "../driver/testdata"), sources(f, "../../examples")...) {
		for part := range strings.SplitSeq(string(read(f, path)), "\n\n") {
			if len(part) < 400 {
				f.Add(part)
			}
		}
	}
	f.Add("do for g = @a;\nlet w = ADVx(g) // 2; if w; { pos $g $w; }\ndef f(x) {\n  return x\n} f;")
	f.Fuzz(func(t *testing.T, text string) {
		result, fault := formatted(t, "a.fea", text)
		visible := func(r rune) rune {
			if r <= ' ' || r > '~' {
				return -1
			}
			return r
		}
		if fault == "" && strings.Map(visible, result) != strings.Map(visible, text) {
			t.Errorf("more than blanks changed: %q", result)
		}
	})
}
