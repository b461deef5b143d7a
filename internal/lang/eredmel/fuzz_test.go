package eredmel_test

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/fealty/fealty/internal/lang/eredmel"
	"github.com/fealty/fealty/internal/source"
)

func newInterpreter(hosted bool) (*eredmel.Interpreter, *strings.Builder) {
	printed := new(strings.Builder)
	return eredmel.New(eredmel.Config{
		ReadFile:   func(string) ([]byte, error) { return nil, fs.ErrNotExist },
		LoadNative: func(string, string, int) (eredmel.Native, error) { return nil, fs.ErrNotExist },
		Output:     printed, Steps: new(1_000_000), Hosted: hosted,
	}), printed
}

// FuzzRun looks for panics, and for programs whose preprocessed form does something else.
func FuzzRun(f *testing.F) {
	paths, _ := filepath.Glob("../../../cmd/fealty/testdata/eredmel/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if eredmel.IsFile(file.Name) {
				f.Add(file.Data, "note a;", false)
				f.Add(file.Data, "tighten a b by 1;", true)
			}
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, sentence string, hosted bool) {
		file := source.Decode("fuzz.edl", data)
		in, printed := newInterpreter(hosted)
		result, err := in.Run(file)
		want := printed.String() + result.String()
		_, _, _ = in.Offer(sentence, file.Whole())
		other, _ := newInterpreter(hosted)
		if _ = other.Check(file); err != nil {
			return
		}
		other, _ = newInterpreter(hosted)
		compiled, err := other.Preprocess(file)
		if err != nil {
			t.Fatal(err)
		}
		in, printed = newInterpreter(hosted)
		result, err = in.Run(&source.File{Path: "fuzz.edc", Text: compiled})
		if got := printed.String() + result.String(); err != nil || got != want {
			t.Errorf("%q gives %q (error: %v), not %q", compiled, got, err, want)
		}
	})
}
