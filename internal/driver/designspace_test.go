package driver_test

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/testfont"
)

const weightDesignspace = `<?xml version="1.0"?>
<designspace format="5.0">
  <!-- <axes> -->
  <axes>
    <axis tag="ital" name="a > b" values="0 1" default="0"/>
    <axis tag='wght' minimum="100" default="400" maximum="900">
      <map input="100" output="0"/><map input="400" output="200"/>
      <map input="650" output="400"/><map input="900" output="1000"></map>
    </axis>
  </axes>
</designspace>`

func mappedFont() []byte {
	f := testfont.Standard()
	f.Axes[0].Map = [][2]float64{{-1, -1}, {0, 0}, {0.5, 0.25}, {1, 1}}
	return f.Bytes()
}

func runWithDesignspace(data []byte, features, designspace string) *driver.Outcome {
	job := driver.Job{
		Features: driver.Input{Name: "main.fea", Data: []byte(features)}, Font: driver.Input{Data: data},
		ReadFile: func(string) ([]byte, error) { return []byte(designspace), nil },
	}
	if designspace != "" {
		job.Designspace = "font.designspace"
	}
	return driver.Run(job)
}

func TestDesignUnits(t *testing.T) {
	build := func(light, bold string) []byte {
		return runWithDesignspace(mappedFont(), strings.NewReplacer("LIGHT", light, "BOLD", bold).Replace(`
			conditionset C { wght LIGHT BOLD; } C;
			variation rlig C { pos a (0 wght=LIGHT:-5 wght=BOLD:9); } rlig;`), weightDesignspace).Assemble()
	}
	if design := build("100d", "400d"); design == nil || !bytes.Equal(design, build("250u", "650u")) || !bytes.Equal(design, build("-0.5n", "0.25n")) {
		t.Error("the same locations in other units give another font")
	}
}

func TestDesignspaceFaults(t *testing.T) {
	const features = "locationDef wght=400d @Bold;"
	faulty := []string{"", "<plist/>"}
	for _, edit := range [][2]string{{"'wght'", "'WGHT'"}, {`"1000"`, `"10"`}, {`"100"`, `"NaN"`}, {"</axis>", "</axes>"}} {
		faulty = append(faulty, strings.Replace(weightDesignspace, edit[0], edit[1], 1))
	}
	for size := range len(weightDesignspace) {
		faulty = append(faulty, weightDesignspace[:size])
	}
	data := mappedFont()
	for _, text := range faulty {
		if !runWithDesignspace(data, features, text).Log.Failed() {
			t.Errorf("no error with %q", text)
		}
	}
}

// Values set in two compiles, the second of which replaces one, must equal those set at once.
func TestVariableFieldsMerge(t *testing.T) {
	build := func(data []byte, os2, vmtx string) []byte {
		return runWithDesignspace(data, "table OS/2 {"+os2+"} OS/2; table vmtx {"+vmtx+"} vmtx;", "").Assemble()
	}
	const capHeight, xHeight = "CapHeight (700 wght=900:1000);", "XHeight (500 wght=100:490);"
	const a, b = "VertAdvanceY a (900 wght=900:1300);", "VertAdvanceY b (900 wght=100:890);"
	first := build(mappedFont(), capHeight+"XHeight (1 wdth=50:2);", a+"VertAdvanceY b (1 wght=900:1);")
	merged, whole := build(first, xHeight, b), build(mappedFont(), capHeight+xHeight, a+b)
	parsed, err := font.Parse(merged)
	if err != nil {
		t.Fatal(err)
	}
	if mvar := parsed.Table("MVAR"); !bytes.Contains(mvar, []byte("cpht")) || !bytes.Contains(whole, mvar) {
		t.Error("the font's own MVAR records are not kept")
	}
	vvar, be := parsed.Table("VVAR"), binary.BigEndian
	store, entries := layout.ReadStore(vvar[be.Uint32(vvar[4:]):], 2), vvar[be.Uint32(vvar[8:])+4:]
	var amounts []int32
	for glyph := range 4 {
		for _, delta := range store.Row(be.Uint32(entries[4*glyph:])) {
			amounts = append(amounts, int32(glyph), delta.Amount)
		}
	}
	if want := []int32{1, 400, 2, -10}; !slices.Equal(amounts, want) {
		t.Errorf("VVAR has the glyphs and deltas %v, want %v", amounts, want)
	}
}
