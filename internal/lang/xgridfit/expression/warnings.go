package expression

// Warnings returns the likely slips in a tree from [Parse], before it is folded.
func Warnings(n *Node, resolve Resolver) []*Error {
	if n == nil || n.Op == NaN {
		return nil
	}
	if n.Right == nil {
		return Warnings(n.Left, resolve)
	}
	// The chain is the operators of one level that no parentheses part.
	chain := []*Node{n}
	for next := n.Right; next.Op.level() == n.Op.level() && !next.grouped; next = next.Right {
		chain = append(chain, next)
	}
	var found []*Error
	if warning := grouping(chain, resolve); warning != nil {
		found = append(found, warning)
	}
	for _, link := range chain {
		if slip := bareInteger(link); slip != nil {
			found = append(found, slip.errorf("%d here is %[1]d/64, because %q works in pixels; write %[1]d.0", slip.Value, link.Op))
		}
		found = append(found, Warnings(link.Left, resolve)...)
	}
	return append(found, Warnings(chain[len(chain)-1].Right, resolve)...)
}

// grouping warns if ordinary precedence can give a chain another value.
func grouping(chain []*Node, resolve Resolver) *Error {
	for i, next := range chain[1:] {
		op := chain[i].Op
		if binding(next.Op) > binding(op) && !regroupsLater(op, chain[i+1:]) || op == Add || op == next.Op && op <= Or {
			continue
		}
		ours, known := constant(chain[0], resolve)
		usual, alsoKnown := constant(ordinary(chain, chain[len(chain)-1].Right), resolve)
		switch {
		case !known || !alsoKnown:
			return chain[0].errorf("all that follows %q is computed first, unlike in ordinary precedence; add parentheses", op)
		case ours != usual:
			return chain[0].errorf("all that follows %q is computed first, giving %d where ordinary precedence gives %d; add parentheses", op, ours, usual)
		}
		break
	}
	return nil
}

// regroupsLater reports whether a subtraction takes in a later term, as in a - b * c + d.
func regroupsLater(op Op, rest []*Node) bool {
	for _, link := range rest {
		if op == Subtract && binding(link.Op) == binding(op) {
			return true
		}
	}
	return false
}

// binding is higher for the operators of a level that ordinarily bind tighter.
func binding(op Op) int64 { return truth(op == And || op == Multiply || op == Divide) }

// ordinary groups a chain and its last operand as most languages would.
func ordinary(chain []*Node, last *Node) *Node {
	if len(chain) == 0 {
		return last
	}
	split := 0
	for i, link := range chain {
		if binding(link.Op) <= binding(chain[split].Op) {
			split = i
		}
	}
	return &Node{Op: chain[split].Op, Left: ordinary(chain[:split], chain[split].Left), Right: ordinary(chain[split+1:], last)}
}

func constant(n *Node, resolve Resolver) (value int32, known bool) {
	folded, err := Fold(n, resolve)
	if err == nil {
		value, err = Evaluate(folded, nil)
	}
	return value, err == nil
}

// bareInteger returns an operand that was surely meant in pixels. It spares the
// idioms: 1 and 64 or more convert units, and 3 * 0.5 scales an integer.
func bareInteger(n *Node) *Node {
	small := func(n *Node) bool { return n.integer && 1 < max(n.Value, -n.Value) && max(n.Value, -n.Value) < pixel }
	inPixels := func(n *Node) bool { return n.Op == Number && !n.integer }
	switch {
	case small(n.Right) && (n.Op == Divide || n.Op == Multiply && !inPixels(n.Left)):
		return n.Right
	case small(n.Left) && n.Op == Multiply && !inPixels(n.Right):
		return n.Left
	}
	return nil
}
