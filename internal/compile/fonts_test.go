package compile_test

import (
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

// awkward has names like keywords and ranges, a gap in its alphabet, and a mapped axis.
func awkward() testfont.Font {
	return testfont.Font{
		Glyphs: strings.Fields("a b d x y x-y y-b sub mark base"),
		Axes: []testfont.Axis{{Tag: "wght", Min: 100, Default: 400, Max: 900,
			Map: [][2]float64{{-1, -1}, {0, 0}, {0.5, 0.25}, {1, 1}}}},
	}
}

func TestAwkwardFont(t *testing.T) {
	for _, test := range []struct{ rules, options, glyphs, want string }{
		{"sub [a-d] by x;", "", "a b d", "x x x"},
		{"sub [x-y] by a;", "", "x y x-y", "x y a"},
		{`sub \sub by a; sub b by sub;`, "", "sub b", "a sub"},
		{"pos mark base 10;", "", "mark base", "mark=0+510|base=1+500"},
		{"pos a (0 wght=900:100);", "wght=650", "a", "a=0+525"},
		{"pos a (0 wght=650:80 wght=900:100);", "wght=650", "a", "a=0+580"},
	} {
		t.Run(test.rules, func(t *testing.T) {
			shaper, err := shape.New(driver.Run(job(awkward(), "feature calt {"+test.rules+"} calt;")).Assemble())
			if err != nil {
				t.Fatal(err)
			}
			options, err := shape.ParseOptions(strings.Fields(test.options)...)
			if err != nil {
				t.Fatal(err)
			}
			run, err := shaper.Glyphs(strings.Fields(test.glyphs), options)
			if err == nil {
				err = run.Compare(test.want)
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestFaultsOfOtherFonts(t *testing.T) {
	static := testfont.Font{Glyphs: []string{"a"}}
	onlyMessage(t, driver.Run(job(awkward(), "@A = [x-y-b];")), diag.Range)
	onlyMessage(t, driver.Run(job(awkward(), "valueRecordDef (0 wght=500d:1) V;")), diag.InvalidValue)
	onlyMessage(t, driver.Run(job(static, "valueRecordDef (0 wght=500:1) V;")), diag.InvalidValue)
	onlyMessage(t, driver.Run(job(static, "conditionset C { } C;")), diag.InvalidValue)
}

func TestFlagsWithoutGDEF(t *testing.T) {
	j := job(testfont.Standard(), "feature liga { lookupflag UseMarkFilteringSet [acute]; sub a by b; } liga;")
	j.Tables = []string{"GSUB"}
	onlyMessage(t, driver.Run(j), diag.Incomplete)
}
