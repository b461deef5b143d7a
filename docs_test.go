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
)

// TestManual compiles each block of the manual that is marked "fea" against Go
// Regular. A block marked "fea CODE" must give a message with that code instead.
func TestManual(t *testing.T) {
	pages, err := filepath.Glob("docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile("(?ms)^ *```fea(?: +(\\S+))?\r?\n(.*?)^ *```")
	for _, page := range append(pages, "README.md") {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		text := string(data)
		for _, at := range block.FindAllStringSubmatchIndex(text, -1) {
			code := string(block.ExpandString(nil, "$1", text, at))
			before := strings.Count(text[:at[4]], "\n")
			t.Run(fmt.Sprintf("%s:%d", filepath.Base(page), before), func(t *testing.T) {
				// The blank lines make messages point into the page.
				source := strings.Repeat("\n", before) + text[at[4]:at[5]]
				checkManualBlock(t, fealty.File{Name: page, Data: []byte(source)}, code)
			})
		}
	}
}

func checkManualBlock(t *testing.T, block fealty.File, code string) {
	result, _ := fealty.Compile(block, fealty.File{Name: "Go-Regular.ttf", Data: goregular.TTF}, nil)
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
