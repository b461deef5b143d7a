package regex

import (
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
	n, outer, python := &node{kind: sequenceNode}, p.flags, p.dialect == Python
	switch {
	case !p.accept("?"):
		p.capturing(n, "")
	case p.accept("="), p.accept("!"):
		n.kind, n.negated = aheadNode, p.text[p.at-1] == '!'
	case p.accept("<="), p.accept("<!"):
		n.kind, n.negated = behindNode, p.text[p.at-1] == '!'
	case p.accept(">"):
		n.kind = atomicNode
	case python && p.accept("P<"), !python && p.accept("<"):
		p.capturing(n, p.groupName(">"))
	case python && p.accept("P="):
		return p.backReference(p.groupOf(p.groupName(")")))
	case python && p.accept("#"):
		p.until(")")
		return nil
	case python && p.accept("("):
		n.kind, n.group = conditionNode, p.groupOf(p.until(")"))
	case !p.setFlags():
		return nil
	}
	body := p.choice()
	if p.flags = outer; !p.accept(")") {
		p.failf("missing )")
	}
	n.children = []*node{body}
	switch n.kind {
	case behindNode:
		if n.min, n.max = body.width(); n.max == unbounded && python {
			p.failf("a look-behind needs a limited width")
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
	if name == "" || unicode.IsDigit(rune(name[0])) || strings.ContainsFunc(name, not(isUnicodeWord)) {
		p.failf("%q cannot be the name of a group", name)
	}
	return name
}

// groupOf resolves a name or a number.
func (p *parser) groupOf(name string) int {
	group, err := strconv.Atoi(name)
	if err != nil {
		group = p.names[name]
	}
	if group <= 0 || group >= p.groups {
		p.failf("there is no group %s before this", name)
		return 0
	}
	return group
}

func (p *parser) backReference(group int) *node {
	return leaf(instruction{op: opBackReference, register: group, flags: p.flags})
}

// setFlags reads letters up to ":" or ")", and reports whether a group follows.
func (p *parser) setFlags() bool {
	for on := true; p.err == nil; {
		var f flags
		switch r, python := p.next(), p.dialect == Python; {
		case r == ':' || r == ')':
			return r == ':'
		case r == '-' && on:
			on = false
		case strings.ContainsRune("imsx", r):
			f = 1 << strings.IndexRune("imsx", r)
		case r == 'a' && python && on:
			p.flags &^= unicodeCase | unicodeClasses
		case r == 'u' && python, r == 'U' && !python:
			f = unicodeCase | unicodeClasses
		case r == 'u':
			f = unicodeCase
		case r == 'd' && !python:
			f = unixLines
		default:
			p.failf("unknown kind of group, or unknown flag %q", r)
		}
		if p.flags &^= f; on {
			p.flags |= f
		}
	}
	return false
}

// width returns the fewest and most characters that n matches.
func (n *node) width() (least, most int) {
	switch n.kind {
	case leafNode:
		switch n.leaf.op {
		case opText, opSet:
			return 1, 1
		case opBackReference:
			return 0, unbounded
		}
	case repeatNode:
		least, most = n.children[0].width()
		return min(least*n.min, unbounded), min(most*n.max, unbounded)
	case choiceNode, conditionNode:
		least = unbounded
		for _, child := range n.children {
			low, high := child.width()
			least, most = min(least, low), max(most, high)
		}
	case sequenceNode, groupNode, atomicNode:
		for _, child := range n.children {
			low, high := child.width()
			least, most = min(least+low, unbounded), min(most+high, unbounded)
		}
	}
	return least, most
}
