package decompile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/layout"
)

const defaultScript = "DFLT"

// system is a script and a language.
type system struct{ script, language string }

func (s system) String() string { return bare(s.script) + " " + bare(s.language) }

// compareSystems puts the default script first, and in each script the default language.
func compareSystems(a, b system) int {
	rank := func(tag, first string) string {
		if tag == first {
			return ""
		}
		return tag
	}
	return cmp.Or(cmp.Compare(rank(a.script, defaultScript), rank(b.script, defaultScript)),
		cmp.Compare(rank(a.language, layout.DefaultLanguage), rank(b.language, layout.DefaultLanguage)))
}

func (p *printer) newTable(tag string, model *layout.Table) *table {
	t := &table{
		printer: p, Table: model, tag: tag, keyword: "sub", uses: map[system]layout.LanguageSystem{},
		userOf: map[*layout.Lookup]string{}, nameOf: map[*layout.Lookup]string{}, open: map[*layout.Lookup]bool{},
	}
	if tag == "GPOS" {
		t.keyword = "pos"
	}
	for _, use := range model.LanguageSystems {
		s := system{use.Script, use.Language}
		if _, twice := t.uses[s]; twice || s.script == layout.DefaultLanguage || s.language == defaultScript {
			p.omit(fmt.Sprintf("the misspelt or repeated language system %q of %s", s, tag))
			continue
		}
		if !p.writable(s.script, s.language) {
			continue
		}
		if use.Required != layout.NoFeature {
			// A required feature is never asked for by its tag, which is often not a word.
			required := &model.Features[use.Required]
			if !isWritable(required.Tag) {
				p.warnf("the required feature %q is written as RQD", required.Tag)
				required.Tag = "RQD "
			}
			use.Features = append(use.Features, use.Required)
		}
		t.systems, t.uses[s] = append(t.systems, s), use
	}
	slices.SortFunc(t.systems, compareSystems)
	return t
}

// assignment has the lookups of one feature tag, in order, for each system that has the tag.
type assignment map[system][]uint16

// assignments gives each feature the lookups that lookupsOf returns for its index.
func (t *table) assignments(lookupsOf func(feature int) []uint16) map[string]assignment {
	byTag := map[string]assignment{}
	for _, s := range t.systems {
		t.spend(1)
		for _, i := range t.uses[s].Features {
			tag, lookups := t.Features[i].Tag, lookupsOf(int(i))
			if t.spend(16 + len(lookups) + len(byTag[tag][s])); !t.writable(tag) {
				continue
			}
			if byTag[tag] == nil {
				byTag[tag] = assignment{}
			}
			byTag[tag][s] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(byTag[tag][s], lookups))))
		}
	}
	return byTag
}

func (t *table) defaultLookups(feature int) []uint16 { return t.Features[feature].Lookups }

func (a assignment) systems() []system { return slices.SortedFunc(maps.Keys(a), compareSystems) }

func (a assignment) isEmpty() bool {
	return !slices.ContainsFunc(slices.Collect(maps.Values(a)), func(lookups []uint16) bool { return len(lookups) > 0 })
}

// takesNoSystems reports whether a feature always goes to exactly the declared language systems.
func takesNoSystems(tag string) bool { return tag == "aalt" || tag == "size" }

// languageSystems declares those that have aalt or size, since other features can name theirs.
func (p *printer) languageSystems(tables []*table) {
	for _, t := range tables {
		p.declared = append(p.declared, t.systems...)
	}
	slices.SortFunc(p.declared, compareSystems)
	p.declared = slices.Compact(p.declared)
	if aalt := tables[0].assignments(tables[0].defaultLookups)["aalt"]; !aalt.isEmpty() {
		p.declared = aalt.systems()
	} else if size := tables[1].assignments(tables[1].defaultLookups)["size"]; size != nil {
		p.declared = size.systems()
	}
	for _, s := range p.declared {
		p.definef("languagesystem %s;", s)
	}
	if len(p.declared) > 0 {
		p.definef("")
	}
}

func (t *table) features() {
	byTag, records := t.fixedLookups(), t.records()
	hasRules := func(i uint16) bool { return len(t.Lookups[i].Subtables) > 0 }
	recorded := map[system]bool{}
	for _, tag := range slices.Sorted(maps.Keys(byTag)) {
		if !byTag[tag].isEmpty() || tag == "size" {
			t.block("feature", tag, "", byTag[tag], "")
		}
		// The compiler drops empty features and systems, but shapers choose by which are there.
		idle := assignment{}
		for s := range byTag[tag] {
			if tag == "size" || slices.ContainsFunc(records, func(r record) bool { return slices.ContainsFunc(r.byTag[tag][s], hasRules) }) {
				recorded[s] = true
			} else if tag != "aalt" {
				recorded[s], idle[s] = true, nil
			}
		}
		if len(idle) > 0 {
			t.block("feature", tag, "", idle, t.idleLookup())
		}
	}
	idle := assignment{}
	for _, s := range t.systems {
		if !recorded[s] {
			idle[s] = nil
		}
	}
	if len(idle) > 0 {
		t.block("feature", "NONE", "", idle, t.idleLookup())
	}
}

// block writes a feature or variation block. Each system also gets the lookup extra, if there is one.
func (t *table) block(keyword, tag, conditions string, a assignment, extra string) {
	systems := a.systems()
	references := func(indent string, s system) {
		for _, i := range a[s] {
			t.linef("%slookup %s;", indent, t.nameOf[t.Lookups[i]])
		}
		if extra != "" {
			t.linef("%slookup %s;", indent, extra)
		}
	}
	if tag == "size" && !a.isEmpty() {
		t.omit("lookups in the size feature")
		a = nil
	}
	parameters := t.parameters(tag)
	if tag == "size" && !t.described[tag] && parameters == nil {
		t.omit("a size feature without parameters")
		return
	}
	t.linef("\n%s %s%s {", keyword, bare(tag), conditions)
	for _, line := range parameters {
		t.linef("    %s", line)
	}
	uniform := slices.Equal(systems, t.declared) &&
		!slices.ContainsFunc(systems, func(s system) bool { return !slices.Equal(a[s], a[systems[0]]) || t.requires(s, tag) })
	if uniform || takesNoSystems(tag) {
		if !uniform {
			t.warnf("feature code cannot vary %s by language system; all that are declared get that of %s", tag, systems[0])
		}
		references("    ", systems[0])
		t.linef("} %s;", bare(tag))
		return
	}
	script := ""
	for _, s := range systems {
		required := t.requirement(s, tag)
		if len(a[s]) == 0 && extra == "" && required == "" {
			continue
		}
		if s.script != script {
			script = s.script
			t.linef("    script %s;", bare(script))
		}
		if s.language == layout.DefaultLanguage {
			if required != "" {
				t.linef("    language dflt%s;", required)
			}
		} else if inherited := a[system{script, layout.DefaultLanguage}]; extra == "" && slices.Equal(a[s], inherited) {
			t.linef("    language %s%s;", bare(s.language), required)
			continue
		} else {
			t.linef("    language %s exclude_dflt%s;", bare(s.language), required)
		}
		references("        ", s)
	}
	t.linef("} %s;", bare(tag))
}

func (t *table) requires(s system, tag string) bool {
	index := t.uses[s].Required
	return index != layout.NoFeature && t.Features[index].Tag == tag
}

// requirement returns the word that makes a feature required, the first time that it is needed.
func (t *table) requirement(s system, tag string) string {
	if !t.requires(s, tag) {
		return ""
	}
	use := t.uses[s]
	if slices.ContainsFunc(use.Features, func(i uint16) bool { return i != use.Required && t.Features[i].Tag == tag }) {
		t.warnf("%s has %s both as a required and as an optional feature; all of it becomes required", s, bare(tag))
	}
	if t.required[s] == "" {
		t.required[s] = tag
		return " required"
	}
	if t.required[s] != tag {
		t.warnf("feature code cannot require both %s and %s for %s; the second becomes optional", bare(t.required[s]), bare(tag), s)
	}
	return ""
}
