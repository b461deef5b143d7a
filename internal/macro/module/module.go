// Package module is the door between the macro layer and functions, whether those
// are the core library, a Go program's, or a script's. It knows no tokens.
package module

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/lang/native"
	"github.com/fealty/fealty/internal/source"
)

// Glyph is a glyph's name. The font need not have it.
type Glyph string

// ValueRecord is the text of anything between < and >, with those signs.
type ValueRecord string

// Tokens is feature code as text.
type Tokens string

// Quoted is a result that stays a string, and is never read as tokens.
type Quoted string

// Function takes arguments of the types Glyph, []string (a glyph list), float64,
// string, ValueRecord and Tokens. It returns one of those, an int, a bool or nil.
// A string that it returns is read as tokens.
type Function func(host *Host, args []any) (any, error)

// Loader runs a module's file, and returns its functions by name.
type Loader func(host *Host, file *source.File) (map[string]Function, error)

// Evaluator returns the value of the expression in ${…}, as a Function would.
type Evaluator func(host *Host, text source.Excerpt, variable Variables) (any, error)

// Variables returns a variable's value as an argument, or a module's functions as a
// map[string]Function, or nil.
type Variables func(name string, at source.Excerpt) (any, error)

// Sentences gives feature code new statements.
type Sentences interface {
	// Translate returns the feature code that a file gives, which may be the file itself.
	Translate(host *Host, file *source.File) (*source.File, error)
	// Active reports whether there may be macros to offer a sentence to.
	Active() bool
	// Offer returns the feature code that a sentence gives, or nil if it means nothing.
	Offer(sentence string, at source.Excerpt) (*source.File, error)
}

// Host is what one run offers to its functions.
type Host struct {
	Font     *font.Font  // nil for a program that runs by itself
	UFO      *ufo.Source // or nil
	ReadFile func(path string) ([]byte, error)
	Warn     func(at source.Excerpt, message string)
	// Output takes what scripts print.
	Output io.Writer
	// Steps is what regular expressions and sandboxed scripts have left to spend.
	Steps int
	// Budget is the factor by which the user has raised every budget; at least 1.
	Budget int

	makeCore func() map[string]Function
	core     map[string]Function
}

// The budgets before the user raises them.
const (
	baseSteps   = 600_000_000
	baseTimeout = 10 * time.Second
)

// NewHost returns a host with its whole budget. It calls core when it first needs the core library.
func NewHost(f *font.Font, core func() map[string]Function, output io.Writer, budget int) *Host {
	const most = 1 << 20 // keeps every product within 64 bits
	if output == nil {
		output = io.Discard
	}
	budget = max(1, min(budget, most))
	return &Host{Font: f, Output: output, Steps: baseSteps * budget, Budget: budget, makeCore: core}
}

// Core returns the core library, by name without "core.".
func (h *Host) Core() map[string]Function {
	if h.core == nil {
		h.core = h.makeCore()
	}
	return h.core
}

// CallCore is how a function asks about the font.
func (h *Host) CallCore(name string, args []any) (any, error) {
	function := h.Core()[name]
	if function == nil {
		return nil, fmt.Errorf("the core library has no function %s", name)
	}
	result, err := function(h, args)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Argument = 0 // It would be taken for one of the caller's own.
	}
	if text, ok := result.(Quoted); ok {
		result = string(text)
	}
	if list, ok := result.([]string); ok && list == nil {
		result = []string{}
	}
	return result, err
}

// Timeout returns how long one call into another process may take.
func (h *Host) Timeout() time.Duration { return baseTimeout * time.Duration(h.Budget) }

// Error is a function's fault, with more than a message.
type Error struct {
	Message string
	// Argument is the argument at fault, counted from 1, or zero.
	Argument int
	// Detail is lines to show under the message, such as a traceback.
	Detail []string
	// Code is the message's code, if not diag.Call.
	Code diag.Code
	// Fatal ends the run.
	Fatal bool
	// Reported says that the cause has a message already.
	Reported bool
	// Unknown is a name in an expression that means nothing.
	Unknown string
	// Place is where in a script the fault is, and Calls led there, innermost first.
	Place source.Excerpt
	Calls []source.Excerpt
	Way   source.Way // of the calls, if not source.Called
}

func (e *Error) Error() string { return e.Message }

// OverBudget returns the error for something that has spent a budget.
func OverBudget(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...), Code: diag.Limit, Fatal: true, Detail: []string{"--budget N multiplies the budget by N"}}
}

// Refusal returns the error for code that the user has not allowed to run.
func Refusal(what string) *Error {
	return &Error{Message: what + " can do all that a program can, so it runs only under --allow-exec", Code: diag.NotAllowed}
}

// WorkerError converts the error of a request to another process.
func WorkerError(err error, language string, timeout time.Duration) error {
	if failure, ok := errors.AsType[*native.Failure](err); ok {
		return &Error{Message: failure.Message, Detail: failure.Trace}
	}
	if errors.Is(err, native.ErrTimeout) {
		return OverBudget("%s did not finish within %.0f seconds", language, timeout.Seconds())
	}
	if err != nil {
		return &Error{Message: language + " failed: " + err.Error(), Fatal: true}
	}
	return nil
}

// Describe names the kind of a value for a message.
func Describe(value any) string {
	switch value.(type) {
	case Glyph:
		return "a glyph"
	case []string:
		return "a glyph list"
	case float64:
		return "a number"
	case string:
		return "a string"
	case ValueRecord:
		return "a value record"
	case Tokens:
		return "a token list"
	}
	return fmt.Sprintf("a Go %T", value)
}

// Text writes an argument as a person would, and a string without its quotes.
func Text(value any) string {
	switch value := value.(type) {
	case []string:
		return "[" + strings.Join(value, " ") + "]"
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return fmt.Sprint(value)
}

// CheckCount returns an error unless there are from least to most arguments. A
// negative most is no limit.
func CheckCount(count, least, most int) error {
	if count >= least && (most < 0 || count <= most) {
		return nil
	}
	wanted := fmt.Sprintf("%d parameters", least)
	switch {
	case most > least:
		wanted = fmt.Sprintf("%d to %d parameters", least, most)
	case least == 1:
		wanted = "1 parameter"
	}
	if most < 0 {
		wanted = "at least " + wanted
	}
	return fmt.Errorf("expected %s, found %d", wanted, count)
}
