package compile

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/syntax"
	"github.com/fealty/fealty/internal/variation"
)

// conditions is a box in the design space. Conditionsets with the same box share one.
type conditions struct {
	name   syntax.Name
	ranges []layout.Condition // sorted by axis
}

type variations struct {
	byName map[lex.Symbol]namedConditions
	boxes  []*conditions
}

type namedConditions struct {
	*conditions
	definition syntax.Name
}

func (c *Compiler) conditionSet(s *syntax.ConditionSet) {
	var ranges []layout.Condition
	if c.hasAxes(s.Name.Span) {
		ranges = c.conditionRanges(s.Conditions)
	}
	if old, ok := c.variations.byName[s.Name.Symbol]; ok {
		c.Log.Errorf(s.Name.Span, diag.Redefined, "the conditionset %s is already defined", c.Symbols.Name(s.Name.Symbol)).
			Notef(old.definition.Span, "the first definition is here")
		return
	}
	if c.variations.byName == nil {
		c.variations.byName = map[lex.Symbol]namedConditions{}
	}
	c.variations.byName[s.Name.Symbol] = namedConditions{c.box(s.Name, ranges), s.Name}
}

func (c *Compiler) conditionRanges(given []syntax.Condition) (ranges []layout.Condition) {
	for _, from := range given {
		i, ok := c.axis(from.Axis.Span, from.Axis.Text)
		switch {
		case !ok:
		case slices.ContainsFunc(ranges, func(r layout.Condition) bool { return int(r.Axis) == i }):
			c.Log.Errorf(from.Axis.Span, diag.Conflict, "this conditionset already has a range for the axis %s", trim(from.Axis.Text))
		default:
			if r, ok := c.conditionRange(i, from.Min, from.Max); ok {
				ranges = append(ranges, r)
			}
		}
	}
	slices.SortFunc(ranges, func(a, b layout.Condition) int { return cmp.Compare(a.Axis, b.Axis) })
	return ranges
}

func (c *Compiler) box(name syntax.Name, ranges []layout.Condition) *conditions {
	v := &c.variations
	c.spend(name.Span, len(v.boxes), 1)
	if i := slices.IndexFunc(v.boxes, func(b *conditions) bool { return slices.Equal(b.ranges, ranges) }); i >= 0 {
		return v.boxes[i]
	}
	v.boxes = append(v.boxes, &conditions{name, ranges})
	return v.boxes[len(v.boxes)-1]
}

// conditions resolves the conditionset of a variation block. NULL holds everywhere.
func (c *Compiler) conditions(name syntax.Name) *conditions {
	if found, ok := c.variations.byName[name.Symbol]; ok {
		return found.conditions
	}
	if name.Symbol == lex.KwNull {
		c.hasAxes(name.Span)
	} else {
		text := c.Symbols.Name(name.Symbol)
		d := c.Log.Errorf(name.Span, diag.UnknownName, "the conditionset %s is not defined", text)
		c.Log.Suggest(d, "", text, c.names(slices.Collect(maps.Keys(c.variations.byName))))
	}
	return c.box(name, nil)
}

func (t *tableBuilder) hasLookups(f *feature) (found bool) {
	f.eachSystem(func(_ int, inherited, own []*lookup) { found = found || len(t.appendIndices(nil, inherited, own)) > 0 })
	return found
}

// variationRecords makes a record for each box, and returns their indices. As in
// fontTools, the first feature's boxes come first.
func (t *tableBuilder) variationRecords() map[*conditions]int {
	var blocks []*feature
	rank := map[string]int{}
	for _, f := range t.features {
		if f.conditions != nil && t.hasLookups(f) {
			if blocks = append(blocks, f); rank[f.tag] == 0 {
				rank[f.tag] = len(blocks)
			}
		}
	}
	slices.SortStableFunc(blocks, func(a, b *feature) int { return cmp.Compare(rank[a.tag], rank[b.tag]) })
	records := map[*conditions]int{}
	var firsts []*feature
	for _, f := range blocks {
		if _, ok := records[f.conditions]; !ok {
			records[f.conditions], firsts = len(t.Variations), append(firsts, f)
			t.Variations = append(t.Variations, layout.FeatureVariation{Conditions: f.conditions.ranges})
		}
	}
	t.checkOverlaps(firsts)
	return records
}

// addedLookups returns what variation blocks add for a language system, by record.
func (t *tableBuilder) addedLookups(blocks []*feature, system int, records map[*conditions]int) [][]uint16 {
	if blocks == nil {
		return nil
	}
	added := make([][]uint16, len(t.Variations))
	for _, f := range blocks {
		indices := &added[records[f.conditions]]
		if s := f.byIndex[system]; s != nil {
			*indices = t.appendIndices(*indices, s.inherited, s.own)
		} else {
			*indices = t.appendIndices(*indices, f.general)
		}
	}
	return added
}

func (t *tableBuilder) substitute(feature int, added [][]uint16) {
	for i, indices := range added {
		if len(indices) > 0 {
			t.Variations[i].Substitutions = append(t.Variations[i].Substitutions, layout.FeatureSubstitution{
				Feature: feature, Lookups: t.sorter.Unique(append(indices, t.Features[feature].Lookups...)),
			})
		}
	}
}

// checkOverlaps warns where one record hides part of a later one, since a shaper
// uses only the first that holds. A still earlier record for just that part shows
// that the author knows.
func (c *Compiler) checkOverlaps(records []*feature) {
	const most = 128 // the check is cubic
	records = records[:min(len(records), most)]
	for j, later := range records {
		for i, earlier := range records[:j] {
			both, ok := intersect(earlier.conditions.ranges, later.conditions.ranges)
			if !ok || slices.ContainsFunc(records[:i+1], func(f *feature) bool {
				return within(both, f.conditions.ranges) && within(f.conditions.ranges, later.conditions.ranges)
			}) {
				continue
			}
			c.Log.Warnf(later.span, diag.Unreachable, "this block is hidden where the conditionset %s holds too, since only the first that holds is used",
				c.Symbols.Name(earlier.conditions.name.Symbol)).Notef(earlier.span, "this block comes first").
				Hintf("put a block for the overlap, with the rules of both, before them")
			break
		}
	}
}

func rangeOf(box []layout.Condition, axis uint16) layout.Condition {
	if i := slices.IndexFunc(box, func(r layout.Condition) bool { return r.Axis == axis }); i >= 0 {
		return box[i]
	}
	return layout.Condition{Axis: axis, Min: variation.F2Dot14(-1), Max: variation.F2Dot14(1)}
}

// intersect takes boxes that only touch to be apart.
func intersect(a, b []layout.Condition) (both []layout.Condition, ok bool) {
	for _, r := range slices.Concat(a, b) {
		x, y := rangeOf(a, r.Axis), rangeOf(b, r.Axis)
		r.Min, r.Max = max(x.Min, y.Min), min(x.Max, y.Max)
		if r.Min > r.Max || r.Min == r.Max && r != x && r != y {
			return nil, false
		}
		both = append(both, r)
	}
	return both, true
}

func within(inner, outer []layout.Condition) bool {
	return !slices.ContainsFunc(outer, func(r layout.Condition) bool {
		x := rangeOf(inner, r.Axis)
		return x.Min < r.Min || x.Max > r.Max
	})
}
