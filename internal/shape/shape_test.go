package shape_test

import (
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

func TestGlyphs(t *testing.T) {
	shaper, err := shape.New(testfont.Standard().Bytes())
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ options, want string }{
		{"", "a=0+500|f_i=1+500"},
		{"+smcp -liga +salt=2 script=latn language=TRK wght=700 ppem=12", "a f_i"},
		{"direction=rtl", "f_i=1+500|a=0+500"},
	} {
		options, err := shape.ParseOptions(strings.Fields(c.options)...)
		if err != nil {
			t.Fatal(err)
		}
		run, err := shaper.Glyphs([]string{"a", "f_i"}, options)
		if err != nil {
			t.Fatal(err)
		}
		if err := run.Compare(c.want); err != nil {
			t.Errorf("%s: %v", c.options, err)
		}
		if run.Compare("a") == nil {
			t.Errorf("%s matches a shorter run", run)
		}
	}
	if _, err := shaper.Glyphs([]string{"missing"}, shape.Options{}); err == nil {
		t.Error("an unknown glyph was shaped")
	}
}

func TestBadOptions(t *testing.T) {
	for _, word := range []string{"smcp", "direction=up", "ppem=-1", "weight=700", "wght=bold", "script="} {
		if _, err := shape.ParseOptions(word); err == nil {
			t.Errorf("%s was accepted", word)
		}
	}
}

func TestDamagedLayoutIsAnError(t *testing.T) {
	f, err := font.Parse(testfont.Standard().Bytes())
	if err != nil {
		t.Fatal(err)
	}
	for _, tag := range []string{"GSUB", "GPOS", "GDEF"} {
		if _, err := shape.New(f.Assemble(map[string][]byte{tag: {0, 1, 0, 0, 9}})); err == nil {
			t.Errorf("a damaged %s was accepted", tag)
		}
	}
}
