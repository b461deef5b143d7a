package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

const defaultScript = "DFLT"

// system is a script and a language.
type system struct{ script, language string }

type featureScope struct {
	systems  []system // in the order first named
	systemOf map[system]int
	declared []int // by languagesystem statements
	places   map[int]source.Span
	required map[int]syntax.Tag

	features []*feature // the blocks that have ended
	feature  *feature   // the open block, or nil
}

// feature is one feature or variation block. Lookups are inherited within a block only.
type feature struct {
	tag        string
	span       source.Span
	vertical   bool
	conditions *conditions // of a variation block

	defaults []int     // the language systems that general goes to
	general  []*lookup // from before the first script or language statement
	named    []*systemLookups
	byIndex  map[int]*systemLookups

	script string
	active []*systemLookups // nil before the first script or language statement
}

// systemLookups is what a block gives a language system that it names.
type systemLookups struct {
	system         int
	inherited, own []*lookup
	excluded       source.Span // the language tag that has exclude_dflt
}

func (c *Compiler) systemIndex(s system) int {
	index, ok := c.systemOf[s]
	if !ok {
		if c.systemOf == nil {
			c.systemOf, c.places, c.required = map[system]int{}, map[int]source.Span{}, map[int]syntax.Tag{}
		}
		index, c.systems = len(c.systems), append(c.systems, s)
		c.systemOf[s] = index
	}
	return index
}

// spelled corrects the case of the default script's or language's tag.
func (c *Compiler) spelled(tag syntax.Tag, wrong, right string) string {
	if tag.Text != wrong {
		return tag.Text
	}
	c.Log.Warnf(tag.Span, diag.LanguageSystem, `"%s" is taken as "%s": the default script is DFLT, and the default language dflt`, wrong, right)
	return right
}

func (c *Compiler) languageSystem(s *syntax.LanguageSystem) {
	named := system{c.spelled(s.Script, layout.DefaultLanguage, defaultScript), c.spelled(s.Language, defaultScript, layout.DefaultLanguage)}
	index := c.systemIndex(named)
	if first, ok := c.places[index]; ok {
		c.Log.Warnf(s.Span, diag.LanguageSystem, "this language system is declared twice").Notef(first, "the first is here")
		return
	}
	if n := len(c.declared); n > 0 && named.script == defaultScript {
		if previous := c.declared[n-1]; named.language == layout.DefaultLanguage {
			c.Log.Errorf(s.Span, diag.LanguageSystem, `"languagesystem DFLT dflt" must be the first languagesystem statement`).
				Notef(c.places[previous], "this one comes before it")
		} else if c.systems[previous].script != defaultScript {
			c.Log.Errorf(s.Span, diag.LanguageSystem, "language systems of the script DFLT must come before all others").
				Notef(c.places[previous], "this one comes before it")
		}
	}
	if len(c.features) > 0 {
		c.Log.Warnf(s.Span, diag.LanguageSystem, "this language system does not get the features before it")
	}
	c.declared, c.places[index] = append(c.declared, index), s.Span
}

func (c *Compiler) defaultSystems() []int {
	if len(c.declared) == 0 {
		return []int{c.systemIndex(system{defaultScript, layout.DefaultLanguage})}
	}
	return c.declared
}

func (c *Compiler) beginFeature(s *syntax.FeatureBegin) {
	tag := s.Tag.Text
	c.feature = &feature{
		tag: tag, span: s.Tag.Span, defaults: c.defaultSystems(), script: defaultScript,
		vertical: tag == "vkrn" || tag == "vpal" || tag == "vhal" || tag == "valt",
	}
	c.spend(s.Span, len(c.feature.defaults), 64)
	if s.ConditionSet.Symbol != lex.NoSymbol {
		c.feature.conditions = c.conditions(s.ConditionSet)
	}
	if tag == "aalt" {
		c.aalt.span, c.aalt.extension = s.Span, s.UseExtension
	} else if s.UseExtension {
		c.Log.Errorf(s.Span, diag.Misplaced, "of all features only aalt takes useExtension").Hintf("put it on a lookup block, or leave it out: extensions are used where needed")
	}
}

func (c *Compiler) endFeature() {
	c.closeLookup()
	c.features = append(c.features, c.feature)
	c.feature, c.flags, c.referred = nil, layout.Flags{}, nil
}

// allowedInFeature reports an error if the open feature has one of the tags.
func (c *Compiler) allowedInFeature(at source.Span, what string, not ...string) bool {
	if c.feature != nil && slices.Contains(not, c.feature.tag) {
		c.Log.Errorf(at, diag.Misplaced, "%s cannot stand in the %s feature", what, c.feature.tag)
		return false
	}
	return true
}

func (c *Compiler) addToFeature(l *lookup) {
	f := c.feature
	l.inFeature = true
	if f.active == nil {
		f.general = append(f.general, l)
		c.spend(l.span, len(f.defaults), 8)
	}
	for _, s := range f.active {
		s.own = append(s.own, l)
	}
}

func (c *Compiler) mayChooseSystem(at source.Span, what string) bool {
	if c.feature == nil {
		c.Log.Errorf(at, diag.Misplaced, "%s must stand inside a feature", what)
		return false
	}
	return c.allowedInFeature(at, what, "aalt", "size")
}

func (c *Compiler) setScript(s *syntax.Script) {
	if !c.mayChooseSystem(s.Span, "a script statement") {
		return
	}
	f := c.feature
	f.script = c.spelled(s.Tag, layout.DefaultLanguage, defaultScript)
	index := c.systemIndex(system{f.script, layout.DefaultLanguage})
	// Naming the only system in force keeps the lookup and its flags, in fontTools and makeotf alike.
	if same := len(f.active) == 1 && f.active[0].system == index || f.active == nil && slices.Equal(f.defaults, []int{index}); !same {
		c.closeLookup()
		c.flags, c.referred = layout.Flags{}, nil
	}
	f.active = []*systemLookups{f.lookupsOf(index)}
}

// lookupsOf starts with the block's general lookups if the system was declared.
func (f *feature) lookupsOf(index int) *systemLookups {
	s := f.byIndex[index]
	if s == nil {
		if s = (&systemLookups{system: index}); slices.Contains(f.defaults, index) {
			s.inherited = f.general
		}
		if f.byIndex == nil {
			f.byIndex = map[int]*systemLookups{}
		}
		f.named, f.byIndex[index] = append(f.named, s), s
	}
	return s
}

func (c *Compiler) setLanguage(s *syntax.Language) {
	if !c.mayChooseSystem(s.Span, "a language statement") {
		return
	}
	c.closeLookup()
	f := c.feature
	scriptDefault := f.lookupsOf(c.systemIndex(system{f.script, layout.DefaultLanguage}))
	f.active = nil
	for _, tag := range s.Tags {
		index := c.systemIndex(system{f.script, c.spelled(tag, defaultScript, layout.DefaultLanguage)})
		language := f.lookupsOf(index)
		f.active = append(f.active, language)
		if s.Required {
			c.require(index, tag)
		}
		if language == scriptDefault {
			continue
		}
		if language.inherited, language.excluded = nil, (source.Span{}); s.Exclude {
			language.excluded = tag.Span
			continue
		}
		general := scriptDefault.inherited
		if slices.Contains(f.defaults, index) {
			general = f.general
		} else if len(general) > 0 {
			c.Log.Warnf(tag.Span, diag.Dialect, "%s %s has no languagesystem statement, yet inherits the feature's first rules; in makeotf it would not",
				trim(f.script), trim(tag.Text))
		}
		if c.spend(tag.Span, len(general)+len(scriptDefault.own)+len(f.defaults)/8, 8) {
			language.inherited = slices.Concat(general, scriptDefault.own)
		}
	}
}

func (c *Compiler) require(index int, language syntax.Tag) {
	if old, ok := c.required[index]; ok {
		c.Log.Errorf(language.Span, diag.Conflict, "this language system already has %s as its required feature", trim(old.Text)).
			Notef(old.Span, "it is made required here")
		return
	}
	c.required[index] = syntax.Tag{Span: language.Span, Text: c.feature.tag}
}

// eachSystem visits what the block gives each language system.
func (f *feature) eachSystem(visit func(system int, inherited, own []*lookup)) {
	for _, index := range f.defaults {
		if f.byIndex[index] == nil {
			visit(index, f.general, nil)
		}
	}
	for _, s := range f.named {
		visit(s.system, s.inherited, s.own)
	}
}
