package testfont_test

import (
	"testing"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/testfont"
)

func TestFontReadsBack(t *testing.T) {
	want := testfont.Standard()
	want.Advances = map[string]int{"b": 321}
	want.Axes[0].Map = [][2]float64{{-1, -1}, {0, 0}, {0.5, 0.75}, {1, 1}}
	f, err := font.Parse(want.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	for i, name := range want.Glyphs {
		if got := f.GlyphName(uint16(i + 1)); got != name {
			t.Errorf("glyph %d is %q, want %q", i+1, got, name)
		}
	}
	if got, err := f.Advance(2); got != 321 || err != nil {
		t.Errorf("the advance of b is %d, %v", got, err)
	}
	if got, err := f.Bounds(2); got != (font.Rect{XMin: 50, XMax: 450, YMax: 700}) || err != nil {
		t.Errorf("the bounds of b are %v, %v", got, err)
	}
	if got := f.Axes()[0].Normalize(650); got != 0.75 {
		t.Errorf("wght=650 is %v", got)
	}
}
