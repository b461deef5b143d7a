// Package layout holds GSUB, GPOS and GDEF as values over glyph IDs, and encodes
// them. It knows no syntax. The model says what a lookup does; formats, splits and
// extensions are the encoder's choice.
package layout

// Kind is what a lookup does.
type Kind uint8

// The kinds of lookup. The context kinds include their chaining forms.
const (
	SingleSubst Kind = iota + 1
	MultipleSubst
	AlternateSubst
	LigatureSubst
	ContextSubst
	ReverseSubst
	SinglePos
	PairPos
	CursivePos
	MarkBasePos
	MarkLigPos
	MarkMarkPos
	ContextPos
)

// Positions reports whether the kind belongs in GPOS.
func (k Kind) Positions() bool { return k >= SinglePos }

func (k Kind) contextual() bool { return k == ContextSubst || k == ContextPos }

func (k Kind) String() string {
	return [...]string{
		"empty", "single substitution", "multiple substitution", "alternate substitution", "ligature substitution",
		"contextual substitution", "reverse substitution", "single positioning", "pair positioning", "cursive attachment",
		"mark-to-base attachment", "mark-to-ligature attachment", "mark-to-mark attachment", "contextual positioning",
	}[k]
}

// The bits of a lookup flag.
const (
	IgnoreBaseGlyphs    = 0x0002
	IgnoreLigatures     = 0x0004
	IgnoreMarks         = 0x0008
	UseMarkFilteringSet = 0x0010
	MarkAttachmentType  = 0xFF00
)

// Flags says which glyphs a lookup skips.
type Flags struct{ Bits, MarkFilteringSet uint16 }

// Lookup is a list of subtables, of which the first that matches applies.
type Lookup struct {
	Kind      Kind
	Extension bool // even if it would fit without
	Flags     Flags
	Index     int // in its table's Lookups
	Subtables []Subtable
}

// Subtable has the fields of its lookup's kind, and may be of any size.
type Subtable struct {
	Substs      []Subst // no two have the same From
	Rules       []Rule
	Adjustments []Adjustment // no two have the same glyph
	// Pairs are distinct and sorted. They hold glyphs or, if there are Classes, indices of those.
	Pairs       []Pair
	Classes     *PairClasses
	EntryExits  []EntryExit // no two have the same glyph
	Attachments *Attachments
}

// Subst replaces a glyph, or a ligature's components. In an alternate
// substitution To lists the choices.
type Subst struct{ From, To List }

// Rule is a contextual rule.
type Rule struct {
	Sets             []Set // backtrack, input and lookahead, in text order
	Backtrack, Input int
	Calls            []Call
	Substs           []Subst // of a reverse rule, in place of calls
}

// Parts returns the backtrack, input and lookahead, each in text order.
func (r *Rule) Parts() [3][]Set {
	end := r.Backtrack + r.Input
	return [3][]Set{r.Sets[:r.Backtrack], r.Sets[r.Backtrack:end], r.Sets[end:]}
}

// Call applies a lookup at a position of a rule's input.
type Call struct {
	Position int
	Lookup   *Lookup
}

// Adjustment positions one glyph.
type Adjustment struct {
	Glyph Glyph
	Value Value
}

// Pair positions two glyphs or classes. A Value2, even of zero, consumes the second glyph.
type Pair struct {
	First, Second  uint16
	Value1, Value2 Value
}

// PairClasses are the classes of a subtable of pairs. Those of one side are disjoint.
type PairClasses struct{ Firsts, Seconds []Set }

// EntryExit has a glyph's cursive anchors.
type EntryExit struct {
	Glyph       Glyph
	Entry, Exit Anchor
}

// Attachments joins marks to bases, ligatures or other marks.
type Attachments struct {
	Marks []MarkAnchor // no two have the same glyph; classes count up from zero
	Bases []BaseAnchor // of two for one glyph, component and class, the later counts
}

// MarkAnchor gives a mark its class and anchor.
type MarkAnchor struct {
	Glyph  Glyph
	Class  uint16
	Anchor Anchor
}

// BaseAnchor says where a class of marks attaches. A ligature's last component has
// at least one, whose anchor may be null.
type BaseAnchor struct {
	Glyph            Glyph
	Component, Class uint16
	Anchor           Anchor
}

// Table is GSUB or GPOS.
type Table struct {
	LanguageSystems []LanguageSystem // sorted by script and language
	Features        []Feature        // sorted by tag
	Lookups         []*Lookup
	Variations      []FeatureVariation
}

// DefaultLanguage is the tag that stands for a script's default language system.
const DefaultLanguage = "dflt"

// NoFeature is the index of a required feature that is not there.
const NoFeature = 0xFFFF

// LanguageSystem lists features by index.
type LanguageSystem struct {
	Script, Language string
	Required         uint16
	Features         []uint16
}

// Feature lists lookups by index.
type Feature struct {
	Tag     string
	Params  []byte
	Lookups []uint16
}

// FeatureVariation replaces features' lookups where all its conditions hold.
type FeatureVariation struct {
	Conditions    []Condition
	Substitutions []FeatureSubstitution // sorted by feature
}

// Condition is a range of an axis, in F2DOT14.
type Condition struct {
	Axis     uint16
	Min, Max int16
}

// FeatureSubstitution gives a feature other lookups.
type FeatureSubstitution struct {
	Feature int
	Lookups []uint16
}

// MaxContext returns the table's share of OS/2's usMaxContext.
func (t *Table) MaxContext(p *Pool) int {
	longest := 0
	for _, l := range t.Lookups {
		for i := range l.Subtables {
			s := &l.Subtables[i]
			if len(s.Pairs) > 0 {
				longest = max(longest, 2)
			} else if len(s.Adjustments) > 0 {
				longest = max(longest, 1)
			}
			for _, subst := range s.Substs {
				longest = max(longest, len(p.Glyphs(subst.From)))
			}
			for i := range s.Rules {
				longest = max(longest, len(s.Rules[i].Sets)-s.Rules[i].Backtrack)
			}
		}
	}
	return longest
}
