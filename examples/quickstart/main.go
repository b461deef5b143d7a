// Command quickstart compiles features.fea into Go Regular, and shows text shaped
// before and after. Run it from the top of the repository:
//
//	go run ./examples/quickstart
package main

import (
	_ "embed"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/shape"
)

//go:embed features.fea
var features []byte

func main() {
	if err := run(os.Stdout, filepath.Join("examples", "quickstart")); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// run writes both fonts into dir.
func run(out io.Writer, dir string) error {
	font := fealty.File{Name: filepath.Join(dir, "before.ttf"), Data: goregular.TTF}
	result, err := fealty.Compile(fealty.File{Name: "features.fea", Data: features}, font, nil)
	if err != nil {
		return err
	}
	after := filepath.Join(dir, "after.ttf")
	if err := os.WriteFile(font.Name, font.Data, 0o666); err != nil {
		return err
	}
	if err := os.WriteFile(after, result.Font, 0o666); err != nil {
		return err
	}
	fmt.Fprintln(out, "wrote", font.Name, "and", after)
	return compare(out, font.Data, result.Font)
}

func compare(out io.Writer, oldFont, newFont []byte) error {
	before, err := shape.New(oldFont)
	if err != nil {
		return err
	}
	after, err := shape.New(newFont)
	if err != nil {
		return err
	}
	for _, sample := range []struct{ text, feature string }{
		{"fin", "+liga"}, {"AVA", "+kern"}, {"1/2", "+frac"}, {"10", "+ss01"},
	} {
		options, err := shape.ParseOptions(sample.feature)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%-3s %s  before  %s\n", sample.text, sample.feature, before.Text(sample.text, options))
		fmt.Fprintf(out, "%9s  after   %s\n", "", after.Text(sample.text, options))
	}
	return nil
}
