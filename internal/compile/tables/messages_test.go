package tables_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

func TestMessages(t *testing.T) {
	const (
		tags    = "HorizAxis.BaseTagList romn; "
		scripts = tags + "HorizAxis.BaseScriptList latn romn 0; "
		axis    = `DesignAxis wght 0 { name "W"; }; `
		stat    = "ElidedFallbackNameID 2; " + axis
		value   = `AxisValue { location wght 1; name "a"; }; `
	)
	var large strings.Builder
	for i := range 7000 {
		fmt.Fprintf(&large, ", s%s romn %d", strconv.FormatInt(int64(i), 36), i)
	}
	f := goFont(t, nil)
	for _, c := range [][3]string{
		{"head", "FontRevision 32768.0;", "error range 32768.0"},
		{"head", "FontRevision 0.0;", "warning dialect 0.0"},
		{"head", "} head; table head {", "warning dialect head +"},
		{"hhea", "Ascender 32768;", "error range 32768"},
		{"hhea", "LineGap 1; LineGap 1; LineGap 2;", "warning overridden LineGap +"},
		{"OS/2", "winDescent -1; UnicodeRange 128;", "error range -1; error range 128"},
		{"OS/2", "Panose 256 0 0 0 0 0 0 0 0 0;", "error range 256"},
		{"OS/2", "CodePageRange 0 1252;", "warning no-effect 0"},
		{"OS/2", `Vendor "ABCDE";`, "error invalid-value Vendor"},
		{"OS/2", `Vendor "é";`, "error invalid-value Vendor"},
		{"OS/2", "LowerOpSize 160;", "warning dialect 160"},

		{"name", `nameid 32768 "";`, "error range 32768"},
		{"name", `nameid 9 0 "";`, "error invalid-value 0"},
		{"name", `nameid 9 3 1 65536 "";`, "error range 65536"},
		{"name", `nameid 9 "a"; nameid 9 3 "b";`, "warning overridden 3 +"},
		{"name", `nameid 9 "\12";`, `warning dialect "\12"`},
		{"name", `nameid 9 "\0000";`, `warning dialect "\0000"`},
		{"name", `nameid 9 "\d83d";`, `error encoding "\d83d"`},
		{"name", `nameid 9 1 "é";`, "warning dialect 1"},
		{"name", `nameid 9 1 "中";`, "error encoding 1"},
		{"name", `nameid 9 3 "` + strings.Repeat("a", 32768) + `";`, "error overflow 3"},

		{"vmtx", "VertOriginY a 1; VertAdvanceY a 1; VertOriginY a 1;", "error redefined a +"},
		{"vmtx", "VertAdvanceY a -1; VertOriginY nothing 1;", "error range -1; error unknown-glyph nothing"},
		{"vmtx", "VertOriginY A -32768;", "error font vmtx"},

		{"BASE", tags, "warning no-effect HorizAxis.BaseTagList"},
		{"BASE", "VertAxis.BaseTagList romn romn;", "error redefined romn +"},
		{"BASE", "VertAxis.BaseTagList b a; VertAxis.BaseScriptList latn a 0 0;", "warning dialect VertAxis.BaseTagList"},
		{"BASE", tags + "VertAxis.BaseScriptList latn romn 0;", "error incomplete VertAxis.BaseScriptList"},
		{"BASE", tags + "HorizAxis.BaseScriptList latn ideo 0, grek romn 0 0;", "error unknown-name ideo +; error invalid-value grek +"},
		{"BASE", tags + "HorizAxis.BaseScriptList latn romn 40000, latn romn 0;", "error range 40000; error redefined latn +"},
		{"BASE", tags + "HorizAxis.BaseScriptList latn romn 0" + large.String() + ";", "error overflow BASE"},
		{"BASE", scripts + scripts, "warning overridden HorizAxis.BaseScriptList +"},
		{"BASE", scripts + "VertAxis.MinMax latn dflt 0, 1;", "error incomplete VertAxis.MinMax"},
		{"BASE", scripts + "HorizAxis.MinMax grek dflt 0, 1;", "warning no-effect grek +"},
		{"BASE", scripts + "HorizAxis.MinMax latn DFLT 0, 1; HorizAxis.MinMax latn dflt 0, 2;", "warning dialect DFLT; warning overridden HorizAxis.MinMax +"},
		{"BASE", scripts + "HorizAxis.MinMax latn dflt 0, 1, sups 0, 1, sups 0, 2;", "error redefined sups +"},

		{"STAT", "", ""},
		{"STAT", axis, "error incomplete STAT"},
		{"STAT", "ElidedFallbackNameID 2;", "warning dialect STAT"},
		{"STAT", axis + "ElidedFallbackNameID 300;", "error unknown-name 300"},
		{"STAT", axis + `ElidedFallbackNameID 300; } STAT; table name { nameid 300 "a"; } name; table STAT {`, "warning dialect STAT +"},
		{"STAT", stat + `ElidedFallbackName { name "a"; };`, "error redefined ElidedFallbackName +"},
		{"STAT", stat + axis, "error redefined wght +"},
		{"STAT", stat + `DesignAxis ital 0 { name "I"; };`, "warning dialect 0 +"},
		{"STAT", stat + "DesignAxis ital 1 { };", "error incomplete DesignAxis"},
		{"STAT", stat + `AxisValue { name "a"; };`, "error incomplete AxisValue"},
		{"STAT", stat + "AxisValue { location wght 1; };", "error incomplete AxisValue"},
		{"STAT", stat + `AxisValue { location ital 1; name "a"; };`, "error unknown-name ital"},
		{"STAT", stat + `AxisValue { location wght 1 2 3; name "a"; };`, "error range 1"},
		{"STAT", stat + `AxisValue { location wght 1 -32768.1 0; name "a"; };`, "error range -32768.1"},
		{"STAT", stat + `AxisValue { location wght 1; location wght 2 3; name "a"; };`, "error redefined wght +; error invalid-value 3"},
		{"STAT", stat + value + value, "error redefined AxisValue +"},
		{"STAT", value + stat, "warning dialect wght +"},
	} {
		r := read(f, block(c[0], c[1]))
		changes := r.Build(all, -1)
		if got := r.messages(); got != c[2] || r.log.Failed() && len(changes) > 0 {
			t.Errorf("%.150s\n got %.150q and %d tables, want %q", c[1], got, len(changes), c[2])
		}
	}
}

func TestDamagedTables(t *testing.T) {
	for tag, body := range map[string]string{
		"hhea": "LineGap 1;", "vhea": "VertTypoLineGap 1;", "OS/2": "FSType 0;", "name": `nameid 9 "a";`,
	} {
		f := goFont(t, map[string][]byte{tag: {0, 4, 0}})
		build(t, f, "")
		r := read(f, block(tag, body))
		if r.Build(all, 1); r.messages() != "error font "+tag {
			t.Errorf("%s: got %q", tag, r.messages())
		}
	}
}

func TestNamesWithoutTheNameTable(t *testing.T) {
	r := read(goFont(t, nil), block("STAT", `ElidedFallbackNameID 2; DesignAxis wght 0 { name "W"; };`))
	changes := r.Build(func(tag string) bool { return tag == "STAT" }, -1)
	if got := r.messages(); got != "warning no-effect wght" || len(changes) != 1 {
		t.Errorf("got %q and %d tables", got, len(changes))
	}
}
