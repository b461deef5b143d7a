package core

import "slices"

func glyphs(c *call) any {
	names := make([]string, c.Font.NumGlyphs())
	for g := range names {
		names[g] = c.Font.GlyphName(uint16(g))
	}
	return names
}

func count(c *call) any { return len(c.list(0)) }

func union(c *call) any {
	var all []string
	seen := map[string]bool{}
	for i := range c.args {
		for _, name := range c.list(i) {
			if id := c.identity(name); !seen[id] {
				seen[id], all = true, append(all, name)
			}
		}
	}
	return all
}

func intersect(c *call) any { return c.filterByOthers(true) }

func minus(c *call) any { return c.filterByOthers(false) }

// filterByOthers keeps the glyphs of the first list that each other list has, or lacks.
func (c *call) filterByOthers(has bool) []string {
	kept := c.list(0)
	for i := 1; i < len(c.args); i++ {
		other := c.list(i)
		members := make(map[string]bool, len(other))
		for _, name := range other {
			members[c.identity(name)] = true
		}
		kept = filter(kept, func(name string) bool { return members[c.identity(name)] == has })
	}
	return kept
}

func existing(c *call) any { return filter(c.list(0), c.has) }

func filter(names []string, keep func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !keep(name) })
}
