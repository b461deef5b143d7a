package regex

type opcode uint8

const (
	opMatch opcode = iota
	opText
	opSet
	opRepeatSet
	opAssert
	opFork // goes on, and tries target later
	opJump
	opOpen
	opClose
	opBackReference
	opIfCaptured
	opLoopStart
	opLoop
	opLoopTurn
	opAtomic
	opAhead
	opBehind
	opReturn // from the body of one of the three above
	opRemember
	opBalanced
)

type instruction struct {
	op        opcode
	greed     greed
	negated   bool
	zeroWidth bool // of a loop's body, which then takes all the turns that it must
	flags     flags
	target    int
	register  int // or a group, or a kind of bracket
	min, max  int
	text      string
	set       *set
	holds     func(m *machine, at int) bool
}

// The registers: the newest remembered position for each kind of bracket, the
// lengths of two logs, three for each group, and then two for each loop.
const (
	historyRegister = len(openers) + iota
	rememberedRegister
	groupRegisters
)

func (re *Regexp) add(i instruction) int {
	re.program = append(re.program, i)
	return len(re.program) - 1
}

// land makes the instruction at pc lead to the next one added.
func (re *Regexp) land(pc int) { re.program[pc].target = len(re.program) }

func (re *Regexp) emit(n *node) {
	switch n.kind {
	case leafNode:
		re.add(n.leaf)
	case sequenceNode:
		for _, child := range n.children {
			re.emit(child)
		}
	case choiceNode:
		var jumps []int
		for _, child := range n.children[:len(n.children)-1] {
			fork := re.add(instruction{op: opFork})
			re.emit(child)
			jumps = append(jumps, re.add(instruction{op: opJump}))
			re.land(fork)
		}
		re.emit(n.children[len(n.children)-1])
		for _, jump := range jumps {
			re.land(jump)
		}
	case groupNode:
		re.add(instruction{op: opOpen, register: n.group})
		re.emit(n.children[0])
		re.add(instruction{op: opClose, register: n.group})
	case conditionNode:
		test := re.add(instruction{op: opIfCaptured, register: n.group})
		re.emit(n.children[0])
		jump := re.add(instruction{op: opJump})
		re.land(test)
		re.emit(n.children[1])
		re.land(jump)
	case repeatNode:
		re.emitRepeat(n)
	default:
		call := re.add(instruction{op: opAtomic + opcode(n.kind-atomicNode), negated: n.negated, min: n.min, max: n.max})
		re.emit(n.children[0])
		re.add(instruction{op: opReturn})
		re.land(call)
	}
}

func (re *Regexp) emitRepeat(n *node) {
	body := n.children[0]
	if body.kind == leafNode && body.leaf.op == opText {
		body = leaf(instruction{op: opSet, set: newSet(among(body.leaf.text))})
	}
	switch {
	case body.kind == leafNode && body.leaf.op == opSet:
		re.add(instruction{op: opRepeatSet, set: body.leaf.set, min: n.min, max: n.max, greed: n.greed})
	case n.greed == possessive:
		body = &node{kind: atomicNode, children: n.children} // It does not go back into a turn, even to reach the least number.
		re.emit(&node{kind: atomicNode, children: []*node{{kind: repeatNode, children: []*node{body}, min: n.min, max: n.max}}})
	default:
		register := re.registers
		re.registers += 2
		re.add(instruction{op: opLoopStart, register: register})
		_, widest := body.width()
		loop := re.add(instruction{op: opLoop, register: register, min: n.min, max: n.max, greed: n.greed, zeroWidth: widest == 0})
		re.add(instruction{op: opLoopTurn, register: register})
		re.emit(body)
		re.add(instruction{op: opJump, target: loop})
		re.land(loop)
	}
}
