package decompile_test

import (
	"testing"

	"github.com/fealty/fealty/internal/decompile"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/pack"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

// The GSUB here is one that no feature code compiles to: a lookup calls later ones
// from right to left, and a variation takes a lookup away.
func TestWhatFeatureCodeSaysIndirectly(t *testing.T) {
	blank := testfont.Standard().Bytes()
	f, err := font.Parse(blank)
	if err != nil {
		t.Fatal(err)
	}
	pool := layout.NewPool(f.NumGlyphs())
	list := func(names ...string) layout.List {
		ids := make([]layout.Glyph, len(names))
		for i, name := range names {
			ids[i], _ = f.GlyphID(name)
		}
		return pool.List(ids)
	}
	subst := func(index int, kind layout.Kind, from, to layout.List) *layout.Lookup {
		return &layout.Lookup{Kind: kind, Index: index, Subtables: []layout.Subtable{{Substs: []layout.Subst{{From: from, To: to}}}}}
	}
	split, swap := subst(1, layout.MultipleSubst, list("a"), list("x", "y")), subst(2, layout.SingleSubst, list("b"), list("c"))
	caller := &layout.Lookup{Kind: layout.ContextSubst, Subtables: []layout.Subtable{{Rules: []layout.Rule{{
		Sets: []layout.Set{layout.Set(list("a")), layout.Set(list("b"))}, Input: 2,
		Calls: []layout.Call{{Position: 1, Lookup: swap}, {Position: 0, Lookup: split}},
	}}}}}
	gsub, overflow := layout.Encoder{Pool: pool, Store: layout.NewStore(pool), OffsetLimit: pack.MaxOffset}.Table(&layout.Table{
		LanguageSystems: []layout.LanguageSystem{
			{Script: "DFLT", Language: "dflt", Required: layout.NoFeature, Features: []uint16{0}},
			{Script: "grek", Language: "dflt", Required: layout.NoFeature},
		},
		Features: []layout.Feature{{Tag: "calt", Lookups: []uint16{0, 2}}},
		Lookups:  []*layout.Lookup{caller, split, swap},
		Variations: []layout.FeatureVariation{{
			Conditions:    []layout.Condition{{Min: 1 << 13, Max: 1 << 14}},
			Substitutions: []layout.FeatureSubstitution{{Lookups: []uint16{0}}},
		}},
	})
	if overflow != nil {
		t.Fatal(overflow)
	}
	result, err := decompile.Font(f.Assemble(map[string][]byte{"GSUB": gsub}))
	if err != nil {
		t.Fatal(err)
	}
	outcome := driver.Run(driver.Job{Features: driver.Input{Name: "a.fea", Data: result.Code}, Font: driver.Input{Name: "a.ttf", Data: blank}})
	if outcome.Log.Failed() {
		t.Fatal(outcome.Diagnostics())
	}
	shaper, err := shape.New(outcome.Assemble())
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range [][2]string{{"wght=400", "x y c c"}, {"wght=900", "x y c b"}, {"script=grek", "a b b"}} {
		options, err := shape.ParseOptions(c[0])
		if err != nil {
			t.Fatal(err)
		}
		run, err := shaper.Glyphs([]string{"a", "b", "b"}, options)
		if err == nil {
			err = run.Compare(c[1])
		}
		if err != nil {
			t.Errorf("%s: %v\n%s", c[0], err, result.Code)
		}
	}
}
