// Package xgf gives feature code the functions xgf.eval and xgf.device.
package xgf

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/lang/xgridfit"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

const (
	maxSize      = math.MaxInt16
	stepsPerByte = 20 // of an expression, at each size
	emptyProgram = `<xgridfit xmlns="http://xgridfit.sourceforge.net/Xgridfit2"><pre-program/></xgridfit>`
)

// Hints is the Xgridfit program of one source. The zero value has none.
type Hints struct {
	Program *xgridfit.Program
	// Faulty says that the program's errors have been reported.
	Faulty bool

	standIn *xgridfit.Program
}

// UsedEarly reports whether a function has run without a program.
func (h *Hints) UsedEarly() bool { return h.standIn != nil }

// Functions returns the functions, by name without "xgf.".
func (h *Hints) Functions() map[string]module.Function {
	return map[string]module.Function{"eval": h.eval, "device": h.device}
}

func (h *Hints) eval(host *module.Host, args []any) (any, error) {
	if err := module.CheckCount(len(args), 2, 2); err != nil {
		return nil, err
	}
	_, values, err := h.evaluate(host, args)
	if err != nil {
		return nil, err
	}
	return int(values[0]), nil
}

func (h *Hints) device(host *module.Host, args []any) (any, error) {
	if err := module.CheckCount(len(args), 3, 3); err != nil {
		return nil, err
	}
	first, values, err := h.evaluate(host, args)
	if err != nil {
		return nil, err
	}
	var deltas []string
	for i, value := range values {
		pixels := int(math.Round(float64(value) / 64))
		if pixels < math.MinInt8 || pixels > math.MaxInt8 {
			return nil, faultf(1, "at %d ppem this is %d pixels, and a device table holds -128 to 127", first+i, pixels)
		} else if pixels != 0 {
			deltas = append(deltas, fmt.Sprintf("%d %d", first+i, pixels))
		}
	}
	if deltas == nil {
		return module.ValueRecord("<device NULL>"), nil
	}
	return module.ValueRecord("<device " + strings.Join(deltas, ", ") + ">"), nil
}

// evaluate computes the first argument at each size from the second to the last.
func (h *Hints) evaluate(host *module.Host, args []any) (first int, values []int32, err error) {
	text, ok := args[0].(string)
	if !ok {
		return 0, nil, faultf(1, "expected an expression in quotes, found %s", module.Describe(args[0]))
	}
	first, last, err := sizes(args)
	if err != nil {
		return 0, nil, err
	}
	if host.Steps -= (last - first + 1) * (len(text) + 1) * stepsPerByte; host.Steps < 0 {
		return 0, nil, module.OverBudget("expressions have used up their steps")
	}
	var warned []string
	for ppem := first; ppem <= last; ppem++ {
		value, warnings, err := h.program(host).Evaluate(text, ppem)
		if err != nil {
			return 0, nil, h.explain(err, ppem, ppem > first)
		}
		for _, warning := range warnings {
			if !slices.Contains(warned, warning) {
				warned = append(warned, warning)
				host.Warn(source.Excerpt{}, warning)
			}
		}
		values = append(values, value)
	}
	return first, values, nil
}

func sizes(args []any) (first, last int, err error) {
	for i := 1; i < len(args); i++ {
		size, ok := args[i].(float64)
		if !ok || size != math.Trunc(size) || size < 1 || size > maxSize {
			return 0, 0, faultf(i+1, "a size is a whole number from 1 to %d", maxSize)
		}
		if last = int(size); i == 1 {
			first = last
		}
	}
	if last < first {
		return 0, 0, faultf(len(args), "the last size is less than the first")
	}
	return first, last, nil
}

func (h *Hints) program(host *module.Host) *xgridfit.Program {
	if h.Program != nil {
		return h.Program
	}
	if h.standIn == nil {
		file := source.File{Text: emptyProgram}
		// A font that cannot take instructions can still have device tables.
		h.standIn = xgridfit.Parse(file.Whole(), xgridfit.Config{Font: host.Font, Report: func(source.Excerpt, bool, string) {}})
	}
	return h.standIn
}

func (h *Hints) explain(err error, ppem int, dependsOnSize bool) error {
	fault := faultf(1, "%v", err)
	if dependsOnSize {
		fault = faultf(1, "at %d ppem: %v", ppem, err)
	}
	fault.Reported = h.Faulty
	if h.Program == nil && strings.Contains(fault.Message, "unknown name") {
		fault.Detail = []string{"names come from an anon XGF block, which must stand before this call"}
	}
	return fault
}

func faultf(argument int, format string, args ...any) *module.Error {
	return &module.Error{Message: fmt.Sprintf(format, args...), Argument: argument}
}
