package featurescript

import "unsafe"

// The limits before Config.Budget multiplies them.
const (
	baseMemory = 256 << 20
	baseDepth  = 1000
)

// maxWeight keeps calls within the Go stack, whatever the budget.
const maxWeight = 1 << 20

func (m *Machine) memoryLimit() int { return baseMemory * m.config.Budget }

// Spend takes steps from the budget, and stops the run if there are too few.
func (m *Machine) Spend(steps int) {
	if m.steps -= steps; m.steps < 0 {
		m.stopAt(nil)
	}
}

func (m *Machine) stopAt(at *site) {
	panic(m.fail(OverBudget, at, "the script takes more steps than its budget allows"))
}

// reserve stops the run unless the budget could hold count things of a size.
func (m *Machine) reserve(count, size int) {
	if count > m.memoryLimit()/size {
		m.stopForMemory()
	}
}

func (m *Machine) stopForMemory() {
	m.stopf("the script needs more memory than its budget of %d MiB", m.memoryLimit()>>20)
}

// allocate notes new memory. What is in use is counted only when so much has been
// allocated that it could have passed the limit.
func (m *Machine) allocate(bytes int) {
	m.steps -= 8 + bytes/16
	if m.headroom -= bytes; m.headroom < 0 {
		m.checkMemory()
	}
}

func (m *Machine) checkMemory() {
	limit, used := m.memoryLimit(), m.memoryInUse()
	if used > limit {
		m.stopForMemory()
	}
	m.headroom = max(limit-used, limit/4)
	m.Spend(used / 32)
}

// memoryInUse is our own count, since Go's would differ from run to run.
func (m *Machine) memoryInUse() (bytes int) {
	const sharedText = 64 // shorter strings count at each use
	m.visit++
	texts := map[unsafe.Pointer]int{}
	var pending []Value
	reach := func(values ...Value) {
		for _, v := range values {
			switch length := v.length(); {
			case v.kind > KindString && v.object().visit != m.visit:
				v.object().visit, pending = m.visit, append(pending, v)
			case v.kind == KindString && length < sharedText:
				bytes += length
			case v.kind == KindString && length > texts[v.pointer]:
				bytes += length - texts[v.pointer]
				texts[v.pointer] = length
			}
		}
	}
	reach(m.stack...)
	for _, module := range m.modules {
		for _, c := range module.constants {
			reach(c.value)
		}
	}
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending, bytes = pending[:len(pending)-1], bytes+3*valueSize
		switch v.kind {
		case KindArray:
			bytes += valueSize * cap(v.buffer().elements)
			reach(v.buffer().elements...)
		case KindMap:
			bytes += 2*valueSize*cap(v.table().entries) + 8*len(v.table().slots)
			for _, e := range v.table().entries {
				reach(e.key, e.value)
			}
		case KindFunction:
			bytes += valueSize * len(v.closure().captured)
			reach(v.closure().captured...)
		default:
			reach(v.cell().content)
		}
	}
	return bytes + valueSize*len(m.stack)
}
