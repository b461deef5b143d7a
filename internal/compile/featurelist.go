package compile

import (
	"cmp"
	"slices"

	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
)

// tableBuilder makes the script and feature lists of GSUB or GPOS.
type tableBuilder struct {
	*Compiler
	layout.Table
	positions bool
	byIndex   []*lookup
	// byLanguage orders the systems as features of one tag are ordered: by language, then script.
	byLanguage []int
	uses       []layout.LanguageSystem // by system
	// usedBy has the last script, language and feature that use each lookup, if Debug asks.
	usedBy [][]string
}

func (c *Compiler) buildTable(positions bool) *tableBuilder {
	t := &tableBuilder{Compiler: c, positions: positions, uses: make([]layout.LanguageSystem, len(c.systems))}
	for _, l := range c.lookups {
		if l.Kind.Positions() == positions {
			l.Index = len(t.Lookups)
			t.Lookups, t.byIndex = append(t.Lookups, &l.Lookup), append(t.byIndex, l)
		}
	}
	if c.Debug {
		t.usedBy = make([][]string, len(t.Lookups))
	}
	for i, s := range c.systems {
		t.byLanguage = append(t.byLanguage, i)
		t.uses[i] = layout.LanguageSystem{Script: s.script, Language: s.language, Required: layout.NoFeature}
	}
	slices.SortFunc(t.byLanguage, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.systems[a].language, c.systems[b].language), cmp.Compare(c.systems[a].script, c.systems[b].script))
	})

	variations := t.variationRecords()
	blocks := slices.Clone(c.features)
	slices.SortStableFunc(blocks, func(a, b *feature) int { return cmp.Compare(a.tag, b.tag) })
	for start, i := 0, 1; i <= len(blocks); i++ {
		if i == len(blocks) || blocks[i].tag != blocks[start].tag {
			t.addFeatures(blocks[start:i], variations)
			start = i
		}
	}
	t.checkExclusions()
	t.checkDefaultScript()
	t.LanguageSystems = slices.DeleteFunc(t.uses, hasNoFeature)
	slices.SortFunc(t.LanguageSystems, func(a, b layout.LanguageSystem) int {
		return cmp.Or(cmp.Compare(a.Script, b.Script), cmp.Compare(a.Language, b.Language))
	})
	return t
}

func hasNoFeature(s layout.LanguageSystem) bool {
	return len(s.Features) == 0 && s.Required == layout.NoFeature
}

func (t *tableBuilder) isEmpty() bool { return len(t.Lookups) == 0 && len(t.Features) == 0 }

func (t *tableBuilder) appendIndices(indices []uint16, lists ...[]*lookup) []uint16 {
	for _, lookups := range lists {
		for _, l := range lookups {
			if l.Kind.Positions() == t.positions {
				indices = append(indices, uint16(l.Index))
			}
		}
	}
	return indices
}

// addFeatures makes the feature records of the blocks of one tag. Language systems
// share a record if they have the same lookups everywhere in the design space.
func (t *tableBuilder) addFeatures(blocks []*feature, variations map[*conditions]int) {
	tag := blocks[0].tag
	lookups, present := make([][]uint16, len(t.systems)), make([]bool, len(t.systems))
	var varying []*feature
	for _, f := range blocks {
		if f.conditions != nil && t.hasLookups(f) {
			varying = append(varying, f)
		}
		f.eachSystem(func(system int, inherited, own []*lookup) {
			if present[system] = true; f.conditions == nil {
				lookups[system] = t.appendIndices(lookups[system], inherited, own)
			}
		})
	}
	var known intern.Slices[uint16]
	var key []uint16
	first := len(t.Features)
	for _, system := range t.byLanguage {
		own := t.sorter.Unique(lookups[system])
		if !present[system] || len(own) == 0 && varying == nil && (tag != "size" || !t.positions) {
			continue
		}
		added := t.addedLookups(varying, system, variations)
		key = append(key[:0], own...)
		for _, indices := range added {
			key = append(append(key, layout.NoFeature), indices...)
		}
		index := first + int(known.ID(key))
		if index == len(t.Features) {
			t.Features = append(t.Features, layout.Feature{Tag: tag, Params: t.params[tag].bytes(), Lookups: own})
			t.substitute(index, added)
		}
		use := &t.uses[system]
		if t.required[system].Text == tag {
			use.Required = uint16(index)
		} else {
			use.Features = append(use.Features, uint16(index))
		}
		if t.Debug {
			for _, i := range own {
				t.usedBy[i] = []string{use.Script, use.Language, tag}
			}
		}
	}
}
