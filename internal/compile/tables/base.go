package tables

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

const (
	defaultScript   = "DFLT"
	defaultLanguage = "dflt"
)

// baseAxis is one direction of the BASE table.
type baseAxis struct {
	declared *baselines // the open block's latest BaseTagList

	at        source.Span // of the BaseScriptList
	baselines *baselines  // those that it uses
	scripts   map[string]*baseScript
}

// baselines is a BaseTagList.
type baselines struct {
	at      source.Span
	written []syntax.Tag
	sorted  []string
}

type baseScript struct {
	at        source.Span
	baseline  int
	coords    []baseCoord // in the order of the sorted baselines
	languages map[string]*minMax
}

type minMax struct {
	extent
	features map[string]extent
}

type extent struct {
	at       source.Span
	min, max baseCoord
}

type baseCoord struct {
	value        int16
	hasPoint     bool
	glyph, point uint16
	device       string
	row          *uint32 // in the variation store, if it varies
}

func (b *Blocks) baseAxis(vertical bool) (axis *baseAxis, name string) {
	if vertical {
		return &b.base[1], "VertAxis"
	}
	return &b.base[0], "HorizAxis"
}

func (b *Blocks) addBaseTags(s *syntax.BaseTagList) {
	axis, _ := b.baseAxis(s.Vertical)
	b.dropBaseTags(axis)
	list := &baselines{at: s.Span, written: slices.Clone(s.Tags)}
	seen := map[string]source.Span{}
	for _, tag := range s.Tags {
		if first, ok := seen[tag.Text]; ok {
			b.listedTwice("baseline", tag, first)
		}
		seen[tag.Text] = tag.Span
		list.sorted = append(list.sorted, tag.Text)
	}
	if !slices.IsSorted(list.sorted) {
		b.log.Warnf(s.Span, diag.Dialect, "the baseline tags are not in ASCII order, which makeotf refuses").
			Hintf("they are sorted in the font, each with its coordinates")
		slices.Sort(list.sorted)
	}
	axis.declared = list
}

func (b *Blocks) listedTwice(what string, tag syntax.Tag, first source.Span) {
	b.log.Errorf(tag.Span, diag.Redefined, "the %s %s is listed twice", what, bare(tag.Text)).
		Notef(first, "it is also listed here")
}

func (b *Blocks) endBase() {
	for i := range b.base {
		b.dropBaseTags(&b.base[i])
	}
}

func (b *Blocks) dropBaseTags(axis *baseAxis) {
	if axis.declared != nil && axis.declared != axis.baselines && !b.log.Failed() {
		b.log.Warnf(axis.declared.at, diag.NoEffect, "this BaseTagList is ignored, because no BaseScriptList uses it")
	}
	axis.declared = nil
}

func (b *Blocks) addBaseScripts(s *syntax.BaseScriptList) {
	axis, name := b.baseAxis(s.Vertical)
	if axis.declared == nil {
		b.log.Errorf(s.Span, diag.Incomplete, "%s.BaseScriptList needs a %[1]s.BaseTagList before it", name)
		return
	}
	if axis.scripts != nil {
		b.log.Warnf(s.Span, diag.Overridden, "this %s.BaseScriptList replaces an earlier one, with its MinMax statements", name).
			Notef(axis.at, "the earlier one is here")
	}
	axis.at, axis.baselines, axis.scripts = s.Span, axis.declared, map[string]*baseScript{}
	for _, script := range s.Scripts {
		tag := b.respell(script.Script, "script", defaultLanguage, defaultScript)
		if first := axis.scripts[tag.Text]; first != nil {
			b.listedTwice("script", tag, first.at)
			continue
		}
		axis.scripts[tag.Text] = b.baseScript(script, axis.baselines)
	}
}

// respell corrects the usual mix-up of the default script and language tags.
func (b *Blocks) respell(tag syntax.Tag, what, wrong, right string) syntax.Tag {
	if tag.Text == wrong {
		b.log.Warnf(tag.Span, diag.Dialect, "%s is read as %s, the default %s; feaLib refuses it", wrong, right, what)
		tag.Text = right
	}
	return tag
}

func (b *Blocks) baseScript(s syntax.BaseScript, list *baselines) *baseScript {
	index, ok := slices.BinarySearch(list.sorted, s.Baseline.Text)
	if !ok {
		b.log.Errorf(s.Baseline.Span, diag.UnknownName, "the baseline %s is not in the BaseTagList", bare(s.Baseline.Text)).
			Notef(list.at, "the list is here")
	}
	script := &baseScript{at: s.Script.Span, baseline: index}
	if len(s.Coords) != len(list.written) {
		b.log.Errorf(s.Script.Span, diag.InvalidValue, "the script %s needs one coordinate for each baseline: %d, not %d",
			bare(s.Script.Text), len(list.written), len(s.Coords)).Notef(list.at, "the baselines are listed here")
		return script
	}
	script.coords = make([]baseCoord, len(s.Coords))
	for i, coord := range s.Coords {
		place, _ := slices.BinarySearch(list.sorted, list.written[i].Text)
		script.coords[place] = b.baseCoord(coord)
	}
	return script
}

func (b *Blocks) baseCoord(s syntax.BaseCoord) baseCoord {
	value, deltas := resolve(b, s.Value, s.Masters, func(n syntax.Number) int16 { return b.int16(n, "a coordinate") })
	c := baseCoord{value: value}
	switch {
	case len(deltas) > 0:
		c.row = b.baseStore.Add(deltas)
	case s.Device != nil:
		c.device = b.config.Device(s.Device)
	case s.Glyph == nil:
	case !s.Glyph.IsGlyph():
		b.log.Errorf(s.Glyph.Span, diag.InvalidValue, "a contour point belongs to one glyph, not to a class")
	default:
		if glyphs := b.config.Glyphs(s.Glyph); len(glyphs) > 0 {
			c.glyph = glyphs[0]
		}
		c.hasPoint, c.point = true, b.uint16(s.Point, "a contour point")
	}
	return c
}

func (b *Blocks) addBaseMinMax(s *syntax.BaseMinMax) {
	axis, name := b.baseAxis(s.Vertical)
	if axis.scripts == nil {
		b.log.Errorf(s.Span, diag.Incomplete, "%s.MinMax needs a %[1]s.BaseScriptList before it", name)
		return
	}
	m := &minMax{extent: b.extent(s.Span, s.Extents[0])}
	for _, e := range s.Extents[1:] {
		if first, ok := m.features[e.Feature.Text]; ok {
			b.listedTwice("feature", e.Feature, first.at)
		}
		put(&m.features, e.Feature.Text, b.extent(e.Feature.Span, e))
	}

	tag := b.respell(s.Script, "script", defaultLanguage, defaultScript)
	language := b.respell(s.Language, "language", defaultScript, defaultLanguage).Text
	script := axis.scripts[tag.Text]
	if script == nil {
		b.log.Warnf(tag.Span, diag.NoEffect, "this MinMax is ignored, because the script %s is not in the BaseScriptList", bare(tag.Text)).
			Notef(axis.at, "the list is here")
		return
	}
	if old := script.languages[language]; old != nil {
		b.log.Warnf(s.Span, diag.Overridden, "this MinMax replaces an earlier one for %s %s", bare(tag.Text), bare(language)).
			Notef(old.at, "the earlier one is here")
	}
	put(&script.languages, language, m)
}

func (b *Blocks) extent(at source.Span, s syntax.BaseExtent) extent {
	return extent{at, b.baseCoord(s.Min), b.baseCoord(s.Max)}
}
