package featurescript

import (
	"fmt"
	"hash/maphash"
	"io"

	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/source"
)

// Config is all that a Machine can reach.
type Config struct {
	// Import reads the file that a path means in another file. Equal paths mean one module.
	Import func(from *source.File, path string) (*source.File, error)
	Warn   func(at source.Excerpt, message string)
	Output io.Writer
	// Steps is what is left to spend. Budget multiplies the limits on memory and recursion.
	Steps  *int
	Budget int
}

// Machine holds the modules and the state of one run. One goroutine uses it at a time.
type Machine struct {
	config    Config
	modules   map[string]*Module // by path
	library   map[string]*native
	types     []customType // by Tag
	operators map[string][]*function
	literals  map[string]Value

	stack       []Value // the variables of each call
	base        int     // where the innermost call's start
	captured    []Value // by the innermost call's closure
	calls       []*site
	weight      int   // of the calls: how deep their closures can nest
	result      Value // of a return statement
	recent      *site // the last function, loop or comparison of containers begun, for a fault that has no other place
	failedCheck *site // the last statement of a predicate or precondition that was false

	steps        int
	headroom     int // the bytes that may be allocated before memory is counted again
	visit        uint32
	valueDepth   int
	serial       uint64
	seed         maphash.Seed
	salt         uint64
	scratch      []byte // of concatenate
	patterns     map[string]*regex.Regexp
	patternBytes int
}

// site is a place in a program.
type site = source.Excerpt

// Error is a fault in a program, or a value that it threw and did not catch.
type Error struct {
	Message string
	Place   source.Excerpt
	// Calls are the calls or imports that led there, innermost first.
	Calls []source.Excerpt
	Kind  ErrorKind
	// Cause is the error of one of the host's functions.
	Cause error

	thrown *Value
}

// ErrorKind says when an error arose, and whether a program can catch it.
type ErrorKind uint8

// The kinds of error. Only the first can be caught.
const (
	Raised ErrorKind = iota
	Invalid
	OverBudget
)

func (e *Error) Error() string { return e.Message }

func (e *Error) Unwrap() error { return e.Cause }

// New returns a machine without modules.
func New(config Config) *Machine {
	m := &Machine{
		config: config, modules: map[string]*Module{}, library: standardLibrary(), types: make([]customType, 1),
		operators: map[string][]*function{}, stack: make([]Value, 0, 256), seed: maphash.MakeSeed(),
		patterns: map[string]*regex.Regexp{}, literals: map[string]Value{},
	}
	m.salt, m.headroom = maphash.String(m.seed, "salt"), m.memoryLimit()
	return m
}

// fail makes an error at a place or, if that is nil, at the innermost call.
func (m *Machine) fail(kind ErrorKind, at *site, message string) *Error {
	e := &Error{Kind: kind, Message: message}
	if at != nil {
		e.Place = *at
	}
	for i := len(m.calls) - 1; i >= 0; i-- {
		if call := m.calls[i]; call != nil && e.Place.File == nil {
			e.Place = *call
		} else if call != nil {
			e.Calls = append(e.Calls, *call)
		}
	}
	if e.Place.File == nil && kind == OverBudget && m.recent != nil {
		e.Place = *m.recent
	}
	m.steps -= 200 + len(m.calls)
	return e
}

func (m *Machine) raisef(at *site, format string, args ...any) {
	panic(m.fail(Raised, at, fmt.Sprintf(format, args...)))
}

// Raise ends a native function with an error, which programs can catch unless it is fatal.
func (m *Machine) Raise(cause error, fatal bool) {
	e := m.fail(Raised, nil, cause.Error())
	if e.Cause = cause; fatal {
		e.Kind = Invalid
	}
	panic(e)
}

func (m *Machine) stopf(format string, args ...any) {
	panic(m.fail(OverBudget, nil, fmt.Sprintf(format, args...)))
}

// attempt runs body, and returns the error that it raises.
func (m *Machine) attempt(body func()) (fault *Error) {
	top, base, captured, calls, weight, valueDepth := len(m.stack), m.base, m.captured, len(m.calls), m.weight, m.valueDepth
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case *Error:
			m.pop(top)
			fault, m.base, m.captured, m.calls, m.weight, m.valueDepth = raised, base, captured, m.calls[:calls], weight, valueDepth
		default:
			panic(raised)
		}
	}()
	body()
	return nil
}

// try is attempt for a program, which catches only what was raised.
func (m *Machine) try(body func()) *Error {
	fault := m.attempt(body)
	if fault != nil && fault.Kind != Raised {
		panic(fault)
	}
	return fault
}

// Run is how the host enters the machine. Only body may make values and calls. The error is an *Error.
func (m *Machine) Run(body func()) error {
	calls := m.calls // A host's function may enter again, with a trail of its own.
	m.calls, m.steps = nil, *m.config.Steps
	fault := m.attempt(body)
	if m.calls, *m.config.Steps = calls, m.steps; fault != nil {
		return fault
	}
	return nil
}

// Outside runs a part of a native function that spends the host's steps itself, or enters the machine again.
func (m *Machine) Outside(body func()) {
	*m.config.Steps = m.steps
	body()
	m.steps = *m.config.Steps
}

func (m *Machine) push(v Value) { m.stack = append(m.stack, v.hold()) }

// pop releases the stack from top on.
func (m *Machine) pop(top int) {
	for _, v := range m.stack[top:] {
		v.release()
	}
	m.stack = m.stack[:top]
}
