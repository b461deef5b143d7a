package fealty_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/fealty/fealty"
)

func withFunction(f fealty.Function) *fealty.Options {
	return &fealty.Options{Functions: map[string]fealty.Function{"my.f": f}}
}

func TestFunctionArguments(t *testing.T) {
	var got []any
	options := withFunction(func(call fealty.Call) (any, error) {
		got = call.Args
		return nil, nil
	})
	const text = `@c = [b a]; my.f(a, [x - z missing], @c, -1.5, 0x10, "\.s#", <anchor 1 2>, core.count(@c), {a}) { b {c} # no
	}`
	if _, err := fealty.Check(features(text), standardFont(), options); err != nil {
		t.Fatal(err)
	}
	want := []any{
		fealty.Glyph("a"), []string{"x", "y", "z", "missing"}, []string{"b", "a"}, -1.5, 16.0, `\.s#`,
		fealty.ValueRecord("<anchor 1 2>"), 2.0, fealty.Tokens("a"), fealty.Tokens("b {c}"),
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v", got)
	}
}

func TestFunctionResults(t *testing.T) {
	for _, test := range []struct {
		rule   string
		result any
		want   string // a part of the expansion or of the error
	}{
		{"pos a my.f()", 7, "pos a 7;"},
		{"pos a my.f()", 2.5, "pos a 3;"},
		{"pos a my.f()", -2.5, "pos a -2;"},
		{"pos a -my.f()", 2.6, "pos a -3;"},
		{"pos a (wght=400:0 wght=my.f():1);", 650.5, "wght=650.5:1"},
		{"pos a my.f()", fealty.ValueRecord("<1 2 3 4>"), "pos a <1 2 3 4>;"},
		{"pos my.f() 1;", fealty.Glyph("b"), "pos b 1;"},
		{"pos [a my.f()] 1;", []string{"c", "b"}, "pos [a c b] 1;"},
		{"pos a my.f() 1;", nil, "pos a 1;"},
		{"unless(my.f()) { pos a 1; }", false, "pos a 1;"},
		{`for("g", b) { my.f() }`, "pos $g core.advance($g);", "pos b 500;"},
		{"my.f()", fealty.Tokens("pos nope 1;"), `main.fea:1:16: error: the font has no glyph named "nope"`},
		{"my.f()", "my.f()", "nested more than 1000 deep"},
		{"pos a my.f()", 1e12, "[range]"},
		{"pos a my.f()", math.NaN(), "not a finite number"},
		{"pos a my.f()", struct{}{}, "has no use for"},
		{"pos a my.f()", errors.New("no luck"), "main.fea:1:22: error: my.f: no luck [call]"},
	} {
		options := withFunction(func(fealty.Call) (any, error) {
			err, _ := test.result.(error)
			return test.result, err
		})
		result, err := fealty.Expand(features("feature test { "+test.rule+" } test;"), standardFont(), options)
		if got := fmt.Sprint(string(result.Features), err); !strings.Contains(got, test.want) {
			t.Errorf("%s with %#v: got %s, want %s", test.rule, test.result, got, test.want)
		}
	}
}

func TestInvalidMacroOptions(t *testing.T) {
	nothing := func(fealty.Call) (any, error) { return nil, nil }
	all := []*fealty.Options{withFunction(nil), {Variables: map[string]string{"$x": "1"}}}
	for _, name := range []string{"", "a b", "include", "set", "core.mine"} {
		all = append(all, &fealty.Options{Functions: map[string]fealty.Function{name: nothing}})
	}
	for _, options := range all {
		_, err := fealty.Check(features(""), standardFont(), options)
		if _, isFault := errors.AsType[fealty.Diagnostic](err); err == nil || isFault {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}

// cffFont returns the CFF font that comes with package sfnt.
func cffFont(t *testing.T) fealty.File {
	dir, err := exec.CommandContext(t.Context(), "go", "list", "-f", "{{.Dir}}", "golang.org/x/image/font").Output()
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "testdata", "CFFTest.otf"))
	if err != nil {
		t.Fatal(err)
	}
	return fealty.File{Name: "CFFTest.otf", Data: data}
}

func TestMetricsAgreeWithSfnt(t *testing.T) {
	const text = `for("g", core.glyphs()) { my.f($g, core.advance($g), core.xmin($g), core.ymin($g), core.xmax($g), core.ymax($g)) }`
	for _, file := range []fealty.File{goRegular(), cffFont(t)} {
		peer, err := sfnt.Parse(file.Data)
		if err != nil {
			t.Fatal(err)
		}
		var g sfnt.GlyphIndex
		options := withFunction(func(call fealty.Call) (any, error) {
			// At this size a 64th of a pixel is a font unit. The peer's y goes down.
			box, advance, err := peer.GlyphBounds(nil, g, fixed.Int26_6(peer.UnitsPerEm()), xfont.HintingNone)
			want := []any{float64(advance), float64(box.Min.X), float64(-box.Max.Y), float64(box.Max.X), float64(-box.Min.Y)}
			if call.Args[0] == fealty.Glyph("Q") && file.Name == "CFFTest.otf" {
				// The peer counts control points too. These bounds are those of fontTools' BoundsPen.
				want = []any{1000.0, 126.0, 3.0, 872.0, 794.0}
			}
			if g++; !reflect.DeepEqual(call.Args[1:], want) {
				t.Errorf("%s: got %v, want %v", file.Name, call.Args, want)
			}
			return nil, err
		})
		if _, err := fealty.Check(features(text), file, options); err != nil || int(g) != peer.NumGlyphs() {
			t.Errorf("%s: %d glyphs, error %v", file.Name, g, err)
		}
	}
}
