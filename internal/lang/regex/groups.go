package regex

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
)

// group reads what follows an opening parenthesis.
func (p *parser) group() *node {
	if p.depth++; p.depth > maxNesting {
		p.failf("groups are nested more than %d deep", maxNesting)
	}
	defer func() { p.depth-- }()
	n, outer, behind, python := &node{kind: sequenceNode}, p.flags, p.behind, p.dialect == Python
	if !python {
		p.skipBlanks()
	}
	switch {
	case !p.accept("?"):
		p.capturing(n, "")
	case p.accept("="), p.accept("!"):
		n.kind, n.negated = aheadNode, p.text[p.at-1] == '!'
	case p.accept("<="), p.accept("<!"):
		n.kind, n.negated = behindNode, p.text[p.at-1] == '!'
		p.behind = cmp.Or(behind, p.groups)
	case p.accept(">"):
		n.kind = atomicNode
	case python && p.accept("P<"), !python && p.accept("<"):
		p.capturing(n, p.groupName(">"))
	case python && p.accept("P="):
		return p.backReference(p.groupOf(p.groupName(")")))
	case python && p.accept("("):
		n.kind, n.group = conditionNode, p.condition()
	case python:
		if p.pythonFlags(); !p.accept(":") {
			p.failf("flags for the whole pattern must stand at its start")
		}
	case !p.javaFlags():
		return nil
	}
	body := p.choice()
	if p.flags, p.behind = outer, behind; !p.accept(")") {
		p.failf("missing )")
	}
	n.children = []*node{body}
	switch n.kind {
	case groupNode:
		n.min, n.max = body.width()
		p.closed[n.group] = n
	case behindNode:
		if n.min, n.max = body.width(); n.min != n.max && python {
			p.failf("a look-behind needs a fixed width")
		}
	case conditionNode:
		if n.children = append(body.children, &node{}); len(body.children) > 2 {
			p.failf("a condition has at most two branches")
		}
	}
	return n
}

func (p *parser) capturing(n *node, name string) {
	n.kind, n.group = groupNode, p.groups
	if p.groups++; name == "" {
		return
	}
	if p.names[name] != 0 {
		p.failf("two groups are named %s", name)
	}
	if p.names == nil {
		p.names = map[string]int{}
	}
	p.names[name] = n.group
}

func (p *parser) groupName(end string) string {
	name := p.until(end)
	if !isIdentifier(name) || p.dialect != Python && strings.ContainsFunc(name, not(isASCIIAlphanumeric)) {
		p.failf("%q cannot be the name of a group", name)
	}
	return name
}

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.In(r, unicode.L, unicode.Nl) && (i == 0 || !unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc)) {
			return false
		}
	}
	return name != ""
}

// number reads a group's number, which has no sign.
func number(digits string) (int, bool) {
	n, err := strconv.ParseUint(digits, 10, 31)
	return int(n), err == nil
}

// condition reads the group that a condition tests.
func (p *parser) condition() int {
	name := p.until(")")
	if group, ok := number(name); ok && group > 0 && p.behind == 0 {
		p.forward = max(p.forward, group)
		return group
	}
	group := p.groupOf(name)
	if p.behind != 0 {
		p.closedGroup(group)
	}
	return group
}

// closedGroup returns a group that Python lets us refer to from here.
func (p *parser) closedGroup(group int) *node {
	if p.closed[group] == nil {
		p.failf("group %d is still open", group)
		return &node{}
	}
	if p.behind != 0 && group >= p.behind {
		p.failf("a look-behind cannot refer to a group of its own")
	}
	return p.closed[group]
}

// groupOf resolves a name or a number.
func (p *parser) groupOf(name string) int {
	group, ok := number(name)
	if !ok {
		group = p.names[name]
	}
	if group <= 0 || group >= p.groups {
		p.failf("there is no group %s before this", name)
		return 0
	}
	return group
}

func (p *parser) backReference(group int) *node {
	n := leaf(instruction{op: opBackReference, register: group, flags: p.flags})
	if n.max = unbounded; p.dialect == Python {
		n.min, n.max = p.closedGroup(group).width()
	}
	return n
}

// width returns the fewest and most characters that n matches.
func (n *node) width() (least, most int) {
	switch n.kind {
	case leafNode:
		switch n.leaf.op {
		case opText, opSet:
			return 1, 1
		case opBackReference:
			return n.min, n.max
		}
	case groupNode:
		return n.min, n.max
	case repeatNode:
		least, most = n.children[0].width()
		return min(least*n.min, unbounded), min(most*n.max, unbounded)
	case choiceNode, conditionNode:
		least = unbounded
		for _, child := range n.children {
			low, high := child.width()
			least, most = min(least, low), max(most, high)
		}
	case sequenceNode, atomicNode:
		for _, child := range n.children {
			low, high := child.width()
			least, most = min(least+low, unbounded), min(most+high, unbounded)
		}
	}
	return least, most
}
