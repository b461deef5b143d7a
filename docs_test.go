package fealty_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/driver"
)

// TestManual compiles each block of the manual that is marked "fea" against Go
// Regular. A block marked "fea CODE" must give a message with that code instead.
// A block marked "expanded" must be what the "fea" block before it expands to.
func TestManual(t *testing.T) {
	pages, err := filepath.Glob("docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile("(?ms)^ *```fea(?: +(\\S+))?\r?\n(.*?)^ *```(?:\\s*^```expanded\r?\n(.*?)^```)?")
	for _, page := range append(pages, "README.md") {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		text := string(data)
		expansions := strings.Count(text, "```expanded")
		for _, at := range block.FindAllStringSubmatchIndex(text, -1) {
			code := string(block.ExpandString(nil, "$1", text, at))
			before := strings.Count(text[:at[4]], "\n")
			t.Run(fmt.Sprintf("%s:%d", filepath.Base(page), before), func(t *testing.T) {
				// The blank lines make messages point into the page.
				source := strings.Repeat("\n", before) + text[at[4]:at[5]]
				file := fealty.File{Name: page, Data: []byte(source)}
				if checkManualBlock(t, file, code); at[6] >= 0 {
					checkManualExpansion(t, file, text[at[6]:at[7]])
				}
			})
			if at[6] >= 0 {
				expansions--
			}
		}
		if expansions != 0 {
			t.Errorf(`%s: an "expanded" block does not directly follow a "fea" block`, page)
		}
	}
}

// TestManualPrograms runs each block that is marked "featurescript" and followed by
// one marked "output". It only loads the others.
func TestManualPrograms(t *testing.T) {
	data, err := os.ReadFile("docs/featurescript.md")
	if err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile("(?ms)^```featurescript\n(.*?)^```(?:\\s*^```output\n(.*?)^```)?")
	for _, found := range block.FindAllStringSubmatch(strings.ReplaceAll(string(data), "\r", ""), -1) {
		program, want := found[1], found[2]
		if want == "" {
			program += "function main() {}"
		}
		var output strings.Builder
		outcome := driver.RunProgram(driver.Program{File: driver.Input{Name: "manual.fs", Data: []byte(program)}, Output: &output})
		if faults := outcome.Diagnostics(); len(faults) > 0 || output.String() != want {
			t.Errorf("%s\nprints %q, with %v", program, output.String(), faults)
		}
	}
}

func goRegular() fealty.File { return fealty.File{Name: "Go-Regular.ttf", Data: goregular.TTF} }

func checkManualExpansion(t *testing.T, block fealty.File, want string) {
	result, _ := fealty.Expand(block, goRegular(), nil)
	if got := string(result.Features); got != strings.ReplaceAll(want, "\r", "") {
		t.Errorf("it expands to\n%s", got)
	}
}

func checkManualBlock(t *testing.T, block fealty.File, code string) {
	result, _ := fealty.Compile(block, goRegular(), nil)
	found := false
	for _, d := range result.Diagnostics {
		if d.Code == code {
			found = true
		} else {
			t.Error(d)
		}
	}
	if code != "" && !found {
		t.Errorf("no message has the code %s", code)
	}
}
