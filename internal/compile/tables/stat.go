package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// stat holds the statements of the STAT table.
type stat struct {
	fallback *fallbackName
	axes     []designAxis
	values   []axisValue

	axisIndex map[string]int
	orderings map[uint16]source.Span
	seen      map[string]source.Span // axis values, by identity
}

// fallbackName has strings, or else the ID of a name.
type fallbackName struct {
	at    source.Span
	names Strings
	id    uint16
}

type designAxis struct {
	syntax.Tag
	ordering uint16
	names    Strings
}

type axisValue struct {
	at        source.Span
	flags     uint16
	names     Strings
	locations []axisLocation
}

type axisLocation struct {
	axis   syntax.Tag
	values []int32 // 16.16
	early  bool    // it came before any DesignAxis for the axis
}

func (b *Blocks) statNames(at source.Span, what string, list []syntax.NameString) Strings {
	if len(list) == 0 {
		b.log.Errorf(at, diag.Incomplete, "%s needs a name statement", what)
	}
	return b.Strings(list)
}

func (b *Blocks) addFallbackName(s *syntax.ElidedFallbackName) {
	if first := b.stat.fallback; first != nil {
		b.log.Errorf(s.Span, diag.Redefined, "the elided fallback name is already set").Notef(first.at, "it is set here")
		return
	}
	if s.ID != nil {
		b.stat.fallback = &fallbackName{at: s.ID.Span, id: uint16(b.integer(*s.ID, "a name ID", 0, maxNameID))}
	} else {
		b.stat.fallback = &fallbackName{at: s.Span, names: b.statNames(s.Span, "ElidedFallbackName", s.Names)}
	}
}

func (b *Blocks) addDesignAxis(s *syntax.DesignAxis) {
	t := &b.stat
	axis := designAxis{s.Tag, b.uint16(s.Ordering, "an axis ordering"), b.statNames(s.Span, "DesignAxis", s.Names)}
	if i, ok := t.axisIndex[axis.Text]; ok {
		b.log.Errorf(axis.Span, diag.Redefined, "the design axis %s is already defined", bare(axis.Text)).
			Notef(t.axes[i].Span, "it is defined here")
		return
	}
	if other, ok := t.orderings[axis.ordering]; ok {
		b.log.Warnf(s.Ordering.Span, diag.Dialect, "two design axes have the ordering %d, which feaLib refuses", axis.ordering).
			Notef(other, "the other is here")
	}
	put(&t.orderings, axis.ordering, s.Ordering.Span)
	put(&t.axisIndex, axis.Text, len(t.axes))
	t.axes = append(t.axes, axis)
}

func (b *Blocks) addAxisValue(s *syntax.AxisValue) {
	v := axisValue{at: s.Span, flags: s.Flags, names: b.statNames(s.Span, "AxisValue", s.Names)}
	if len(s.Locations) == 0 {
		b.log.Errorf(s.Span, diag.Incomplete, "AxisValue needs a location statement")
		return
	}
	axes := map[string]source.Span{}
	for _, l := range s.Locations {
		if first, ok := axes[l.Axis.Text]; ok {
			b.listedTwice("axis", l.Axis, first)
		}
		axes[l.Axis.Text] = l.Axis.Span
		if len(s.Locations) > 1 && len(l.Values) > 1 {
			b.log.Errorf(l.Values[1].Span, diag.InvalidValue, "in an AxisValue with several locations, each has only one value")
		}
		v.locations = append(v.locations, b.axisLocation(l))
	}
	identity := v.identity()
	if first, ok := b.stat.seen[identity]; ok {
		b.log.Errorf(s.Span, diag.Redefined, "this AxisValue repeats an earlier one").Notef(first, "the earlier one is here")
		return
	}
	put(&b.stat.seen, identity, s.Span)
	b.stat.values = append(b.stat.values, v)
}

func (b *Blocks) axisLocation(s syntax.AxisLocation) axisLocation {
	_, known := b.stat.axisIndex[s.Axis.Text]
	l := axisLocation{axis: s.Axis, early: !known}
	valid := true
	for _, n := range s.Values {
		value, ok := b.fixed(n, "an axis value")
		l.values, valid = append(l.values, value), valid && ok
	}
	if v := s.Values; valid && len(v) == 3 && (v[0].Value < v[1].Value || v[0].Value > v[2].Value) {
		b.log.Errorf(v[0].Span, diag.Range, "the nominal value %g is outside its range, %g to %g", v[0].Value, v[1].Value, v[2].Value)
	}
	return l
}

// identity is equal for axis values that differ only in the order of their statements.
func (v *axisValue) identity() string {
	parts := []string{fmt.Sprint(v.flags)}
	for _, l := range v.locations {
		parts = append(parts, fmt.Sprintf("%q%v", l.axis.Text, l.values))
	}
	for key, s := range v.names.records {
		parts = append(parts, fmt.Sprintf("%v%q", key, s.value))
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

func (t *stat) empty() bool { return t.fallback == nil && t.axes == nil && t.values == nil }

// checkStat makes the checks that a later block could still have satisfied.
func (b *Blocks) checkStat() {
	t, at := &b.stat, b.begun["STAT"]
	if t.empty() {
		return
	}
	if f := t.fallback; f == nil {
		b.log.Errorf(at, diag.Incomplete, "the STAT table needs ElidedFallbackName or ElidedFallbackNameID")
	} else if f.names.Empty() && !b.hasName(f.at, f.id) && !b.log.Failed() {
		b.log.Errorf(f.at, diag.UnknownName, "neither the font nor a name block has name ID %d", f.id)
	}
	if t.axes == nil && t.values == nil {
		b.log.Warnf(at, diag.Dialect, "the STAT table has no DesignAxis, which feaLib refuses")
	}
	for _, axis := range b.config.Font.Axes() {
		if _, ok := t.axisIndex[axis.Tag]; !ok {
			b.log.Warnf(at, diag.Dialect, "the font's axis %q has no DesignAxis, which the specification requires", axis.Tag)
		}
	}
	for _, v := range t.values {
		for _, l := range v.locations {
			if i, ok := t.axisIndex[l.axis.Text]; !ok {
				b.log.Errorf(l.axis.Span, diag.UnknownName, "the axis %s has no DesignAxis", bare(l.axis.Text))
			} else if l.early {
				b.log.Warnf(l.axis.Span, diag.Dialect, "the axis %s is used before its DesignAxis, which feaLib refuses", bare(l.axis.Text)).
					Notef(t.axes[i].Span, "it is defined here")
			}
		}
	}
}
