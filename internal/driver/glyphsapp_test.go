package driver_test

import (
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/testfont"
)

// TestGlyphsSyntaxFollowsTheFont has the cases that the standard font cannot show.
func TestGlyphsSyntaxFollowsTheFont(t *testing.T) {
	static := testfont.Font{
		Glyphs:   []string{"a", "b", "alef-ar", "alef-ar.fina"},
		Advances: map[string]int{"alef-ar.fina": 300}, Boxes: map[string]testfont.Box{"a": {XMin: 30, YMin: -10, XMax: 450, YMax: 520}},
		Characters: map[string]rune{"alef-ar": 0x627},
	}
	mapped := static
	mapped.Axes = []testfont.Axis{{Tag: "wght", Min: 100, Default: 400, Max: 900, Map: [][2]float64{{-1, -1}, {0, 0}, {0.5, 0.8}, {1, 1}}}}
	for _, c := range []struct {
		name       string
		font       testfont.Font
		code, want string
		expandOnly bool
	}{
		{name: "static", font: static, code: "#ifdef VARIABLE\npos a 1 (wght:900) 2;\n#endif\n#ifndef VARIABLE\npos a 3;\n#endif\n", want: "{ pos a 3; }"},
		{name: "bearings", font: static, code: "pos a <${a:LSB} ${a:RSB} ${a:TSB} ${a:BSB}>;", want: "<30 50 280 190>"},
		{name: "hyphens", font: static, code: "pos a ${1000-alef-ar.fina:width-a:width};", want: "pos a 200;"},
		{name: "script", font: static, code: `pos [$[script == "arabic"]] 1;`, want: "[alef-ar alef-ar.fina]"},
		{name: "design value", font: mapped, code: "pos a -40 (wght:900) -70;", want: "(-40 wght=900d:-70)", expandOnly: true},
		{name: "design range", font: mapped, code: "condition 600 < wght; pos a 1;", want: "wght 600d 900;", expandOnly: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			outcome := driver.Run(driver.Job{
				Features: driver.Input{Name: "test.fea", Data: []byte("feature kern {\n" + c.code + "} kern;")},
				Font:     driver.Input{Name: "test.ttf", Data: c.font.Bytes()}, Expand: true,
			})
			// Design units without a designspace are an error, but one of a later stage.
			if got := strings.Join(strings.Fields(string(outcome.Expanded)), " "); !strings.Contains(got, c.want) || outcome.Log.Failed() && !c.expandOnly {
				t.Errorf("got %q, failed %v; want %q", got, outcome.Log.Failed(), c.want)
			}
		})
	}
}
