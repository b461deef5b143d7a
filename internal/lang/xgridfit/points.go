package xgridfit

import "slices"

// A point is a number, or an expression that only the rasterizer can work out.
type point struct {
	cell
	text  string
	scope *scope
}

func (c *compiler) point(e *element, s *scope) point {
	text := e.get("num")
	// A point that the caller passed in is already where it should be.
	if sym := s.names[text]; s.offset && (sym == nil || sym.scope == nil || sym.scope == s) {
		text = "(" + text + ") + offset"
	}
	at := c.at
	c.at = e
	p := point{c.fold(text, s), text, s}
	c.at = at
	return p
}

func (c *compiler) pushPoint(p point) {
	if p.known {
		c.push(int(p.value))
	} else {
		c.index(p.text, p.scope)
	}
}

// points returns the points of an element that must have so many.
func (c *compiler) points(e *element, s *scope, count int) []point {
	nodes, found := e.all("point"), make([]point, count)
	if len(nodes) != count {
		c.fail(e, "<%s> has %d points, but needs %d", e.name, len(nodes), count)
	}
	for i := range found {
		if found[i].known = true; i < len(nodes) {
			found[i] = c.point(nodes[i], s)
		}
	}
	return found
}

// references returns the points of an element's reference, if it has one.
func (c *compiler) references(e *element, s *scope, count int) []point {
	all := e.all("reference")
	if all == nil {
		return nil
	}
	if len(all) > 1 {
		c.fail(all[1], "<%s> can have only one reference", e.name)
	}
	return c.points(all[0], s, count)
}

func (c *compiler) loosePoints(e *element, s *scope) (found []point) {
	for _, node := range e.all("point") {
		found = append(found, c.point(node, s))
	}
	return found
}

// groups returns the loose points of e, then each set and range without the reference points.
func (c *compiler) groups(e *element, s *scope, references []point) [][]point {
	groups := [][]point{c.loosePoints(e, s)}
	for _, child := range e.children {
		if child.name == "set" || child.name == "range" {
			groups = append(groups, slices.DeleteFunc(c.group(child, s), func(p point) bool {
				return slices.ContainsFunc(references, func(r point) bool { return p == r || p.known && p.cell == r.cell })
			}))
		}
	}
	if len(groups) == 1 && groups[0] == nil {
		c.fail(e, "<%s> needs a point, a set or a range", e.name)
	}
	return slices.DeleteFunc(groups, func(g []point) bool { return len(g) == 0 })
}

func (c *compiler) group(e *element, s *scope) (found []point) {
	if !c.enter(e) {
		return nil
	}
	defer c.leave()
	if name, ok := e.lookup("ref"); ok {
		sym := c.find(name, s)
		if sym == nil || sym.kind != groupSymbol {
			c.fail(e, "there is no %s named %s", e.name, name)
			return nil
		}
		return c.group(sym.node, sym.scope)
	}
	if e.name == "set" {
		return c.loosePoints(e, s)
	}
	ends := c.points(e, s, 2)
	first, last := min(ends[0].value, ends[1].value), max(ends[0].value, ends[1].value)
	if !ends[0].known || !ends[1].known || first < 0 || last > 0x7FFF {
		c.fail(e, "the ends of a <range> must be point numbers that are known at compile time")
		return nil
	}
	for n := first; n <= last && c.spend(e, 1); n++ {
		found = append(found, point{cell: cell{n, true}})
	}
	return found
}

// pushLoop pushes the points for an instruction that repeats.
func (c *compiler) pushLoop(points []point) {
	for _, p := range points {
		c.pushPoint(p)
	}
	if len(points) > 1 {
		c.push(len(points))
		c.emit(opSLOOP)
	}
}
