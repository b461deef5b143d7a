package xgridfit

import (
	"fmt"
	"strconv"

	"github.com/fealty/fealty/internal/source"
)

const (
	maxDepth = 200 // of elements, includes, calls and names together
	maxCalls = 32  // FreeType's limit
	// maxWork bounds all that can multiply. A unit is about one instruction.
	maxWork     = 20_000_000
	elementCost = 8
	includeCost = 2000
)

type fault struct {
	at      source.Excerpt
	message string
}

// report tells of a fault once, however often its macro is expanded.
func (p *Program) report(e *element, warning bool, message string) {
	f := fault{e.at, message}
	if p.stopped || p.reported[f] {
		return
	}
	p.reported[f], p.failed = true, p.failed || !warning
	if p.config.Report != nil {
		p.config.Report(e.at, warning, message)
	}
}

func (p *Program) fail(e *element, format string, args ...any) {
	p.report(e, false, fmt.Sprintf(format, args...))
}

func (p *Program) warn(e *element, format string, args ...any) {
	p.report(e, true, fmt.Sprintf(format, args...))
}

// spend reports whether the work may go on.
func (p *Program) spend(e *element, units int) bool {
	if p.work += units; p.work > maxWork && !p.stopped {
		p.fail(e, "the program is too large once its includes, macros and names are expanded")
		p.stopped = true
	}
	return !p.stopped
}

func (p *Program) shallow(e *element, depth int) bool {
	if depth >= maxDepth {
		p.fail(e, "elements, calls or names are nested more than %d deep; does one refer to itself?", maxDepth)
		p.stopped = true
	}
	return !p.stopped
}

// enter goes one level down. If it succeeds, leave must follow.
func (c *compiler) enter(e *element) bool {
	if !c.spend(e, elementCost) || !c.shallow(e, c.depth) {
		return false
	}
	c.depth++
	return true
}

func (c *compiler) leave() { c.depth-- }

func (p *Program) integer(e *element, name string, least, most int) int {
	n, err := strconv.Atoi(e.get(name))
	if err != nil || n < least || n > most {
		p.fail(e, "%s of <%s> must be a whole number from %d to %d, not %q", name, e.name, least, most, e.get(name))
		return least
	}
	return n
}
