package syntax

import (
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Statement is a pointer to one of the types that embed Node. Feature, lookup and
// table blocks arrive as a Begin statement, their contents, and an End.
type Statement interface{ node() *Node }

// Node is the place of a statement.
type Node struct{ source.Span }

func (n *Node) node() *Node { return n }

// SpanOf returns the place of a statement.
func SpanOf(s Statement) source.Span { return s.node().Span }

// Name is a label, or the name of a class, anchor or value record.
type Name struct {
	source.Span
	Symbol lex.Symbol
}

// Tag is an OpenType tag, padded with spaces.
type Tag struct {
	source.Span
	Text string
}

// Number is an integer or a decimal fraction.
type Number struct {
	source.Span
	Value    float64
	Fraction bool // written with a point
	Unit     byte // of a position on an axis, as in lex.Token
	Step     int8 // likewise
}

// Glyphs is a glyph, a class name, or a class in brackets.
type Glyphs struct {
	source.Span
	// Tokens are of the kinds Name, Escaped, CID and Class. In brackets, a Hyphen
	// stands between the ends of a range.
	Tokens    []lex.Token
	Bracketed bool
}

// IsGlyph reports whether g is written as one glyph, not as a class.
func (g *Glyphs) IsGlyph() bool { return !g.Bracketed && g.Tokens[0].Kind != lex.Class }

// Metric is a distance, which may vary by location.
type Metric struct {
	source.Span
	Value   int32
	Masters []Master // nil for a plain number
}

// Master is a variable metric's value at one location.
type Master struct {
	Location []Coordinate // empty for the default, and for a named location
	Name     Name         // of a locationDef, if it has a symbol
	Value    int32
}

// Coordinate is a position on an axis.
type Coordinate struct {
	source.Span
	Axis  lex.Symbol
	Unit  byte // as in lex.Token
	Step  int8 // likewise
	Value float64
}

// Device is a device table: pairs of a size and an adjustment.
type Device struct {
	source.Span
	Numbers []Number // empty for <device NULL>
}

// ValueRecord is a value record in any format. <NULL> has neither name nor metrics.
type ValueRecord struct {
	source.Span
	Name    lex.Symbol
	Metrics []Metric // one or four
	Devices []Device // none or four
}

// IsNull reports whether v is absent or <NULL>.
func (v *ValueRecord) IsNull() bool { return v == nil || v.Name == lex.NoSymbol && v.Metrics == nil }

// Anchor is an anchor in any format. <anchor NULL> has neither name nor metrics.
type Anchor struct {
	source.Span
	Name    lex.Symbol
	Metrics []Metric // x and y
	Point   *Number
	Devices []Device // none or two
}

// Item is one position of a rule's glyph sequence.
type Item struct {
	Glyphs
	Marked  bool
	Value   *ValueRecord
	Lookups []Name
}

// Substitution is a sub or rsub rule.
type Substitution struct {
	Node
	Reverse     bool
	Exceptions  [][]Item // of the deprecated except clause
	Items       []Item
	Keyword     lex.Symbol // KwBy, KwFrom or NoSymbol
	Replacement []Glyphs   // empty for by NULL
}

// Position is a pos rule without anchors.
type Position struct {
	Node
	Enumerate bool
	Items     []Item
}

// Attachment is a pos rule with anchors.
type Attachment struct {
	Node
	Keyword    lex.Symbol // KwCursive, KwBase, KwLigature or KwMark
	Items      []Item     // the base with its context
	Base       int        // the index of the base in Items
	After      int        // the index of the first item after the anchors
	Clauses    []Clause
	Components int
}

// Clause is an anchor of an Attachment, with the mark class that it is for.
type Clause struct {
	Anchor    Anchor
	Class     Name // no symbol in a cursive rule or after a bare <anchor NULL>
	Marked    bool
	Component int
}

// Ignore is an ignore sub or ignore pos rule.
type Ignore struct {
	Node
	Position bool
	Patterns [][]Item
}

// ClassDefinition is @name = glyphs.
type ClassDefinition struct {
	Node
	Name   Name
	Glyphs Glyphs
}

// MarkClassDefinition is a markClass statement.
type MarkClassDefinition struct {
	Node
	Glyphs Glyphs
	Anchor Anchor
	Name   Name
}

// BrokenDefinition stands for a class definition with a syntax error, so that its
// uses are not reported too.
type BrokenDefinition struct {
	Node
	Name Name
}

// AnchorDefinition is an anchorDef statement.
type AnchorDefinition struct {
	Node
	Anchor Anchor
	Name   Name
}

// ValueDefinition is a valueRecordDef statement.
type ValueDefinition struct {
	Node
	Value *ValueRecord
	Name  Name
}

// LocationDefinition is a locationDef statement.
type LocationDefinition struct {
	Node
	Location []Coordinate
	Name     Name
}

// LanguageSystem is a languagesystem statement.
type LanguageSystem struct {
	Node
	Script, Language Tag
}

// Script is a script statement.
type Script struct {
	Node
	Tag Tag
}

// Language is a language statement.
type Language struct {
	Node
	Tags              []Tag
	Exclude, Required bool
}

// FeatureBegin opens a feature or variation block.
type FeatureBegin struct {
	Node
	Tag          Tag
	ConditionSet Name // has a symbol in a variation block only
	UseExtension bool
}

// LookupBegin opens a named lookup block.
type LookupBegin struct {
	Node
	Name         Name
	UseExtension bool
}

// TableBegin opens a table block.
type TableBegin struct {
	Node
	Tag Tag
}

// End closes the innermost open block.
type End struct{ Node }

// LookupReference is lookup NAME;.
type LookupReference struct {
	Node
	Name Name
}

// FeatureReference is feature TAG;.
type FeatureReference struct {
	Node
	Tag Tag
}

// LookupFlag is a lookupflag statement.
type LookupFlag struct {
	Node
	Bits                         Number
	MarkAttachment, FilteringSet *Glyphs
}

// Subtable is a subtable statement.
type Subtable struct{ Node }

// ConditionSet is a conditionset block.
type ConditionSet struct {
	Node
	Name       Name
	Conditions []Condition
}

// Condition is a range of one axis.
type Condition struct {
	Axis     Tag
	Min, Max Number
}

// Anonymous is an anonymous block.
type Anonymous struct {
	Node
	Tag, Data string
	TagSpan   source.Span
	Body      source.Span // of Data, with its braces
}
