// Package xgridfit compiles Xgridfit programs to TrueType instructions.
package xgridfit

import (
	"math"
	"path/filepath"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/source"
)

// Config is what a program needs from its surroundings.
type Config struct {
	Font     *font.Font
	ReadFile func(path string) ([]byte, error)
	Report   func(at source.Excerpt, warning bool, message string)
}

// Program is a parsed program. It is not safe for concurrent use.
type Program struct {
	config          Config
	compiler        *compiler
	reported        map[fault]bool
	failed, stopped bool
	work            int
	machines        map[int]*machine // after the pre-program, by size
}

// Parse reads a program with its includes and declarations, and reports their
// faults. The result is never nil.
func Parse(text source.Excerpt, config Config) *Program {
	p := &Program{config: config, reported: map[fault]bool{}, machines: map[int]*machine{}}
	root := p.readXML(text, []string{filepath.Clean(text.File.Path)}, 0)
	if root != nil && root.name != "xgridfit" {
		p.fail(root, "the root element must be <xgridfit>, not <%s>", root.name)
		root = nil
	}
	if root == nil {
		root = &element{name: "xgridfit", at: text}
	}
	p.check(root)
	p.compiler = newCompiler(p, root)
	return p
}

// Tables compiles the program to changes for font.Assemble, and reports all
// faults. After an error it returns nil.
func (p *Program) Tables() map[string][]byte {
	c := p.compiler
	c.compileShared()
	programs := map[uint16][]byte{}
	for _, e := range c.root.all("glyph") {
		id, ok := p.config.Font.GlyphID(e.get("ps-name"))
		if !ok {
			p.fail(e, "the font has no glyph named %s", e.get("ps-name"))
		}
		programs[id] = c.compileGlyph(e)
		c.limits.Size = max(c.limits.Size, len(programs[id]))
	}
	var fpgm, cvt []byte
	for number, f := range c.functions {
		fpgm = encode(fpgm, []instruction{{opPUSHW, int16(number)}, {code: opFDEF}})
		fpgm = append(encode(fpgm, f.code), byte(opENDF))
	}
	for _, control := range c.controls {
		cvt = appendWords(cvt, control.value)
	}
	prep, cvar := encode(nil, c.prep.code), c.cvar()
	if max(len(fpgm), len(prep), 2*len(c.functions)) > math.MaxUint16 {
		p.fail(c.root, "the functions or the pre-program have more than 65535 bytes")
	}
	c.limits.Functions, c.limits.Size = len(c.functions), max(c.limits.Size, len(fpgm), len(prep))
	if c.twilight && c.defaults["max-twilight-points"] == nil {
		c.limits.Twilight = c.largest + 1 // any pushed number may name a point
	}
	tables, err := p.config.Font.Instruct(programs, c.limits)
	if err != nil {
		p.fail(c.root, "%v", err)
	}
	if p.failed {
		return nil
	}
	tables["fpgm"], tables["prep"], tables["cvt "], tables["cvar"] = fpgm, prep, cvt, cvar
	return tables
}
