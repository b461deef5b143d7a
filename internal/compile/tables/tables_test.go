package tables_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/compile/tables"
	"github.com/fealty/fealty/internal/source"
)

func TestFields(t *testing.T) {
	f := goFont(t, nil)
	for _, c := range []struct {
		tag, body string
		offset    int
		want      string
	}{
		{"head", "FontRevision 1.1;", 4, "0001199a"},
		{"head", "FontRevision 1.001;", 4, "00010042"},
		{"hhea", "Ascender 800; Descender -200; LineGap 1; LineGap 2;", 4, "0320ff380002"},
		{"hhea", "CaretOffset -50;", 22, "ffce"},
		{"OS/2", "WeightClass 800; WidthClass 3; FSType 4;", 4, "032000030004"},
		{"OS/2", "FamilyClass 0x0805; Panose 1 2 3 4 5 6 7 8 9 255;", 30, "0805010203040506070809ff"},
		{"OS/2", `UnicodeRange 0 9 55 127; Vendor "AB";`, 42, "0000020100800000000000008000000041422020"},
		{"OS/2", "TypoAscender 1; TypoDescender -2; TypoLineGap 3; winAscent 4; winDescent 65535;", 68, "0001fffe00030004ffff"},
		{"OS/2", "CodePageRange 1252 932 437 0 1; XHeight 5; CapHeight 6;", 78, "000200018000000000050006"},
	} {
		want := slices.Clone(f.Table(c.tag))
		if _, err := hex.Decode(want[c.offset:], []byte(c.want)); err != nil {
			t.Fatal(err)
		}
		if got := build(t, f, block(c.tag, c.body)); len(got) != 1 || !bytes.Equal(got[c.tag], want) {
			t.Errorf("%s: got %x, want %x", c.body, got, want)
		}
	}
}

func TestOS2Versions(t *testing.T) {
	padded := append(make([]byte, 78), 0xff, 0xff)
	for _, c := range []struct {
		old           []byte
		body          string
		version, size int
		tail          string
	}{
		{nil, "winDescent 1;", 0, 78, "0001"},
		{make([]byte, 68), "winAscent 1;", 0, 78, "00010000"},
		{nil, "CodePageRange 869;", 1, 86, "00010000"},
		{padded, "XHeight 1;", 2, 96, "000000000000000000010000000000000007"},
		{padded, "LowerOpSize 160; UpperOpSize 480;", 5, 100, "000700a001e0"},
	} {
		got := read(goFont(t, map[string][]byte{"OS/2": c.old}), block("OS/2", c.body)).Build(all, 7)["OS/2"]
		if len(got) != c.size || int(got[1]) != c.version || !strings.HasSuffix(hex.EncodeToString(got), c.tail) {
			t.Errorf("%s: got %x", c.body, got)
		}
	}
}

func TestOnlyWantedTablesChange(t *testing.T) {
	f := goFont(t, map[string][]byte{"BASE": make([]byte, 8)})
	text := block("head", "FontRevision 9.0;") + block("name", `nameid 9 "x";`) + block("vmtx", "VertAdvanceY a 1;") +
		block("OS/2", "FSType 2;") + block("STAT", "ElidedFallbackNameID 2;")
	for wanted, want := range map[string]string{
		"GSUB": "", "head": "head", "hhea": "", "name": "name", "vmtx": "vhea vmtx", "OS/2": "OS/2", "STAT": "STAT", "BASE": "BASE",
	} {
		changes := read(f, text).Build(func(tag string) bool { return tag == wanted }, -1)
		if got := strings.Join(slices.Sorted(maps.Keys(changes)), " "); got != want || changes["BASE"] != nil {
			t.Errorf("%s: got %q, want %q", wanted, got, want)
		}
	}
}

func TestUnchangedTablesAreLeftOut(t *testing.T) {
	text := block("hhea", "LineGap 12;") + block("name", `nameid 9 "x";`)
	first := read(goFont(t, nil), text).Build(all, 3)
	expect(t, "usMaxContext", first["OS/2"][94:], "0003")
	if again := read(goFont(t, first), text).Build(all, 3); len(again) != 0 {
		t.Errorf("got %x", again)
	}
}

func TestNameStrings(t *testing.T) {
	f := goFont(t, nil)
	for text, want := range map[string]string{
		`"é\00E9\005c"`:        "3 1 409:00e900e9005c",
		`3 "😀\d83d\de00"`:      "3 1 409:d83dde00d83dde00",
		"3 0 0x411 \"a\r\nb\"": "3 0 411:00610062",
		`1 "é\8eab"`:           "1 0 0:8e8e6162",
		`1 1 013 "\95F"`:       "1 1 b:9546",
		`"\a"`:                 "3 1 409:005c0061",
		`""`:                   "3 1 409:",
	} {
		table := build(t, f, block("name", "nameid 32767 "+text+";"))["name"]
		if got := names(t, table, 32767); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		if names(t, table, 1) != names(t, f.Table("name"), 1) {
			t.Errorf("%s: the font's own name changed", text)
		}
	}
}

func TestAddNames(t *testing.T) {
	r := read(goFont(t, map[string][]byte{"name": nil}),
		`feature ss01 { featureNames { name "a"; name 1 "b"; }; } ss01;`+block("name", `nameid 257 "x"; nameid 2 "y";`))
	var at source.Span
	group := r.groups[0]
	ids := []uint16{r.AddNames(at, group, tables.Strings{}), r.AddNames(at, group), r.AddNames(at, group), r.AddNames(at)}
	if want := []uint16{258, 256, 260, 0}; !slices.Equal(ids, want) {
		t.Errorf("got IDs %v, want %v", ids, want)
	}
	table := r.Build(all, -1)["name"]
	for id, want := range map[uint16]string{2: "3 1 409:0079", 257: "3 1 409:0078", 258: "1 0 0:62, 3 1 409:0061"} {
		if got := names(t, table, id); got != want {
			t.Errorf("name %d: got %s, want %s", id, got, want)
		}
	}
	if r.AddNames(at, make([]tables.Strings, 32600)...); r.messages() != "error overflow" {
		t.Errorf("too many names: got %q", r.messages())
	}
}

func TestVerticalMetrics(t *testing.T) {
	f := goFont(t, nil)
	changes := build(t, f, block("vmtx", "VertOriginY [A A] 2000; VertAdvanceY A 300;")+
		block("vhea", "VertTypoAscender 1; VertTypoDescender -1; VertTypoLineGap 2;")+
		block("OS/2", "TypoAscender 900; TypoDescender -100;"))
	expect(t, "vhea", changes["vhea"], "00011000 0001 ffff 0002 03e8")
	a, _ := f.GlyphID("A")
	box, _ := f.Bounds(a)
	expect(t, "vmtx", changes["vmtx"][4*a:], fmt.Sprintf("012c %04x 03e8", 2000-box.YMax))
}

func TestBase(t *testing.T) {
	f := goFont(t, nil)
	base := build(t, f, block("BASE", `
		VertAxis.BaseTagList romn ideo;
		VertAxis.BaseScriptList latn romn 1 A 7 2 <device 11 1>, cyrl ideo 3 <device NULL> -4;
		VertAxis.MinMax latn TRK -1, 1, sups -2, 2, subs -3, 3;
		VertAxis.MinMax latn dflt -5, 5;
		VertAxis.MinMax latn DEU -6, 6;`))["BASE"]
	a, _ := f.GlyphID("A")
	expect(t, "header", base, "00010000 0000")
	expect(t, "baselines", follow(base, 6, 0), fmt.Sprintf("0002 %x", "ideoromn"))
	scripts := follow(base, 6, 2)
	expect(t, "scripts", scripts, fmt.Sprintf("0002 %x", "cyrl"))
	expect(t, "cyrl ideo", follow(scripts, 6, 0, 4), "0001 fffc")
	expect(t, "cyrl romn", follow(scripts, 6, 0, 6), "0001 0003")
	latn := follow(scripts, 12)
	expect(t, "default baseline", follow(latn, 0), "0001 0002")
	expect(t, "format 3", follow(latn, 0, 4), "0003 0002")
	expect(t, "device", follow(latn, 0, 4, 4), fmt.Sprintf("%x", device))
	expect(t, "format 2", follow(latn, 0, 6), fmt.Sprintf("0002 0001 %04x 0007", a))
	expect(t, "default minimum", follow(latn, 2, 0), "0001 fffb")
	expect(t, "languages", latn[4:], fmt.Sprintf("0002 %x", "DEU "))
	expect(t, "features", follow(latn, 16)[4:], fmt.Sprintf("0002 %x", "subs"))
	expect(t, "sups maximum", follow(latn, 16, 20), "0001 0002")
}

func TestStat(t *testing.T) {
	changes := build(t, goFont(t, nil), block("STAT", `
		ElidedFallbackName { name "R"; };
		DesignAxis wght 1 { name "W"; };
		DesignAxis ital 0 { name "I"; };
		AxisValue { location ital 0 1; name "a"; flag ElidableAxisValueName; };
		AxisValue { location wght 400.5 -32768 32767.99998; name "b"; };
		AxisValue { location wght 1; name "c"; flag OlderSiblingFontAttribute; };
		AxisValue { location ital 1; location wght 2; name "d"; };`))
	stat := changes["STAT"]
	expect(t, "header", stat, "00010002 0008 0002")
	expect(t, "value count", stat[12:], "0004")
	expect(t, "fallback", stat[18:], "0100")
	expect(t, "axes", follow(stat, 10), fmt.Sprintf("%x 0101 0001 %x 0104 0000", "wght", "ital"))
	for i, want := range []string{
		"0004 0002 0000 0106 0000 00020000 0001 00010000",
		"0002 0000 0000 0102 01908000 80000000 7fffffff",
		"0001 0000 0001 0103 00010000",
		"0003 0001 0002 0105 00000000 00010000",
	} {
		expect(t, "axis value", follow(stat, 16, 2*i), want)
	}
	if got := names(t, changes["name"], 0x106); got != "3 1 409:0064" {
		t.Errorf("got name %s", got)
	}
}
