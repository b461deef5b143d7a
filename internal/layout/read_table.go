package layout

import (
	"cmp"
	"slices"
	"strings"
)

// Table reads GSUB or GPOS, with its lists in the font's order. An absent table is empty.
func (r *Reader) Table(tag string, data []byte) (*Table, error) {
	t := &Table{}
	if len(data) == 0 {
		return t, nil
	}
	return t, r.within(tag, data, func(v view) {
		v.follow(8).lookupList(t, tag == "GPOS")
		v.follow(6).featureList(t)
		v.follow(4).scriptList(t)
		if v.int(2) >= 1 {
			v.follow32(10).featureVariations(t)
		}
	})
}

// indices leaves out those that lead nowhere, as shapers do.
func (v view) indices(at, limit int) []uint16 {
	return slices.DeleteFunc(v.counted(at), func(i uint16) bool { return int(i) >= limit })
}

func (v view) scriptList(t *Table) {
	for i := range v.int(0) {
		tag, script := v.tag(2+6*i), v.follow(6+6*i)
		add := func(language string, system view) {
			if system.null() {
				return
			}
			v.spend(64)
			s := LanguageSystem{tag, language, system.u16(2), system.indices(4, len(t.Features))}
			if int(s.Required) >= len(t.Features) {
				s.Required = NoFeature
			}
			t.LanguageSystems = append(t.LanguageSystems, s)
		}
		add(DefaultLanguage, script.follow(0))
		for j := range script.int(2) {
			add(script.tag(4+6*j), script.follow(8+6*j))
		}
	}
}

func (v view) featureList(t *Table) {
	for i := range v.int(0) {
		tag, feature := v.tag(2+6*i), v.follow(6+6*i)
		t.Features = append(t.Features, Feature{tag, feature.follow(0).featureParams(tag), feature.indices(2, len(t.Lookups))})
	}
}

func (v view) featureParams(tag string) []byte {
	switch {
	case v.null():
	case tag == "size":
		return v.bytes(0, 10)
	case strings.HasPrefix(tag, "ss"):
		return v.bytes(0, 4)
	case strings.HasPrefix(tag, "cv"):
		return v.bytes(0, 14+3*v.int(12))
	default:
		v.Omit("parameters of a feature other than size, a stylistic set or a character variant")
	}
	return nil
}

func (v view) featureVariations(t *Table) {
	v.require(v.int(4) == 0, "it has more than 65,535 feature variations")
	for i := range v.int(6) {
		conditions, ok := v.follow32(8 + 8*i).conditions()
		if !ok {
			v.Omit("a feature variation whose condition is not a range of an axis")
			continue
		}
		variation, list := FeatureVariation{Conditions: conditions}, v.follow32(12+8*i)
		for j := range list.int(4) {
			if feature := list.int(6 + 6*j); feature < len(t.Features) {
				v.spend(8)
				variation.Substitutions = append(variation.Substitutions, FeatureSubstitution{feature, list.follow32(8+6*j).indices(2, len(t.Lookups))})
			}
		}
		slices.SortStableFunc(variation.Substitutions, func(a, b FeatureSubstitution) int { return cmp.Compare(a.Feature, b.Feature) })
		t.Variations = append(t.Variations, variation)
	}
}

func (v view) conditions() (conditions []Condition, ok bool) {
	for i := range v.int(0) {
		c := v.follow32(2 + 4*i)
		if c.int(0) != 1 || c.int(2) >= v.Axes {
			return nil, false
		}
		conditions = append(conditions, Condition{c.u16(2), int16(c.u16(4)), int16(c.u16(6))})
	}
	return conditions, true
}

func (v view) lookupList(t *Table, positions bool) {
	kinds := []Kind{SingleSubst, MultipleSubst, AlternateSubst, LigatureSubst, ContextSubst, ContextSubst, 0, ReverseSubst}
	chained, extension := 6, 7
	if positions {
		kinds = []Kind{SinglePos, PairPos, CursivePos, MarkBasePos, MarkLigPos, MarkMarkPos, ContextPos, ContextPos}
		chained, extension = 8, 9
	}
	for i := range v.int(0) {
		t.Lookups = append(t.Lookups, &Lookup{Index: i})
	}
	for i, l := range t.Lookups {
		header := v.follow(2 + 2*i)
		count := header.int(4)
		if l.Flags.Bits = header.u16(2); l.Flags.Bits&UseMarkFilteringSet != 0 {
			l.Flags.MarkFilteringSet = header.u16(6 + 2*count)
		}
		for j := range count {
			number, subtable := header.int(0), header.follow(6+2*j)
			if l.Extension = number == extension; l.Extension {
				number, subtable = subtable.int(2), subtable.follow32(4)
			}
			if v.spend(64); subtable.null() {
				continue
			}
			v.require(1 <= number && number <= len(kinds) && number != extension, "a lookup has an unknown type")
			v.require(l.Kind == 0 || l.Kind == kinds[number-1], "a lookup has subtables of two types")
			l.Kind = kinds[number-1]
			l.Subtables = append(l.Subtables, subtable.subtable(l.Kind, number == chained, t.Lookups))
		}
	}
}

func (v view) subtable(kind Kind, chained bool, lookups []*Lookup) Subtable {
	switch kind {
	case SingleSubst:
		return Subtable{Substs: v.singleSubsts()}
	case MultipleSubst, AlternateSubst:
		return Subtable{Substs: v.sequences()}
	case LigatureSubst:
		return Subtable{Substs: v.ligatures()}
	case ReverseSubst:
		return Subtable{Rules: []Rule{v.reverseRule()}}
	case ContextSubst, ContextPos:
		return Subtable{Rules: v.contextRules(chained, lookups)}
	case SinglePos:
		return Subtable{Adjustments: v.adjustments()}
	case PairPos:
		return v.pairs()
	case CursivePos:
		return Subtable{EntryExits: v.entryExits()}
	default:
		return Subtable{Attachments: v.attachments(kind == MarkLigPos)}
	}
}
