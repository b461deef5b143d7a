package shape

import (
	"reflect"

	otfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// mend changes the parsed lookups to equivalent ones that the library applies as
// HarfBuzz does. TestAgreesWithHarfBuzz shows whether a later version still needs it.
func mend(parsed *otfont.Font) {
	for _, lookup := range parsed.GSUB.Lookups {
		for i := range lookup.Subtables {
			listCoverages(reflect.ValueOf(&lookup.Subtables[i]).Elem())
		}
	}
	for _, lookup := range parsed.GPOS.Lookups {
		for i, subtable := range lookup.Subtables {
			lookup.Subtables[i] = claimClassZero(subtable)
			listCoverages(reflect.ValueOf(&lookup.Subtables[i]).Elem())
		}
	}
}

// claimClassZero makes a subtable of class pairs match a second glyph of class 0. The
// library would go on to the next subtable.
func claimClassZero(subtable tables.GPOSLookup) tables.GPOSLookup {
	pairs, _ := subtable.(tables.PairPos)
	classes, ok := pairs.Data.(tables.PairPosData2)
	if !ok || classes.ClassDef2 == nil {
		return subtable
	}
	classes.ClassDef2 = totalClasses{classes.ClassDef2}
	return tables.PairPos{Data: classes}
}

// totalClasses has a class for every glyph.
type totalClasses struct{ tables.ClassDef }

func (c totalClasses) Class(glyph tables.GlyphID) (uint16, bool) {
	class, _ := c.ClassDef.Class(glyph)
	return class, true
}

// listCoverages turns a subtable's coverages from ranges into lists. The library's filter of
// glyphs ignores all further ranges once one of its three masks is full, but never a list.
// It takes reflection, since most subtables do not export their coverage.
func listCoverages(v reflect.Value) {
	switch v.Kind() {
	case reflect.Interface:
		if ranges, ok := v.Interface().(tables.Coverage2); ok {
			v.Set(reflect.ValueOf(asList(ranges)))
		} else if !v.IsNil() {
			held := reflect.New(v.Elem().Type()).Elem()
			held.Set(v.Elem())
			listCoverages(held)
			v.Set(held)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			field := v.Field(i)
			listCoverages(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem())
		}
	case reflect.Slice:
		// Only the first of a context's coverages can be in the filter.
		if v.Len() > 0 && v.Type().Elem() == reflect.TypeFor[tables.Coverage]() {
			listCoverages(v.Index(0))
		}
	default:
	}
}

// asList keeps ranges that are out of order, since a list would number their glyphs differently.
func asList(coverage tables.Coverage2) tables.Coverage {
	var glyphs []tables.GlyphID
	next := 0
	for _, r := range coverage.Ranges {
		if int(r.StartGlyphID) < next || int(r.StartCoverageIndex) != len(glyphs) {
			return coverage
		}
		for next = int(r.StartGlyphID); next <= int(r.EndGlyphID); next++ {
			glyphs = append(glyphs, tables.GlyphID(next))
		}
	}
	return tables.Coverage1{Glyphs: glyphs}
}
