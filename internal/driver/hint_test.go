package driver_test

import (
	"fmt"
	"html"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lang/xgridfit"
	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/testfont"
)

func hintProgram(glyphs string) string {
	return `<xgridfit xmlns="http://xgridfit.sourceforge.net/Xgridfit2">
		<control-value name="stem" value="84"/><control-value name="height" value="1483"/>
		<control-value name="depth" value="-210"/><constant name="half" value="0.5"/>
		<pre-program/>` + glyphs + `</xgridfit>`
}

func randomExpression(random *rand.Rand, depth int) string {
	pick := func(words string) string {
		all := strings.Fields(words)
		return all[random.IntN(len(all))]
	}
	switch kind := random.IntN(10); {
	case depth == 0 && kind < 2:
		return strconv.Itoa(random.IntN(65536) - 32768)
	case depth == 0 && kind < 5:
		return fmt.Sprintf("%.2f", random.Float64()*16-8)
	case depth == 0:
		return pick("0 1 -3 2.5 half stem pixels-per-em control-value(stem) control-value(height) control-value(depth)")
	case kind < 3:
		return pick("odd even not floor ceiling absolute negative round round-gray round-black round-white") +
			"(" + randomExpression(random, depth-1) + ")"
	case kind < 4:
		return "(" + randomExpression(random, depth-1) + ")"
	}
	operators := "+ - * /"
	if random.IntN(6) == 0 {
		operators = "and or = != < > <= >="
	}
	return randomExpression(random, depth-1) + " " + pick(operators) + " " + randomExpression(random, random.IntN(depth))
}

// TestEvaluatorAgreesWithFreeType gives each random expression a glyph, whose first point shows its value.
func TestEvaluatorAgreesWithFreeType(t *testing.T) {
	python := needs.PythonModule(t, "freetype")
	const count = 2000
	sizes, names := []int{7, 9, 15, 24, 61, 200}, make([]string, count)
	for i := range names {
		names[i] = fmt.Sprint("g", i)
	}
	data := testfont.Font{Glyphs: names}.Bytes()
	parsed, err := font.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	evaluator := xgridfit.Parse((&source.File{Text: hintProgram("")}).Whole(), xgridfit.Config{
		Font: parsed, Report: func(_ source.Excerpt, _ bool, message string) { t.Fatal(message) },
	})

	var texts []string
	var want [][]int32
	var glyphs strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for tries := 0; len(texts) < count; tries++ {
		text := randomExpression(random, random.IntN(5))
		values, err := evaluateAt(evaluator, text, sizes)
		if err != nil {
			if tries > 2*count || !strings.Contains(err.Error(), "by zero") && !strings.Contains(err.Error(), "32 bits") {
				t.Fatalf("%s: %v", text, err)
			}
			continue
		}
		fmt.Fprintf(&glyphs, `<glyph ps-name="%s"><variable name="result"/><set-equal target="result" source="%s"/>
			<set-vectors axis="y"/><set-coordinate coordinate="result"><point num="0"/></set-coordinate></glyph>`,
			names[len(texts)], html.EscapeString(text))
		texts, want = append(texts, text), append(want, values)
	}

	outcome := driver.Hint(driver.Input{Name: "random.xgf", Data: []byte(hintProgram(glyphs.String()))}, driver.Input{Data: data})
	if outcome.Log.Failed() {
		t.Fatal(outcome.Diagnostics())
	}
	got := runInFreeType(t, python, outcome.Assemble(), sizes)
	if len(got) != count*len(sizes) {
		t.Fatalf("FreeType gave %d values", len(got))
	}
	for i, value := range got {
		if glyph, size := i%count, i/count; value != fmt.Sprint(want[glyph][size]) {
			t.Errorf("%s at %d ppem: FreeType gives %s, the evaluator %d", texts[glyph], sizes[size], value, want[glyph][size])
		}
	}
}

func evaluateAt(program *xgridfit.Program, text string, sizes []int) ([]int32, error) {
	values := make([]int32, len(sizes))
	for i, ppem := range sizes {
		var err error
		if values[i], _, err = program.Evaluate(text, ppem); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func runInFreeType(t *testing.T, python string, hinted []byte, sizes []int) []string {
	path := filepath.Join(t.TempDir(), "hinted.ttf")
	if err := os.WriteFile(path, hinted, 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(python, "testdata/probe.py", path)
	for _, ppem := range sizes {
		command.Args = append(command.Args, strconv.Itoa(ppem))
	}
	command.Stderr = t.Output()
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(output))
}
