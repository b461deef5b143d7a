// Package driver joins the stages of the compiler, from bytes to changed tables.
package driver

import (
	"slices"

	"github.com/fealty/fealty/internal/compile"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// Input is a file's name and contents. The contents are shared, not copied.
type Input struct {
	Name string
	Data []byte
}

// Job is what to compile, and how.
type Job struct {
	Features, Font Input
	IncludeDirs    []string
	Tables         []string // the tables to build; empty for all
	Debug          bool
	ReadFile       func(path string) ([]byte, error) // nil for the file system
	OffsetLimit    int                               // lets tests provoke overflow; 0 for the real limit
}

// Outcome is what a Job came to.
type Outcome struct {
	Files     source.Set
	Log       diag.List
	Anonymous []syntax.Anonymous

	job     Job
	font    *font.Font
	changes map[string][]byte
}

// Tables returns the tags that Job.Tables may hold.
func Tables() []string {
	return []string{"BASE", "GDEF", "GPOS", "GSUB", "OS/2", "STAT", "head", "hhea", "name", "vhea", "vmtx"}
}

// Run compiles the job. Every fault is in the outcome's Log.
func Run(job Job) *Outcome {
	o := &Outcome{job: job}
	var err error
	if o.font, err = font.Parse(job.Font.Data); err != nil {
		o.Log.Errorf(source.Span{}, diag.Font, "%v", err)
		return o
	}
	if job.ReadFile == nil {
		job.ReadFile = source.ReadFile
	}

	main := source.Decode(job.Features.Name, job.Features.Data)
	compiler := o.pass(job, main, nil)
	if late := compiler.LateMarkClasses(); late != nil {
		o = &Outcome{job: o.job, font: o.font}
		compiler = o.pass(job, main, late)
	}
	o.changes = compiler.Finish()
	return o
}

// pass gives every statement to a new compiler.
func (o *Outcome) pass(job Job, main *source.File, markClasses map[string][]uint16) *compile.Compiler {
	alphabet := lex.NewAlphabet()
	compiler := compile.New(compile.Config{
		Font: o.font, Files: &o.Files, Symbols: alphabet.Symbols, Log: &o.Log,
		Wanted: job.wants, Debug: job.Debug, OffsetLimit: job.OffsetLimit, MarkClasses: markClasses,
	})
	expander := macro.New(main, macro.Config{
		Files: &o.Files, Alphabet: alphabet, Log: &o.Log, IncludeDirs: job.IncludeDirs, ReadFile: job.ReadFile,
	})
	parser := syntax.New(expander, syntax.Config{
		Files: &o.Files, Symbols: alphabet.Symbols, Log: &o.Log, IsGlyph: compiler.IsGlyph,
	})
	for statement := parser.Next(); statement != nil; statement = parser.Next() {
		if block, ok := statement.(*syntax.Anonymous); ok {
			o.Anonymous = append(o.Anonymous, *block)
		} else {
			compiler.Statement(statement)
		}
	}
	return compiler
}

func (job *Job) wants(tag string) bool {
	return len(job.Tables) == 0 || slices.Contains(job.Tables, tag)
}

// Assemble returns the compiled font, or nil if there were errors.
func (o *Outcome) Assemble() []byte {
	if o.Log.Failed() {
		return nil
	}
	return o.font.Assemble(o.changes)
}

// Subject names the file that a message without a place is about.
func (o *Outcome) Subject(d *diag.Diagnostic) string {
	if d.Code == diag.Font {
		return o.job.Font.Name
	}
	return o.job.Features.Name
}
