package decompile

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/layout"
)

// record is a feature variation, with the lookups of every feature where it holds.
type record struct {
	ranges string
	byTag  map[string]assignment
}

// records returns the variations that can apply. The last has no condition.
func (t *table) records() (records []record) {
	seen := map[string]bool{}
	for _, v := range append(slices.Clone(t.Variations), layout.FeatureVariation{}) {
		ranges, possible := t.ranges(v.Conditions)
		if !possible || seen[ranges] || seen[""] {
			continue
		}
		seen[ranges] = true
		replaced := map[int][]uint16{}
		for _, s := range slices.Backward(v.Substitutions) {
			replaced[s.Feature] = s.Lookups
		}
		records = append(records, record{ranges, t.assignments(func(feature int) []uint16 {
			if lookups, ok := replaced[feature]; ok {
				return lookups
			}
			return t.defaultLookups(feature)
		})})
	}
	return records
}

// ranges spells conditions, with one range for each axis.
func (t *table) ranges(conditions []layout.Condition) (text string, possible bool) {
	byAxis := map[uint16][2]float64{}
	for _, c := range conditions {
		ends, known := byAxis[c.Axis]
		if !known {
			ends = [2]float64{-1, 1}
		}
		byAxis[c.Axis] = [2]float64{max(ends[0], coordinate(c.Min)), min(ends[1], coordinate(c.Max))}
	}
	var lines strings.Builder
	for _, axis := range slices.Sorted(maps.Keys(byAxis)) {
		ends := byAxis[axis]
		if ends[0] > ends[1] {
			return "", false
		}
		fmt.Fprintf(&lines, "    %s %s %s;\n", t.axis(int(axis)), normalised(ends[0]), normalised(ends[1]))
	}
	t.spend(lines.Len())
	return lines.String(), true
}

// filter keeps those lookups that other has too, or those that it lacks.
func (a assignment) filter(other assignment, shared bool) {
	for s := range a {
		a[s] = slices.DeleteFunc(a[s], func(i uint16) bool {
			_, found := slices.BinarySearch(other[s], i)
			return found != shared
		})
	}
}

// fixedLookups returns what features have everywhere, since a variation block can only add.
func (t *table) fixedLookups() map[string]assignment {
	records := t.records()
	fixed := records[0].byTag
	for _, r := range records[1:] {
		for tag, a := range fixed {
			a.filter(r.byTag[tag], true)
		}
	}
	return fixed
}

func (t *table) variations() {
	records, fixed := t.records(), t.fixedLookups()
	for _, r := range records {
		for tag, a := range r.byTag {
			if a.filter(fixed[tag], false); a.isEmpty() {
				delete(r.byTag, tag)
			}
		}
	}
	for len(records) > 0 && len(records[len(records)-1].byTag) == 0 {
		records = records[:len(records)-1]
	}
	if len(records) == 0 {
		return
	}
	// The compiler takes the order of the records from the first feature, so that has a block in each.
	leader := slices.Min(slices.Collect(maps.Keys(records[len(records)-1].byTag)))
	for i, r := range records {
		name := "NULL"
		if r.ranges != "" {
			name = fmt.Sprintf("%s_conditions_%d", t.keyword, i+1)
			t.linef("\nconditionset %s {\n%s} %[1]s;", name, r.ranges)
		}
		if a := r.byTag[leader]; a != nil {
			t.block("variation", leader, " "+name, a, "")
		} else {
			idle := assignment{}
			for s := range fixed[leader] {
				idle[s] = nil
			}
			t.block("variation", leader, " "+name, idle, t.idleLookup())
		}
		for _, tag := range slices.Sorted(maps.Keys(r.byTag)) {
			if tag != leader {
				t.block("variation", tag, " "+name, r.byTag[tag], "")
			}
		}
	}
}
