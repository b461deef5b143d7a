package xgridfit

import (
	"strconv"

	"github.com/fealty/fealty/internal/lang/xgridfit/expression"
)

// Binding renames storage and control values to a mark and an index, so that a
// tree made of texts from several scopes needs no scope. No name can start so.
const (
	storageMark = "\x00"
	controlMark = "\x01"
)

func boundSymbol(name string) expression.Symbol {
	if name == "pixels-per-em" || name == "point-size" || infoSelector(name) != 0 {
		return expression.Symbol{Kind: expression.RuntimeName}
	}
	if name == "" || name[:1] != storageMark && name[:1] != controlMark {
		return expression.Symbol{}
	}
	index, _ := strconv.Atoi(name[1:])
	if name[:1] == controlMark {
		return expression.Symbol{Kind: expression.ControlName, Value: int32(index)}
	}
	return expression.Symbol{Kind: expression.GlobalName, Value: int32(index)}
}

func (c *compiler) parse(text string) (n *expression.Node, err error) {
	if n = c.trees[text]; n == nil {
		if n, err = expression.Parse(text); err == nil {
			c.trees[text] = n
		}
	}
	return n, err
}

// bind replaces constants, aliases and parameters by what they stand for.
func (c *compiler) bind(n *expression.Node, s *scope) *expression.Node {
	if n == nil || n.Op == expression.Number {
		return n
	}
	if !c.spend(c.at, elementCost) {
		return &expression.Node{}
	}
	bound := *n
	if n.Op != expression.Name {
		bound.Left, bound.Right = c.bind(n.Left, s), c.bind(n.Right, s)
		if n.Op == expression.Point && s.offset {
			bound.Op, bound.Right = expression.Add, c.bindText("offset", s)
		}
		return &bound
	}
	switch sym := c.findOnce(n.Name, s); {
	case sym == nil:
	case sym.kind == textSymbol:
		return c.bindText(sym.text, sym.scope)
	case sym.kind == controlSymbol:
		bound.Name = controlMark + strconv.Itoa(sym.index)
	case sym.kind != groupSymbol:
		bound.Name = storageMark + strconv.Itoa(sym.index)
	}
	return &bound
}

func (c *compiler) bindText(text string, s *scope) *expression.Node {
	n, err := c.parse(text)
	if err != nil {
		c.fail(c.at, "in %.60q: %v", text, err)
	}
	if err != nil || !c.enter(c.at) {
		return &expression.Node{}
	}
	defer c.leave()
	if n.Left != nil && !c.examined[n] {
		c.examined[n] = true
		for _, w := range c.slips(n, s) {
			c.warn(c.at, "in %.60q: %s", text, w)
		}
	}
	return c.bind(n, s)
}

func (c *compiler) slips(n *expression.Node, s *scope) (messages []string) {
	resolve := func(name string) expression.Symbol {
		bound := c.bind(&expression.Node{Op: expression.Name, Name: name}, s)
		if bound.Op == expression.Name {
			return boundSymbol(bound.Name)
		}
		if folded, err := expression.Fold(bound, boundSymbol); err == nil && folded.Op == expression.Number {
			return expression.Symbol{Kind: expression.ConstantName, Value: folded.Value}
		}
		return expression.Symbol{Kind: expression.RuntimeName}
	}
	for _, w := range expression.Warnings(n, resolve) {
		messages = append(messages, w.Message)
	}
	return messages
}

type folder func(*expression.Node, expression.Resolver) (*expression.Node, error)

// tree returns the folded tree of a text, which after a fault is the number 0.
func (c *compiler) tree(text string, s *scope, fold folder) *expression.Node {
	n, err := fold(c.bindText(text, s), boundSymbol)
	if err != nil {
		c.fail(c.at, "in %.60q: %v", text, err)
		return &expression.Node{}
	}
	return n
}

func (c *compiler) fold(text string, s *scope) cell {
	n := c.tree(text, s, expression.Fold)
	return cell{n.Value, n.Op == expression.Number}
}

func (c *compiler) constant(text string, s *scope) int32 {
	value, err := expression.Evaluate(c.tree(text, s, expression.Fold), nil)
	if err != nil {
		c.fail(c.at, "%.60q must be known at compile time: %v", text, err)
	}
	return value
}

// infoSelector returns what to ask GETINFO for a name, or 0.
func infoSelector(name string) int {
	if name == "is-glyph-transformed" {
		return 38
	}
	for i, known := range [...]string{
		"engine-version", "is-glyph-rotated", "is-glyph-stretched", "are-font-variations-supported",
		"are-vertical-phantom-points-used", "is-glyph-grayscale", "is-cleartype-enabled",
		"is-compatible-width-enabled", "is-symmetrical-smoothing-enabled", "is-BGR-order",
		"is-subpixel-positioned-text-enabled", "is-symmetric-rendering-enabled", "is-gray-rendering-enabled",
	} {
		if name == known {
			return 1 << i
		}
	}
	return 0
}
