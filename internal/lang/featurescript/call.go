package featurescript

import (
	"slices"
	"strings"
	"unsafe"
)

// function is one overload, written in FeatureScript.
type function struct {
	name         string
	at           site
	parameters   []constraint
	returns      constraint
	predicate    bool
	slots        int // with the parameters
	weight       int
	precondition statement
	body         statement
}

// Native is a function written in Go. Its arguments stay held while it runs.
type Native func(m *Machine, args []Value) Value

// native is one overload, written in Go.
type native struct {
	parameters []constraint // nil for any number
	run        Native
	next       *native
}

// overloads are the functions that one name means in one module.
type overloads struct {
	name      string
	functions []*function
	natives   []*native // which count only if none of functions fits
	value     Value     // once the name has been used as one
}

// closure is a function as a value: a lambda with the values that it captured, or a name's overloads.
type closure struct {
	object
	serial    uint64
	lambda    *function
	captured  []Value
	overloads *overloads
}

func (m *Machine) newClosure(c *closure) Value {
	m.allocate(valueSize * (3 + len(c.captured)))
	m.serial++
	c.serial = m.serial
	return Value{kind: KindFunction, pointer: unsafe.Pointer(c)}
}

func (m *Machine) valueOf(o *overloads) Value {
	if o.value.kind == KindUndefined {
		o.value = m.newClosure(&closure{overloads: o})
	}
	return o.value
}

// Function makes a value of a native function, which checks its own arguments.
func (m *Machine) Function(name string, run Native) Value {
	return m.valueOf(&overloads{name: name, natives: []*native{{run: run}}})
}

// Call calls a function value.
func (m *Machine) Call(f Value, args ...Value) Value {
	top := len(m.stack)
	for _, v := range args {
		m.push(v)
	}
	return m.callValue(nil, f, top)
}

// The functions below take the arguments from top on, and pop them.

func (m *Machine) callValue(at *site, f Value, top int) Value {
	if f.kind != KindFunction {
		m.raisef(at, "cannot call %s, which is not a function", m.TypeOf(f))
	}
	c := f.closure()
	if c.lambda == nil {
		return m.dispatch(at, c.overloads, top)
	}
	if !fits(c.lambda.parameters, m.stack[top:]) {
		m.raisef(at, "this function takes %s, not %s", m.signature(c.lambda.parameters), m.argumentTypes(m.stack[top:]))
	}
	return m.invoke(at, c.lambda, c.captured, top)
}

func fits(parameters []constraint, args []Value) bool {
	if len(parameters) != len(args) {
		return false
	}
	for i, c := range parameters {
		if !c.admits(args[i]) {
			return false
		}
	}
	return true
}

func (m *Machine) dispatch(at *site, o *overloads, top int) Value {
	args := m.stack[top:]
	candidates := o.functions
	for i := range args {
		// A call also sees the overloads of the module that declares an argument's type.
		if tag := args[i].tag; tag != 0 && m.types[tag].module != nil {
			for _, f := range m.types[tag].module.exportedFunctions(o.name) {
				if !slices.Contains(candidates, f) {
					candidates = append(slices.Clip(candidates), f)
				}
			}
		}
	}
	if len(candidates) == 1 && fits(candidates[0].parameters, args) {
		return m.invoke(at, candidates[0], nil, top)
	} else if len(candidates) > 1 {
		if f := m.choose(at, candidates, args); f != nil {
			return m.invoke(at, f, nil, top)
		}
	}
	for _, n := range o.natives {
		for ; n != nil; n = n.next {
			if n.parameters == nil || fits(n.parameters, args) {
				return m.invokeNative(at, n, top)
			}
		}
	}
	m.noOverload(at, o, candidates, args)
	return Value{}
}

// choose returns the function that fits and is at least as specific as every other
// that does, in every position. It returns nil if none fits.
func (m *Machine) choose(at *site, candidates []*function, args []Value) (best *function) {
	count := 0
	for _, f := range candidates {
		if fits(f.parameters, args) {
			if count++; best == nil || asSpecific(f, best) {
				best = f
			}
		}
	}
	m.steps -= len(candidates)
	for i := 0; count > 1 && i < len(candidates); i++ {
		if f := candidates[i]; f != best && fits(f.parameters, args) && (!asSpecific(best, f) || asSpecific(f, best)) {
			m.raisef(at, "this call is ambiguous: both %s%s and %[1]s%[3]s fit", f.name, m.signature(f.parameters), m.signature(best.parameters))
		}
	}
	return best
}

func asSpecific(f, other *function) bool {
	for i, c := range f.parameters {
		if c.rank < other.parameters[i].rank {
			return false
		}
	}
	return true
}

func (m *Machine) noOverload(at *site, o *overloads, candidates []*function, args []Value) {
	var signatures []string
	for _, f := range candidates {
		signatures = append(signatures, m.signature(f.parameters))
	}
	for _, n := range o.natives {
		for ; n != nil; n = n.next {
			signatures = append(signatures, m.signature(n.parameters))
		}
	}
	m.raisef(at, "%s takes %s, not %s", o.name, strings.Join(signatures, " or "), m.argumentTypes(args))
}

func (m *Machine) signature(parameters []constraint) string {
	names := make([]string, len(parameters))
	for i, c := range parameters {
		if names[i] = "any"; c.rank != anyType {
			names[i] = m.typeName(c)
		}
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (m *Machine) argumentTypes(args []Value) string {
	names := make([]string, len(args))
	for i, v := range args {
		names[i] = m.TypeOf(v)
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (m *Machine) enter(at *site, weight int) {
	m.calls, m.weight = append(m.calls, at), m.weight+weight
	if m.steps -= 6; m.steps < 0 || len(m.calls) > baseDepth || m.weight > maxWeight {
		m.checkDepth()
	}
}

func (m *Machine) checkDepth() {
	if m.Spend(0); len(m.calls) > baseDepth*m.config.Budget || m.weight > maxWeight {
		m.stopf("calls are nested more than %d deep", len(m.calls)-1)
	}
}

func (m *Machine) leave(weight, top int) {
	m.calls, m.weight = m.calls[:len(m.calls)-1], m.weight-weight
	m.pop(top)
}

func (m *Machine) invokeNative(at *site, n *native, top int) Value {
	const weight = 8
	m.enter(at, weight)
	result := n.run(m, m.stack[top:len(m.stack):len(m.stack)])
	m.leave(weight, top)
	return result
}

func (m *Machine) invoke(at *site, f *function, captured []Value, top int) (result Value) {
	m.enter(at, f.weight)
	base, outer, recent := m.base, m.captured, m.recent
	m.base, m.captured, m.recent = top, captured, &f.at
	for range f.slots - len(f.parameters) {
		m.stack = append(m.stack, Value{})
	}
	if m.steps -= f.slots; f.precondition != nil {
		m.checkPrecondition(f)
	}
	switch end := f.body(m); {
	case end == returned:
		result = m.result
	case f.predicate:
		result = Boolean(end != falsified)
	}
	if !f.returns.admits(result) {
		m.check(&f.at, result, f.returns, "the result of "+f.name)
	}
	m.base, m.captured, m.recent = base, outer, recent
	m.leave(f.weight, top)
	return result
}

func (m *Machine) checkPrecondition(f *function) {
	if end := f.precondition(m); end == falsified {
		m.raisef(m.failedCheck, "the precondition of %s failed", f.name)
	} else if end == returned && m.result == Boolean(false) {
		m.raisef(&f.at, "the precondition of %s failed", f.name)
	}
}
