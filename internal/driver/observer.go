package driver

import (
	"bytes"
	"maps"

	"github.com/fealty/fealty/internal/compile"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/syntax"
)

// Observer follows a run, for a tool that needs to know what the source says.
type Observer interface {
	macro.Observer
	// Start is called before the first statement is read, unless the font cannot be loaded.
	Start(Stages)
	// Statement gets each statement once it is compiled. It is not the observer's to keep.
	Statement(syntax.Statement)
}

// Stages are what an Observer may ask, during the run and after it.
type Stages struct {
	Compiler *compile.Compiler
	Expander *macro.Expander
}

// needsNoFont leaves out even unknown classes, since a loop over the font's glyphs may define them.
func needsNoFont(code diag.Code) bool {
	switch code {
	case diag.Syntax, diag.Encoding, diag.Include, diag.Limit, diag.Misplaced, diag.NotAllowed, diag.File:
		return true
	}
	return false
}

// SameTables reports whether two runs built the same bytes.
func (o *Outcome) SameTables(other *Outcome) bool {
	return maps.EqualFunc(o.changes, other.changes, bytes.Equal)
}

// ReadSource reports whether the run got past loading the font.
func (o *Outcome) ReadSource() bool { return o.symbols != nil }
