package shape_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

// TestAgreesWithHarfBuzz covers the two faults that mend.go works around.
func TestAgreesWithHarfBuzz(t *testing.T) {
	const glyphs, first = 1200, 0x4E00
	f := testfont.Font{Characters: map[string]rune{}}
	var ranges, texts []string
	for i := range glyphs {
		name := fmt.Sprint("g", i)
		f.Glyphs, f.Characters[name] = append(f.Glyphs, name), rune(first+i)
		if i%11 < 5 {
			ranges = append(ranges, name)
		}
		texts = append(texts, string([]rune{rune(first + i), rune(first + i%4)}))
	}
	class := "@R = [" + strings.Join(ranges, " ") + "];"
	for name, rules := range map[string]string{
		"substitution ranges": "sub @R by g5;",
		"position ranges":     "pos @R 10;",
		"context ranges":      "pos @R' 10 g1;",
		"second class 0":      "pos [g1 g2] [g1 g5] -10; subtable; pos [g1 g2 g6] [g2 g3] -20;",
	} {
		t.Run(name, func(t *testing.T) {
			source := fealty.File{Name: "a.fea", Data: []byte(class + "feature kern {" + rules + "} kern;")}
			result, err := fealty.Compile(source, fealty.File{Name: "a.ttf", Data: f.Bytes()}, nil)
			if err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(t.TempDir(), "a.ttf")
			if err := os.WriteFile(path, result.Font, 0o666); err != nil {
				t.Fatal(err)
			}
			compareWithHarfBuzz(t, path, texts, shape.Options{})
		})
	}
}

func TestRealFontsAgreeWithHarfBuzz(t *testing.T) {
	var pairs []string
	for _, a := range "AFLPTVYfrvyÁŤГТУгΑΓΤΥ.(" {
		var line []rune
		for _, b := range "ACJTVaefijo.,)äőАЛдоαο" {
			line = append(line, a, b)
		}
		pairs = append(pairs, string(line))
	}
	for _, c := range []struct {
		font, options, script, language string
		flags, texts                    []string
	}{
		{font: "noto-sans", texts: pairs},
		{font: "roboto", texts: pairs},
		{"source-sans", "+smcp -liga", "Latn", "tr", []string{"--features=+smcp,-liga"}, []string{"fil İstanbul AVATAR"}},
		{"oswald-variable", "wght=700", "", "", []string{"--variations=wght=700"}, pairs[:4]},
		{"amiri", "direction=rtl", "Arab", "ur", []string{"--direction=rtl"}, []string{"بِسْمِ الرَّحْمٰنِ الرَّحِيمِ ۴۶۷"}},
		{font: "noto-sans-tamil", texts: []string{"தமிழ் கொடு", "கொகொகொொ"}},
		{font: "noto-sans-devanagari", texts: []string{"क्षत्रिय हिन्दी कर्मी द्वार श्रृंखला"}},
	} {
		t.Run(c.font, func(t *testing.T) {
			options, err := shape.ParseOptions(strings.Fields(c.options)...)
			if err != nil {
				t.Fatal(err)
			}
			if err := options.SetLocale(c.script, c.language); err != nil {
				t.Fatal(err)
			}
			if c.script != "" {
				c.flags = append(c.flags, "--script="+c.script, "--language="+c.language)
			}
			compareWithHarfBuzz(t, needs.Shared(t, "cases/fonts/"+c.font+"/expected.ttf"), c.texts, options, c.flags...)
		})
	}
}

func compareWithHarfBuzz(t *testing.T, path string, texts []string, options shape.Options, flags ...string) {
	t.Helper()
	command := exec.Command(needs.Program(t, "hb-shape"), append([]string{path, "--shapers=ot", "--language=und"}, flags...)...)
	command.Stdin = strings.NewReader(strings.Join(texts, "\n") + "\n")
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Fields(string(output))
	if len(lines) != len(texts) {
		t.Fatalf("hb-shape printed %d lines for %d texts", len(lines), len(texts))
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	shaper, err := shape.New(data)
	if err != nil {
		t.Fatal(err)
	}
	for i, text := range texts {
		if err := shaper.Text(text, options).Compare(strings.Trim(lines[i], "[]")); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
	}
}
