// Package xgridfit compiles Xgridfit programs to TrueType instructions.
package xgridfit

import (
	"errors"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/source"
)

// Config is what a program needs from its surroundings.
type Config struct {
	Font     *font.Font
	ReadFile func(path string) ([]byte, error)
	Report   func(at source.Excerpt, warning bool, message string)
}

// Program is a parsed program.
type Program struct{}

// Parse reads a program and reports its faults. The result is never nil.
func Parse(text source.Excerpt, config Config) *Program { return &Program{} }

// Tables compiles the program to changes for font.Assemble.
func (p *Program) Tables() map[string][]byte { return nil }

// Evaluate returns the value of an expression at a size.
func (p *Program) Evaluate(text string, ppem int) (value int32, warnings []string, err error) {
	return 0, nil, errors.New("not implemented")
}
