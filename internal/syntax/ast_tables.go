package syntax

import "github.com/fealty/fealty/internal/source"

// NameString is a string for the name table.
type NameString struct {
	source.Span
	IDs  []Number // none, the platform, or the platform, encoding and language
	Text string   // with its escapes and line breaks
}

// FeatureNames is a featureNames block.
type FeatureNames struct {
	Node
	Names []NameString
}

// CVParameters is a cvParameters block.
type CVParameters struct {
	Node
	Label, Tooltip, SampleText []NameString
	ParameterLabels            [][]NameString
	Characters                 []Number
}

// SizeParameters is the size feature's parameters statement.
type SizeParameters struct {
	Node
	Numbers []Number // two or four
}

// SizeMenuName is a sizemenuname statement.
type SizeMenuName struct {
	Node
	Name NameString
}

// Field sets a value of the head, hhea, vhea or OS/2 table.
type Field struct {
	Node
	Name    string
	Numbers []Number
	Text    string   // of Vendor
	Masters []Master // if the field varies; its one number then has only a place
}

// NameID is a nameid statement.
type NameID struct {
	Node
	ID   Number
	Name NameString
}

// GlyphClassDef lists base, ligature, mark and component glyphs. Any may be nil.
type GlyphClassDef struct {
	Node
	Classes [4]*Glyphs
}

// Attach is GDEF's Attach statement.
type Attach struct {
	Node
	Glyphs Glyphs
	Points []Number
}

// LigatureCaret is any of GDEF's three caret statements.
type LigatureCaret struct {
	Node
	Glyphs    Glyphs
	Points    []Number // by index
	Positions []Metric // by position or device
	Devices   []Device // by device, one for each position
}

// VerticalMetric is VertOriginY or VertAdvanceY.
type VerticalMetric struct {
	Node
	Origin  bool
	Glyphs  Glyphs
	Value   Number
	Masters []Master // as in Field
}

// BaseTagList lists an axis's baselines.
type BaseTagList struct {
	Node
	Vertical bool
	Tags     []Tag
}

// BaseScriptList gives the baselines' coordinates for each script.
type BaseScriptList struct {
	Node
	Vertical bool
	Scripts  []BaseScript
}

// BaseScript is one record of a BaseScriptList.
type BaseScript struct {
	Script, Baseline Tag
	Coords           []BaseCoord
}

// BaseCoord is a coordinate of the BASE table in any format.
type BaseCoord struct {
	Value   Number
	Masters []Master // as in Field
	Glyph   *Glyphs
	Point   Number // of Glyph
	Device  *Device
}

// BaseMinMax gives a language system's extents.
type BaseMinMax struct {
	Node
	Vertical         bool
	Script, Language Tag
	Extents          []BaseExtent // the language system's own first, then features'
}

// BaseExtent is a minimum and a maximum.
type BaseExtent struct {
	Feature  Tag
	Min, Max BaseCoord
}

// ElidedFallbackName is STAT's fallback name, as strings or as an ID.
type ElidedFallbackName struct {
	Node
	Names []NameString
	ID    *Number
}

// DesignAxis is an axis of the STAT table.
type DesignAxis struct {
	Node
	Tag      Tag
	Ordering Number
	Names    []NameString
}

// AxisValue is an axis value of the STAT table.
type AxisValue struct {
	Node
	Flags     uint16
	Names     []NameString
	Locations []AxisLocation
}

// AxisLocation is a location statement, with one to three values.
type AxisLocation struct {
	Axis   Tag
	Values []Number
}
