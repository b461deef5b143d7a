// Package tables gives meaning to every table block but GDEF, and owns the name
// table. Statements are checked as they arrive; the font is read only for a table
// that changes.
package tables

import (
	"bytes"
	"maps"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// Config is what Blocks work with.
type Config struct {
	Font *font.Font
	Log  *diag.List
	// Glyphs resolves glyphs, or reports why not and returns nil. The result is
	// valid until the next call.
	Glyphs func(*syntax.Glyphs) []uint16
	// Device returns an encoded Device table, or "" for NULL or after an error.
	Device func(*syntax.Device) string
	// Deltas returns the default and the deltas of a value that varies, or reports why not.
	Deltas func(source.Span, []syntax.Master) (int32, []layout.Delta)
}

// Blocks collects the table blocks and name strings of one source.
type Blocks struct {
	config Config
	log    *diag.List
	begun  map[string]source.Span // each table's first block
	open   string                 // the table of the latest block

	settings  []setting
	names     names
	base      [2]baseAxis // horizontal and vertical
	baseStore layout.StoreBuilder
	stat      stat
	vmtx      vmtx
}

// New returns Blocks that hold nothing.
func New(config Config) *Blocks { return &Blocks{config: config, log: config.Log} }

// Begin opens a block of any table but GDEF.
func (b *Blocks) Begin(s *syntax.TableBegin) {
	tag := s.Tag.Text
	b.open = tag
	if first, ok := b.begun[tag]; ok {
		b.log.Warnf(s.Tag.Span, diag.Dialect, "the %s table has more than one block, which makeotf refuses", tag).
			Notef(first, "the first block is here")
		return
	}
	put(&b.begun, tag, s.Tag.Span)
}

// Add takes a statement of the open block.
func (b *Blocks) Add(s syntax.Statement) {
	switch s := s.(type) {
	case *syntax.Field:
		b.addField(s)
	case *syntax.NameID:
		b.addNameID(s)
	case *syntax.VerticalMetric:
		b.addVerticalMetric(s)
	case *syntax.BaseTagList:
		b.addBaseTags(s)
	case *syntax.BaseScriptList:
		b.addBaseScripts(s)
	case *syntax.BaseMinMax:
		b.addBaseMinMax(s)
	case *syntax.ElidedFallbackName:
		b.addFallbackName(s)
	case *syntax.DesignAxis:
		b.addDesignAxis(s)
	case *syntax.AxisValue:
		b.addAxisValue(s)
	}
}

// End closes the open block.
func (b *Blocks) End() { b.endBase() }

// Build returns the tables that differ from the font's, with nil for one to delete.
// It is called once, last, and returns nothing if the log has an error.
//
// Only wanted tables change, but "vmtx" also stands for VORG, VVAR and the fields of
// vhea that describe vmtx, and a field brings its record of MVAR.
// A maxContext that is not negative becomes usMaxContext
// of OS/2, whether or not the OS/2 block is wanted.
func (b *Blocks) Build(wanted func(tag string) bool, maxContext int) map[string][]byte {
	changes := map[string][]byte{}
	// After an error, what seems to be missing may only have been misspelled.
	if !b.log.Failed() {
		b.checkStat()
	}
	if b.log.Failed() {
		return changes
	}
	for _, tag := range []string{"head", "hhea", "vhea", "OS/2"} {
		if wanted(tag) {
			b.buildFields(tag, changes)
		}
	}
	b.buildMVAR(wanted, changes)
	if maxContext >= 0 {
		b.setMaxContext(maxContext, changes)
	}
	if os2 := changes["OS/2"]; os2 != nil {
		b.setCharacterRange(os2)
	}
	if wanted("vmtx") {
		b.buildVmtx(changes)
	}
	if wanted("BASE") {
		b.buildBase(changes)
	}
	if wanted("STAT") {
		b.buildStat(changes)
	}
	b.buildName(wanted("name"), changes)

	maps.DeleteFunc(changes, func(tag string, data []byte) bool {
		old := b.config.Font.Table(tag)
		return b.log.Failed() || (old == nil) == (data == nil) && bytes.Equal(old, data)
	})
	return changes
}

// put stores in a map that it makes on first use.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

// bare returns a tag as it is written, without padding.
func bare(tag string) string { return strings.TrimRight(tag, " ") }
