package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// aalt is what the aalt feature's blocks ask for.
type aalt struct {
	span      source.Span
	extension bool
	features  []syntax.Tag
	explicit  []layout.Subst
}

func (c *Compiler) referToFeature(s *syntax.FeatureReference) {
	if c.feature == nil || c.feature.tag != "aalt" {
		c.Log.Errorf(s.Span, diag.Misplaced, "only the aalt feature can refer to other features")
		return
	}
	c.aalt.features = append(c.aalt.features, s.Tag)
}

// buildAalt replaces the aalt feature with the alternates that it names, in lookups
// that come before all others.
func (c *Compiler) buildAalt() {
	if len(c.aalt.features) == 0 && len(c.aalt.explicit) == 0 {
		return
	}
	all := c.collectAlternates()
	var singles, alternates []layout.Subst
	var choices []layout.Glyph
	order := c.sorter.Order(len(all), func(i int) uint32 { return uint32(all[i].From) })
	c.seen.Clear()
	for n, key := range order {
		for _, g := range c.pool.Glyphs(all[key.Index()].To) {
			if !c.seen.Has(uint32(g)) {
				c.seen.Set(uint32(g), 0)
				choices = append(choices, g)
			}
		}
		if n+1 < len(order) && order[n+1].Rank() == key.Rank() {
			continue
		}
		if subst := (layout.Subst{From: layout.List(key.Rank()), To: c.pool.List(choices)}); len(choices) == 1 {
			singles = append(singles, subst)
		} else if len(choices) > 1 {
			alternates = append(alternates, subst)
		}
		choices = choices[:0]
		c.seen.Clear()
	}
	f := &feature{tag: "aalt", defaults: c.defaultSystems()}
	add := func(kind layout.Kind, substs []layout.Subst) {
		if len(substs) > 0 {
			f.general = append(f.general, &lookup{span: c.aalt.span, Lookup: layout.Lookup{
				Kind: kind, Extension: c.aalt.extension, Subtables: []layout.Subtable{{Substs: substs}},
			}})
		}
	}
	add(layout.SingleSubst, singles)
	add(layout.AlternateSubst, alternates)
	if len(f.general) > 0 {
		c.lookups = slices.Concat(f.general, c.lookups)
		c.features = append(slices.DeleteFunc(c.features, func(f *feature) bool { return f.tag == "aalt" && f.conditions == nil }), f)
	}
}

// collectAlternates lists the explicit rules, then those of each feature as named.
func (c *Compiler) collectAlternates() []layout.Subst {
	all := c.aalt.explicit
	visited := map[*layout.Lookup]bool{}
	var pending []*layout.Lookup // a stack, since calls may nest deeply
	collect := func(root *lookup) {
		for pending = append(pending, &root.Lookup); len(pending) > 0; {
			l := pending[len(pending)-1]
			if pending = pending[:len(pending)-1]; visited[l] || l.Kind.Positions() {
				continue
			}
			visited[l] = true
			start := len(pending)
			for _, s := range l.Subtables {
				for _, subst := range s.Substs {
					if c.pool.IsGlyph(subst.From) && (l.Kind == layout.AlternateSubst || c.pool.IsGlyph(subst.To)) {
						all = append(all, subst)
					}
				}
				for i := range s.Rules {
					for _, call := range s.Rules[i].Calls {
						pending = append(pending, call.Lookup)
					}
				}
			}
			slices.Reverse(pending[start:])
		}
	}
	blocks := map[string][]*feature{}
	for _, f := range c.features {
		blocks[f.tag] = append(blocks[f.tag], f)
	}
	for _, tag := range append(c.aalt.features, syntax.Tag{Text: "aalt"}) {
		named, defined := blocks[tag.Text]
		if !defined {
			c.Log.Warnf(tag.Span, diag.NoEffect, "the feature %s is not defined, so aalt gets nothing from it", trim(tag.Text))
		}
		blocks[tag.Text] = nil
		for _, f := range named {
			if f.conditions != nil {
				continue
			}
			for _, l := range f.general {
				collect(l)
			}
			for _, s := range f.named {
				for _, l := range s.own {
					collect(l)
				}
			}
		}
	}
	return all
}
