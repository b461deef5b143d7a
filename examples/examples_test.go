package examples_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/examples/internal/samples"
	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/shape"
)

// TestExamples compiles each NAME/features.fea, and checks the comments that
// README.md describes.
func TestExamples(t *testing.T) {
	paths, err := filepath.Glob("*/features.fea")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	readme, fonts := read(t, "README.md"), samples.Fonts()
	for _, path := range paths {
		name := filepath.Dir(path)
		t.Run(name, func(t *testing.T) {
			if !bytes.Contains(readme, []byte("("+name+"/features.fea)")) {
				t.Error("README.md does not list it")
			}
			features, font := fealty.File{Name: path, Data: read(t, path)}, fealty.File{Name: samples.Default}
			if named := regexp.MustCompile(`(?m)^# font: (\S+)`).FindSubmatch(features.Data); named != nil {
				font.Name = string(named[1])
			}
			font.Data = fonts[font.Name]
			options := &fealty.Options{AllowExec: bytes.Contains(features.Data, []byte(`.py"`))}
			if options.AllowExec {
				needs.Program(t, "python3")
			}
			compiled, err := fealty.Compile(features, font, options)
			if err != nil || len(compiled.Diagnostics) > 0 {
				t.Fatal(err, compiled.Diagnostics)
			}
			checkShaping(t, string(features.Data), compiled.Font)

			plain, _ := fealty.Expand(features, font, options)
			again, err := fealty.Compile(fealty.File{Name: "expanded.fea", Data: plain.Features}, font, nil)
			if !bytes.Equal(again.Font, compiled.Font) {
				t.Errorf("the expansion gives other bytes (error: %v):\n%s", err, plain.Features)
			}
		})
	}
}

func read(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func checkShaping(t *testing.T, features string, font []byte) {
	shaper, err := shape.New(font)
	if err != nil {
		t.Fatal(err)
	}
	lines := regexp.MustCompile(`(?m)^# shape([^:\n]*): (.*) => (.*)`).FindAllStringSubmatch(features, -1)
	if len(lines) == 0 {
		t.Error("no comment says how it shapes")
	}
	for _, line := range lines {
		options, err := shape.ParseOptions(strings.Fields(line[1])...)
		if err == nil {
			err = shaper.Text(line[2], options).Compare(line[3])
		}
		if err != nil {
			t.Errorf("%s: %v", line[2], err)
		}
	}
}
