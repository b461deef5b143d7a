package compile

import (
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

func (c *Compiler) setFlags(s *syntax.LookupFlag) {
	const plainBits = 0x00FF &^ layout.UseMarkFilteringSet
	if !c.allowedInFeature(s.Span, "a lookupflag statement", "size") {
		return
	}
	bits := uint16(c.integer(s.Bits, "a lookup flag", 0, math.MaxUint16))
	if bits&^plainBits != 0 {
		c.Log.Warnf(s.Bits.Span, diag.NoEffect, "a number cannot name a mark class or a filtering set, so only %d is used", bits&plainBits).
			Hintf("write MarkAttachmentType or UseMarkFilteringSet with a class")
	}
	c.flags, c.referred = layout.Flags{Bits: bits & plainBits}, nil
	if s.MarkAttachment != nil {
		if set, ok := c.set(s.MarkAttachment); ok {
			c.flags.Bits |= c.markAttachClass(s.MarkAttachment.Span, set) << 8
		}
	}
	if s.FilteringSet != nil {
		if set, ok := c.set(s.FilteringSet); ok {
			c.flags.Bits |= layout.UseMarkFilteringSet
			c.flags.MarkFilteringSet = c.markGlyphSet(s.FilteringSet.Span, set)
		}
	}
}

func (c *Compiler) markAttachClass(at source.Span, set layout.Set) uint16 {
	d := &c.gdef
	if i := slices.Index(d.attachSets, set); i >= 0 {
		return uint16(i + 1)
	}
	if len(d.attachSets) == math.MaxUint8 {
		c.Log.Errorf(at, diag.Overflow, "a font holds at most %d mark attachment classes", math.MaxUint8).
			Hintf("UseMarkFilteringSet has no such limit")
		return 0
	}
	if d.MarkAttachClasses == nil {
		d.MarkAttachClasses = make([]uint8, c.Font.NumGlyphs())
	}
	d.attachSets, d.attachPlaces = append(d.attachSets, set), append(d.attachPlaces, at)
	for _, g := range c.pool.Members(set) {
		if other := d.MarkAttachClasses[g]; other != 0 {
			c.Log.Errorf(at, diag.Conflict, "%s is in two mark attachment classes", c.spell(g)).
				Notef(d.attachPlaces[other-1], "the other is here").Hintf("classes for UseMarkFilteringSet may overlap")
			break
		}
		d.MarkAttachClasses[g] = uint8(len(d.attachSets))
	}
	return uint16(len(d.attachSets))
}

func (c *Compiler) markGlyphSet(at source.Span, set layout.Set) uint16 {
	d := &c.gdef
	index, ok := d.glyphSetIndex.Get(uint32(set))
	if !ok {
		if len(d.MarkGlyphSets) == math.MaxUint16 {
			c.Log.Fatalf(at, diag.Overflow, "a font holds at most %d mark filtering sets", math.MaxUint16)
		}
		index, d.MarkGlyphSets = uint16(len(d.MarkGlyphSets)), append(d.MarkGlyphSets, set)
		d.glyphSetIndex.Set(uint32(set), index)
	}
	return index
}
