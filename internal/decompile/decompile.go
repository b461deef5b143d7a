// Package decompile prints a font's GSUB, GPOS, GDEF and BASE as feature code that
// compiles to the same layout.
package decompile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/layout"
)

// Result is feature code, with a warning for each way in which it differs from the font.
type Result struct {
	Code     []byte
	Warnings []string
}

// tooLarge ends the printing of a font that has used up its budget.
type tooLarge struct{}

// printer has the state of one run.
type printer struct {
	font *font.Font
	pool *layout.Pool
	gdef *layout.GDEF

	// definitions come first in the code, and are added when body first needs them.
	definitions, body bytes.Buffer
	budget            int // of bytes written and steps taken
	warnings          []string
	warned            map[string]bool

	glyphNames  []string
	classes     map[layout.Set]string
	markClasses map[string]string // by their statements
	attachSets  map[uint8]layout.Set
	masters     masters
	names       map[uint16][]font.NameRecord
	declared    []system
	required    map[system]string
	described   map[string]bool // features whose parameters are written
}

// Font decompiles a font file. The error says how it is damaged.
func Font(data []byte) (result Result, err error) {
	const leastBudget, budgetPerByte, mostBudget = 1 << 24, 256, 1 << 28
	f, err := font.Parse(data)
	if err != nil {
		return result, err
	}
	p := &printer{
		font: f, pool: layout.NewPool(f.NumGlyphs()), glyphNames: make([]string, f.NumGlyphs()),
		budget: leastBudget + budgetPerByte*min(len(data), (mostBudget-leastBudget)/budgetPerByte),
		warned: map[string]bool{}, classes: map[layout.Set]string{}, markClasses: map[string]string{},
		attachSets: map[uint8]layout.Set{}, required: map[system]string{}, described: map[string]bool{},
	}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case tooLarge:
			err = errors.New("the font's tables expand to too much feature code")
		default:
			panic(fault)
		}
	}()
	if err := p.print(); err != nil {
		return result, err
	}
	return Result{bytes.TrimLeft(slices.Concat(p.definitions.Bytes(), p.body.Bytes()), "\n"), p.warnings}, nil
}

func (p *printer) print() (err error) {
	reader := layout.Reader{Pool: p.pool, Axes: len(p.font.Axes()), Omit: p.omit}
	if p.gdef, err = reader.GDEF(p.font.Table("GDEF")); err != nil {
		return err
	}
	var tables []*table
	for _, tag := range []string{"GSUB", "GPOS"} {
		model, err := reader.Table(tag, p.font.Table(tag))
		if err != nil {
			return err
		}
		tables = append(tables, p.newTable(tag, model))
	}
	base, err := reader.BASE(p.font.Table("BASE"))
	if err != nil {
		return err
	}
	p.languageSystems(tables)
	for _, t := range tables {
		t.lookups()
		t.features()
		t.variations()
	}
	p.glyphDefinitions()
	p.baselines(base)
	return nil
}

func (p *printer) spend(cost int) {
	if p.budget -= cost; p.budget < 0 {
		panic(tooLarge{})
	}
}

func (p *printer) linef(format string, arguments ...any) { p.write(&p.body, format, arguments) }

func (p *printer) definef(format string, arguments ...any) {
	p.write(&p.definitions, format, arguments)
}

func (p *printer) write(to *bytes.Buffer, format string, arguments []any) {
	start := to.Len()
	to.Write(append(fmt.Appendf(to.AvailableBuffer(), format, arguments...), '\n'))
	p.spend(to.Len() - start)
}

func (p *printer) warnf(format string, arguments ...any) {
	text := fmt.Sprintf(format, arguments...)
	if p.spend(len(text)); !p.warned[text] {
		p.warned[text], p.warnings = true, append(p.warnings, text)
	}
}

func (p *printer) omit(what string) {
	if !p.warned[what] {
		p.warned[what] = true
		p.warnf("feature code cannot say %s, so it is left out", what)
	}
}
