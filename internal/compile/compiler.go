// Package compile gives statements their meaning. It lowers each to glyph IDs as it
// arrives and keeps no tree; Finish does what needs the whole source.
package compile

import (
	"github.com/fealty/fealty/internal/compile/tables"
	"github.com/fealty/fealty/internal/designspace"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/radix"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// Config is what a Compiler works with.
type Config struct {
	Font    *font.Font
	Files   *source.Set
	Symbols *lex.Symbols
	Log     *diag.List
	// Wanted tells the tables that may change.
	Wanted func(tag string) bool
	// Debug asks for fontTools' Debg table.
	Debug bool
	// Sizes, if it is set, gets what each lookup takes.
	Sizes func(LookupSize)
	// OffsetLimit lets tests provoke overflow. Zero is the real limit.
	OffsetLimit int
	// MarkClasses is what LateMarkClasses gave in an earlier pass.
	MarkClasses map[string][]uint16
	// Designspace gives design units their meaning. It may be nil.
	Designspace *designspace.Document
}

// Compiler takes the statements of one source.
type Compiler struct {
	Config
	pool       *layout.Pool
	tables     *tables.Blocks
	spent      int // of maxExpansion
	statements int

	glyphScope
	valueScope
	lookupScope
	featureScope
	markClasses markClasses
	masters     masterModels
	locations   map[lex.Symbol]namedLocation
	variations  variations
	aalt        aalt
	params      map[string]*featureParams
	gdef        gdef
	skips       skipChecks

	blocks []block // the open ones
	sorter radix.Sorter
	seen   intern.Marks[int32] // scratch of one function at a time
}

type block uint8

const (
	featureBlock block = iota
	lookupBlock
	gdefBlock
	tableBlock
)

// New returns a compiler that has seen no statement.
func New(config Config) *Compiler {
	c := &Compiler{Config: config, pool: layout.NewPool(config.Font.NumGlyphs())}
	c.tables = tables.New(tables.Config{
		Font: c.Font, Log: c.Log, Deltas: c.tableDeltas,
		Glyphs: func(g *syntax.Glyphs) []uint16 {
			if list, ok := c.list(g); ok {
				return c.pool.Glyphs(list)
			}
			return nil
		},
		Device: func(d *syntax.Device) string {
			if device := c.device(d); device != 0 {
				return c.pool.HintingTable(device)
			}
			return ""
		},
	})
	return c
}

// Statement compiles the next statement.
func (c *Compiler) Statement(s syntax.Statement) {
	c.statements++
	switch s := s.(type) {
	case *syntax.Position:
		c.position(s)
	case *syntax.Substitution:
		c.substitution(s)
	case *syntax.Attachment:
		c.attachment(s)
	case *syntax.Ignore:
		c.ignore(s.Span, s.Patterns, s.Position)
	case *syntax.ClassDefinition:
		c.defineClass(s)
	case *syntax.BrokenDefinition:
		c.defineBrokenClass(s.Name)
	case *syntax.MarkClassDefinition:
		c.defineMarks(s)
	case *syntax.AnchorDefinition:
		c.anchors.define(s.Name.Symbol, c.anchor(&s.Anchor), len(c.blocks))
	case *syntax.ValueDefinition:
		c.values.define(s.Name.Symbol, c.value(s.Value), len(c.blocks))
	case *syntax.LocationDefinition:
		c.defineLocation(s)
	case *syntax.LanguageSystem:
		c.languageSystem(s)
	case *syntax.Script:
		c.setScript(s)
	case *syntax.Language:
		c.setLanguage(s)
	case *syntax.FeatureBegin:
		c.blocks = append(c.blocks, featureBlock)
		c.beginFeature(s)
	case *syntax.LookupBegin:
		c.blocks = append(c.blocks, lookupBlock)
		c.beginLookup(s)
	case *syntax.TableBegin:
		c.beginTable(s)
	case *syntax.End:
		c.end()
	case *syntax.LookupReference:
		c.referToLookup(s)
	case *syntax.FeatureReference:
		c.referToFeature(s)
	case *syntax.LookupFlag:
		c.setFlags(s)
	case *syntax.Subtable:
		c.breakSubtable(s)
	case *syntax.ConditionSet:
		c.conditionSet(s)
	case *syntax.FeatureNames:
		c.featureNames(s)
	case *syntax.CVParameters:
		c.cvParameters(s)
	case *syntax.SizeParameters:
		c.sizeParameters(s)
	case *syntax.SizeMenuName:
		c.sizeMenuName(s)
	case *syntax.GlyphClassDef:
		c.glyphClassDef(s)
	case *syntax.Attach:
		c.attachPoints(s)
	case *syntax.LigatureCaret:
		c.ligatureCaret(s)
	default:
		c.tables.Add(s)
	}
}

func (c *Compiler) beginTable(s *syntax.TableBegin) {
	if s.Tag.Text == "GDEF" {
		c.blocks = append(c.blocks, gdefBlock)
		return
	}
	c.blocks = append(c.blocks, tableBlock)
	c.tables.Begin(s)
}

func (c *Compiler) end() {
	closed := c.blocks[len(c.blocks)-1]
	c.blocks = c.blocks[:len(c.blocks)-1]
	c.anchors.leave(len(c.blocks))
	c.values.leave(len(c.blocks))
	switch closed {
	case featureBlock:
		c.endFeature()
	case lookupBlock:
		c.endLookup()
	case tableBlock:
		c.tables.End()
	}
}

// maxExpansion bounds the bytes that classes and rules grow to. A few lines can
// double a class forty times, or enumerate four billion pairs.
const maxExpansion = 512 << 20

// spend reports whether the run can afford count more things of size bytes.
func (c *Compiler) spend(at source.Span, count, size int) bool {
	if c.spent += min(count, maxExpansion) * size; c.spent > maxExpansion {
		c.Log.Fatalf(at, diag.Limit, "classes and rules expand to more than the limit of %d MiB", maxExpansion>>20)
		return false
	}
	return true
}

// integer checks a number's range.
func (c *Compiler) integer(n syntax.Number, what string, low, high int) int {
	if n.Value < float64(low) || n.Value > float64(high) {
		c.Log.Errorf(n.Span, diag.Range, "%s must be from %d to %d", what, low, high)
		return low
	}
	return int(n.Value)
}
