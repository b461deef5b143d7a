package decompile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/layout"
)

func (p *printer) glyphDefinitions() {
	d := p.gdef
	if d.GlyphClasses == nil && len(p.markClasses) > 0 {
		p.warnf("feature code cannot say that a font with mark attachment has no glyph classes; the compiler infers them")
	}
	if d.GlyphClasses == nil && len(d.AttachPoints)+len(d.Carets) == 0 {
		return
	}
	p.linef("\ntable GDEF {")
	if d.GlyphClasses != nil {
		classes := make([]string, layout.ComponentGlyph)
		for i := range classes {
			if set := p.glyphsOfClass(d.GlyphClasses, uint8(i+1)); len(p.pool.Members(set)) > 0 {
				classes[i] = p.class(set)
			}
		}
		p.linef("    GlyphClassDef %s;", strings.Join(classes, ", "))
	}
	var points groups
	for _, g := range slices.Sorted(maps.Keys(d.AttachPoints)) {
		if len(d.AttachPoints[g]) > 0 {
			points.add(g, strings.Trim(fmt.Sprint(d.AttachPoints[g]), "[]"))
		}
	}
	p.statements("Attach", points)
	for _, g := range slices.Sorted(maps.Keys(d.Carets)) {
		p.carets(g, d.Carets[g])
	}
	p.linef("} GDEF;")
}

func (p *printer) carets(g layout.Glyph, carets []layout.Caret) {
	var positions, withDevices, points []string
	hinted := false
	for i, c := range carets {
		if i > 0 && (carets[i-1] == c || cmp.Or(cmp.Compare(carets[i-1].Point, c.Point), cmp.Compare(carets[i-1].Units, c.Units)) > 0) {
			p.warnf("the carets of %s are repeated or out of order; the compiler sorts them and drops repeats", p.glyph(g))
		}
		if c.Point != layout.NoPoint {
			points = append(points, strconv.Itoa(c.Point))
			continue
		}
		position, device := p.metric(c.Metric), p.device(c.Device)
		p.spend(len(position) + len(device))
		positions, withDevices, hinted = append(positions, position), append(withDevices, position, device), hinted || device != noDevice
	}
	if hinted {
		p.linef("    LigatureCaretByDev %s %s;", p.glyph(g), strings.Join(withDevices, " "))
	} else if positions != nil {
		p.linef("    LigatureCaretByPos %s %s;", p.glyph(g), strings.Join(positions, " "))
	}
	if points != nil {
		p.linef("    LigatureCaretByIndex %s %s;", p.glyph(g), strings.Join(points, " "))
	}
}

func (p *printer) baselines(axes [2]layout.BaseAxis) {
	if len(axes[0].Scripts)+len(axes[1].Scripts) == 0 {
		return
	}
	p.linef("\ntable BASE {")
	p.baseAxis("HorizAxis", axes[0])
	p.baseAxis("VertAxis", axes[1])
	p.linef("} BASE;")
}

func (p *printer) baseAxis(name string, axis layout.BaseAxis) {
	scripts := slices.DeleteFunc(axis.Scripts, func(s layout.BaseScript) bool {
		if s.Coords == nil {
			p.omit("a script of BASE that has no baselines")
		}
		return s.Coords == nil || !p.writable(s.Tag)
	})
	if len(scripts) == 0 || !p.writable(axis.Baselines...) {
		return
	}
	var records []string
	for _, s := range scripts {
		words := []string{bare(s.Tag), bare(axis.Baselines[s.Default])}
		for _, c := range s.Coords {
			words = append(words, p.baseCoord(c))
		}
		records = append(records, strings.Join(words, " "))
	}
	p.linef("    %s.BaseTagList %s;", name, strings.Join(axis.Baselines, " "))
	p.linef("    %s.BaseScriptList\n        %s;", name, strings.Join(records, ",\n        "))
	for _, s := range scripts {
		for _, language := range s.Languages {
			p.minMax(name, system{s.Tag, language.Tag}, language.Extents)
		}
	}
}

func (p *printer) minMax(axis string, s system, extents []layout.BaseExtent) {
	var parts []string
	for i, e := range extents {
		if e.Min == nil || e.Max == nil {
			p.omit("a MinMax of BASE that lacks an end")
			return
		}
		if !p.writable(s.language) || i > 0 && !p.writable(e.Feature) {
			return
		}
		parts = append(parts, strings.TrimSpace(bare(e.Feature)+" "+p.baseCoord(*e.Min)), p.baseCoord(*e.Max))
	}
	p.linef("    %s.MinMax %s %s;", axis, s, strings.Join(parts, ", "))
}

func (p *printer) baseCoord(c layout.BaseCoord) string {
	if c.Point != layout.NoPoint {
		return fmt.Sprintf("%d %s %d", c.Units, p.glyph(c.Glyph), c.Point)
	}
	return p.metrics(c.Metric)
}
