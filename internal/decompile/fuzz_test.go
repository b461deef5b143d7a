package decompile_test

import (
	"testing"

	"github.com/fealty/fealty/internal/decompile"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/testfont"
)

const seed = `
markClass [x y] <anchor 1 2 <device 11 1> <device NULL>> @M;
lookup L { sub a by b c; } L;
conditionset HEAVY { wght 600 900; } HEAVY;
variation rlig HEAVY { sub a by b; } rlig;
feature ss01 {
	featureNames { name "One"; };
	sub a b by c; sub a from [b c]; sub [a b] c' lookup L d; rsub a b' by c;
	pos a 10; pos a b (10 wght=900:20); pos [a b] 1 [c d] 2;
	pos cursive a <anchor 1 2> <anchor NULL>;
	pos base a <anchor 1 2 contourpoint 3> mark @M;
	pos ligature b <anchor 1 2> mark @M ligComponent <anchor NULL>;
	lookupflag UseMarkFilteringSet [x]; pos a' 5 b;
} ss01;
table GDEF { Attach a 1; LigatureCaretByPos b 100; } GDEF;
table BASE {
	HorizAxis.BaseTagList romn; HorizAxis.BaseScriptList latn romn 0; HorizAxis.MinMax latn dflt -1, 2;
} BASE;`

// FuzzFont checks that damaged tables give feature code or an error, and never a panic.
func FuzzFont(f *testing.F) {
	outcome := driver.Run(driver.Job{
		Features: driver.Input{Name: "seed.fea", Data: []byte(seed)},
		Font:     driver.Input{Name: "standard.ttf", Data: testfont.Standard().Bytes()},
	})
	if outcome.Log.Failed() {
		f.Fatal(outcome.Diagnostics())
	}
	sound, err := font.Parse(outcome.Assemble())
	if err != nil {
		f.Fatal(err)
	}
	tags := []string{"GSUB", "GPOS", "GDEF", "BASE"}
	for i, tag := range tags {
		table := sound.Table(tag)
		f.Add(uint8(i), table)
		f.Add(uint8(i), table[:len(table)/2])
	}
	f.Fuzz(func(t *testing.T, which uint8, table []byte) {
		result, err := decompile.Font(sound.Assemble(map[string][]byte{tags[int(which)%len(tags)]: table}))
		if err != nil && result.Code != nil {
			t.Errorf("there is code beside the error %q", err)
		}
	})
}
