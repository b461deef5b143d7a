package xgridfit

import (
	"errors"
	"fmt"
	"math"

	"github.com/fealty/fealty/internal/lang/xgridfit/expression"
	"github.com/fealty/fealty/internal/source"
)

// Evaluate returns the value that an expression has at the start of a glyph
// program: after the pre-program has run at that size, in the default instance.
func (p *Program) Evaluate(text string, ppem int) (value int32, warnings []string, err error) {
	c := p.compiler
	if ppem < 1 || ppem > math.MaxInt16 {
		return 0, nil, fmt.Errorf("the size must be from 1 to %d pixels per em", math.MaxInt16)
	}
	if c.compileShared(); p.failed {
		return 0, nil, errors.New("the Xgridfit program has errors")
	}
	n, err := c.parse(text)
	if err != nil {
		return 0, nil, err
	}
	// A fault that this text uncovers is the caller's to place, and does not spoil the program.
	saved := *p
	defer func() { *p = saved }()
	p.reported = map[fault]bool{}
	p.config.Report = func(_ source.Excerpt, warning bool, message string) {
		if !warning && err == nil {
			err = errors.New(message)
		}
	}
	warnings = c.slips(n, c.globals)
	if n = c.bind(n, c.globals); err == nil {
		n, err = expression.FoldValue(n, boundSymbol)
	}
	if err != nil {
		return 0, nil, err
	}
	if p.machines[ppem] == nil {
		p.machines[ppem] = c.runPrep(ppem)
	}
	value, err = expression.Evaluate(n, p.machines[ppem])
	return value, warnings, err
}
