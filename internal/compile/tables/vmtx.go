package tables

import (
	"maps"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// vmtx holds the vertical metrics that the source sets.
type vmtx struct {
	origins  map[uint16]int16
	advances map[uint16]uint16
	places   map[glyphMetric]source.Span
	deltas   map[glyphMetric][]layout.Delta // of those written with masters
}

type glyphMetric struct {
	glyph  uint16
	origin bool
}

func (b *Blocks) addVerticalMetric(s *syntax.VerticalMetric) {
	if s.Origin {
		setMetric(b, s, "VertOriginY", &b.vmtx.origins, b.int16)
	} else {
		setMetric(b, s, "VertAdvanceY", &b.vmtx.advances, b.uint16)
	}
}

func setMetric[T any](b *Blocks, s *syntax.VerticalMetric, name string, values *map[uint16]T, check func(syntax.Number, string) T) {
	value, deltas := resolve(b, s.Value, s.Masters, func(n syntax.Number) T { return check(n, name) })
	if s.Masters != nil && !b.canVaryVertically(s) {
		return
	}
	for _, glyph := range b.config.Glyphs(&s.Glyphs) {
		key := glyphMetric{glyph, s.Origin}
		// A class may list a glyph twice.
		if first, ok := b.vmtx.places[key]; ok && first != s.Span {
			b.log.Errorf(s.Glyphs.Span, diag.Redefined, "glyph %s already has a %s", b.config.Font.GlyphName(glyph), name).
				Notef(first, "it is set here")
			return
		}
		put(&b.vmtx.places, key, s.Span)
		put(values, glyph, value)
		if s.Masters != nil {
			put(&b.vmtx.deltas, key, deltas)
		}
	}
}

// buildVmtx follows buildFields, because its defaults come from OS/2 and it changes vhea.
func (b *Blocks) buildVmtx(changes map[string][]byte) {
	if len(b.vmtx.places) == 0 || b.log.Failed() {
		return
	}
	tables, err := b.config.Font.VerticalMetrics(b.vmtx.origins, b.vmtx.advances, changes)
	if err != nil {
		b.log.Errorf(b.begun["vmtx"], diag.Font, "cannot set vertical metrics: %v", err)
		return
	}
	maps.Copy(changes, tables)
	b.buildVVAR(changes)
}
