package compile_test

import (
	"encoding/binary"
	"encoding/hex"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/testfont"
)

func compiled(t *testing.T, j driver.Job) *font.Font {
	t.Helper()
	f, err := font.Parse(driver.Run(j).Assemble())
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFeatureParams(t *testing.T) {
	// The source takes name ID 258, the first free one, last, and the features must keep clear of it.
	const taken = `table name { nameid 258 "Taken"; } name;`
	for _, test := range []struct{ tag, body, want string }{
		{"size", `parameters 10.5 0;`, "0069 0000 0000 0000 0000"},
		{"size", `parameters 100 3 8.0 139; sizemenuname "Text"; sizemenuname 1 "Text";`, "0064 0003 NAME 0050 008b"},
		{"ss20", `featureNames { name "Round"; name 3 1 0x407 "Rund"; }; pos a 1;`, "0000 NAME"},
		{"cv01", `cvParameters { FeatUILabelNameID { name "A"; }; Character 0x1F600; Character 97; }; pos a 1;`,
			"0000 NAME ffff ffff 0000 ffff 0002 01f600 000061"},
		{"cv99", `cvParameters { ParamUILabelNameID { name "A"; }; ParamUILabelNameID { name "B"; }; }; pos a 1;`,
			"0000 ffff ffff ffff 0002 NAME 0000"},
		{"cv02", `cvParameters { FeatUITooltipTextNameID { name "A"; }; }; pos a 1;`, "0000 ffff NAME ffff 0000 ffff 0000"},
		{"cv03", `cvParameters { SampleTextNameID { name "A"; }; }; pos a 1;`, "0000 ffff ffff NAME 0000 ffff 0000"},
	} {
		t.Run(test.tag, func(t *testing.T) {
			table := compiled(t, job(testfont.Standard(), "feature "+test.tag+" {"+test.body+"} "+test.tag+";"+taken)).Table("GPOS")
			// The header leads to the feature list, that to its first feature, and that to the parameters.
			for _, offset := range []int{6, 6, 0} {
				table = table[binary.BigEndian.Uint16(table[offset:]):]
			}
			want := strings.NewReplacer(" ", "", "NAME", "0103").Replace(test.want)
			if got := hex.EncodeToString(table); !strings.HasPrefix(got, want) {
				t.Errorf("got %.*s, want %s", len(want), got, want)
			}
		})
	}
}

func TestDebugTable(t *testing.T) {
	j := job(testfont.Standard(), "lookup L { sub a by b; } L;\nfeature liga { lookup L; } liga;")
	j.Debug = true
	const want = `{"com.github.fonttools.feaLib":{"GPOS":{},"GSUB":{"0":["test.fea:1:12","L",["DFLT","dflt","liga"]]}}}`
	if got := string(compiled(t, j).Table("Debg")); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
