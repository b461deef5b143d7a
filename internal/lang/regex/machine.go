package regex

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// maxChoices bounds the memory of one match.
const maxChoices = 1 << 22

// ending says where a match may end.
type ending uint8

const (
	anyEnd    ending = iota
	pastStart        // not empty at the place where the search starts
	wholeText
	nextStart // anywhere, but the search starts one character on
)

type machine struct {
	*Regexp
	subject *Subject
	text    string
	from    int
	lastEnd int // of the match before, for \G
	ending  ending
	steps   int

	values     []int // of the registers
	stack      []choice
	history    []capture
	remembered []remembered
}

// choice is a way that is yet to be tried, or a register to restore on the way back to one.
type choice struct {
	kind  choiceKind
	pc    int // or the register
	at    int // or its old value
	bound int // the least that a greedy run may shrink to, or how far a lazy one may grow
}

type choiceKind uint8

const (
	restore choiceKind = iota
	resume
	shrink
	grow
)

type remembered struct{ at, previous int }

func (re *Regexp) search(s *Subject, from int, end ending, steps *int) (*Match, error) {
	// One search gets a share of the budget, so that a runaway pattern ends early.
	const share, stepsPerByte = 32, 1000
	m, withheld := &re.machine, max(0, *steps-*steps/share-stepsPerByte*(len(s.Text)+len(re.program)))
	m.Regexp, m.subject, m.text, m.from, m.ending, m.steps = re, s, s.Text, from, end, *steps-withheld-re.registers
	defer func() { *steps = m.steps + withheld }()
	if m.lastEnd = from; end == nextStart {
		_, size := utf8.DecodeRuneInString(s.Text[from:])
		from += max(size, 1)
	}
	m.values, m.stack = slices.Grow(m.values[:0], re.registers)[:re.registers], m.stack[:0]
	for i := range m.values {
		m.values[i] = -1
	}
	m.values[historyRegister], m.values[rememberedRegister] = 0, 0
	for start := from; start <= len(m.text) && m.steps >= 0; {
		if first := &re.program[0]; first.op == opText && end != wholeText {
			skipped := strings.Index(m.text[start:], first.text)
			if skipped < 0 {
				m.steps -= (len(m.text) - start) / 32
				break
			}
			start, m.steps = start+skipped, m.steps-skipped/32
		}
		if at := m.run(0, start, -1); at >= 0 && m.steps >= 0 {
			return m.match(start, at), nil
		}
		if end == wholeText {
			break
		}
		_, size := utf8.DecodeRuneInString(m.text[start:])
		start += max(size, 1)
	}
	if m.steps < 0 {
		return nil, ErrBudget
	}
	return nil, nil
}

func (m *machine) match(start, end int) *Match {
	const matchCost = 32 // in steps, for its memory
	m.steps -= matchCost
	spans := append(make([]int, 0, 2*m.groups), start, end)
	for group := 1; group < m.groups; group++ {
		spans = append(spans, m.values[groupRegisters+3*group:][:2]...)
	}
	return &Match{m.text, spans, slices.Clone(m.history[:m.values[historyRegister]])}
}

func (m *machine) push(c choice) {
	if size := len(m.stack); size == maxChoices {
		m.steps = -1
		return
	} else if size == cap(m.stack) {
		// append grows by a quarter, and would leave four times the stack as garbage.
		m.stack = append(make([]choice, 0, max(16, 2*size)), m.stack...)
	}
	m.stack = append(m.stack, c)
}

func (m *machine) store(register, value int) {
	m.push(choice{restore, register, m.values[register], 0})
	m.values[register] = value
}

// run returns where the program from pc ends, or -1. An opReturn must be reached
// at mustEnd, unless that is negative.
func (m *machine) run(pc, at, mustEnd int) int {
	base := len(m.stack)
	for ; m.steps >= 0; m.steps-- {
		i, ok := &m.program[pc], true
		pc++
		switch i.op {
		case opMatch:
			if ok = m.mayEnd(at); ok {
				return at
			}
		case opReturn:
			if ok = mustEnd < 0 || at == mustEnd; ok {
				return at
			}
		case opText:
			ok, at = strings.HasPrefix(m.text[at:], i.text), at+len(i.text)
		case opSet:
			size := m.step(i.set, at)
			ok, at = size > 0, at+size
		case opRepeatSet:
			at, ok = m.repeatSet(i, pc, at)
		case opAssert:
			ok = i.holds(m, at)
		case opFork:
			m.push(choice{resume, i.target, at, 0})
		case opJump:
			pc = i.target
		case opIfCaptured:
			if m.values[groupRegisters+3*i.register] < 0 {
				pc = i.target
			}
		case opLoop:
			pc = m.loop(i, pc, at)
		case opBackReference:
			at, ok = m.backReference(i, at)
		case opAtomic, opAhead, opBehind:
			at, ok = m.look(i, pc, at)
			pc = i.target
		default:
			ok = m.record(i, at)
		}
		if !ok {
			if pc, at = m.backtrack(base); pc < 0 {
				m.steps--
				break
			}
		}
	}
	return -1
}

func (m *machine) mayEnd(at int) bool {
	return (m.ending != wholeText || at == len(m.text)) && (m.ending != pastStart || at > m.from) &&
		slices.Max(m.values[:len(openers)]) < 0
}

// backtrack returns the newest choice above base, or -1.
func (m *machine) backtrack(base int) (pc, at int) {
	for len(m.stack) > base {
		top := len(m.stack) - 1
		switch c := &m.stack[top]; c.kind {
		case restore:
			m.values[c.pc] = c.at
		case resume:
			m.stack = m.stack[:top]
			return c.pc, c.at
		case shrink:
			if c.at > c.bound {
				_, size := utf8.DecodeLastRuneInString(m.text[:c.at])
				c.at -= size
				return c.pc, c.at
			}
		case grow:
			if size := m.step(m.program[c.pc-1].set, c.at); size > 0 && c.bound > 0 {
				c.at, c.bound = c.at+size, c.bound-1
				return c.pc, c.at
			}
		}
		m.stack = m.stack[:top]
	}
	return -1, 0
}

func (m *machine) repeatSet(i *instruction, next, at int) (int, bool) {
	most, least, count := i.max, at, 0
	if i.greed == lazy {
		most = i.min
	}
	for size := m.step(i.set, at); size > 0 && count < most; size = m.step(i.set, at) {
		if at, count = at+size, count+1; count == i.min {
			least = at
		}
	}
	switch m.steps -= count / 2; {
	case count < i.min:
		return at, false
	case i.greed == lazy:
		m.push(choice{grow, next, at, i.max - i.min})
	case i.greed == greedy && at > least:
		m.push(choice{shrink, next, at, least})
	}
	return at, true
}

// loop chooses between another turn, at next, and what follows. A turn that matched nothing is the last.
func (m *machine) loop(i *instruction, next, at int) int {
	switch turns, lastStart := m.values[i.register], m.values[i.register+1]; {
	case at == lastStart && m.dialect != Python && (turns >= i.min || !i.zeroWidth):
		return i.target
	case turns < i.min:
		return next
	case turns >= i.max || at == lastStart && turns > i.min:
		return i.target
	case i.greed == lazy:
		m.push(choice{resume, next, at, 0})
		return i.target
	}
	m.push(choice{resume, i.target, at, 0})
	return next
}

// record runs the instructions that write registers.
func (m *machine) record(i *instruction, at int) bool {
	switch group := groupRegisters + 3*i.register; i.op {
	case opOpen:
		m.store(group+2, at)
	case opClose:
		m.store(group, m.values[group+2])
		m.store(group+1, at)
		if m.dialect == Enregex {
			m.history = append(m.history[:m.values[historyRegister]], capture{i.register, m.values[group], at})
			m.store(historyRegister, len(m.history))
		}
	case opLoopStart:
		m.store(i.register, 0)
		m.store(i.register+1, -1)
	case opLoopTurn:
		m.store(i.register, m.values[i.register]+1)
		m.store(i.register+1, at)
	case opRemember:
		m.remembered = append(m.remembered[:m.values[rememberedRegister]], remembered{at, m.values[i.register]})
		m.store(rememberedRegister, len(m.remembered))
		m.store(i.register, len(m.remembered)-1)
	case opBalanced:
		top := m.values[i.register]
		if top < 0 || !m.subject.balanced(i.register, m.remembered[top].at, at) {
			return false
		}
		m.store(i.register, m.remembered[top].previous)
	}
	return true
}

func (m *machine) backReference(i *instruction, at int) (int, bool) {
	if i.register >= m.groups { // Java allows \1 to \9 in any pattern.
		return at, false
	}
	span := m.values[groupRegisters+3*i.register:]
	if span[0] < 0 {
		return at, false
	}
	for _, wanted := range m.text[span[0]:span[1]] {
		r, size := utf8.DecodeRuneInString(m.text[at:])
		if at, m.steps = at+size, m.steps-1; size == 0 || !sameLetter(r, wanted, i.flags) {
			return at, false
		}
	}
	return at, true
}

// look runs the body at pc once: its captures stay, and its choices do not.
func (m *machine) look(i *instruction, pc, at int) (int, bool) {
	base, end := len(m.stack), -1
	if i.op != opBehind {
		end = m.run(pc, at, -1)
	}
	for start, width := at, 0; i.op == opBehind && end < 0 && width <= i.max && m.steps >= 0; width++ {
		if m.steps--; width >= i.min {
			end = m.run(pc, start, at)
		}
		_, size := utf8.DecodeLastRuneInString(m.text[:start])
		if start -= size; size == 0 {
			break
		}
	}
	kept := slices.DeleteFunc(m.stack[base:], func(c choice) bool { return c.kind != restore })
	m.stack, m.steps = m.stack[:base+len(kept)], m.steps-len(kept)/4
	if i.op == opAtomic {
		at = end
	}
	return at, (end >= 0) != i.negated
}
