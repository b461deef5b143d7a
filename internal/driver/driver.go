// Package driver joins the stages of the compiler, from bytes to changed tables.
package driver

import (
	"io"
	"slices"

	"github.com/fealty/fealty/internal/compile"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/lang/eredmel"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/macro/core"
	"github.com/fealty/fealty/internal/macro/feax"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/macro/python"
	"github.com/fealty/fealty/internal/macro/script"
	"github.com/fealty/fealty/internal/macro/sentence"
	"github.com/fealty/fealty/internal/macro/xgf"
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
	Stats          io.Writer                         // or nil
	ReadFile       func(path string) ([]byte, error) // nil for the file system
	OffsetLimit    int                               // lets tests provoke overflow; 0 for the real limit

	UFO, Aliases, Designspace string // paths, or empty
	Feax                      feax.Options

	Expand    bool // print plain feature code, and build no table
	Variables map[string]string
	Functions map[string]module.Function
	AllowExec bool
	Python    string
	Budget    int
	Output    io.Writer

	Observer Observer // if it is set, the source is read once and no table is built
	Fontless bool     // there is no font: report only the faults that no font could mend
}

// Outcome is what a Job came to.
type Outcome struct {
	Files     source.Set
	Log       diag.List
	Anonymous []syntax.Anonymous
	Expanded  []byte // if the job asked for it

	job     Job
	font    *font.Font
	ufo     *ufo.Source
	archive ufo.Files
	clashes []font.Alias
	symbols *lex.Symbols
	changes map[string][]byte
	stats   *stats

	hints              xgf.Hints
	hintsAt, hintsBody source.Span // the tag and the body of the anon XGF block
}

// Tables returns the tags that Job.Tables may hold.
func Tables() []string {
	return []string{"BASE", "GDEF", "GPOS", "GSUB", "OS/2", "STAT", "head", "hhea", "name", "vhea", "vmtx"}
}

// Run compiles the job. Every fault is in the outcome's Log.
func Run(job Job) *Outcome {
	if job.ReadFile == nil {
		job.ReadFile = source.ReadFile
	}
	o := &Outcome{job: job, stats: newStats(job.Stats != nil)}
	loaded := o.load()
	defer o.archive.Close()
	if !loaded {
		return o
	}
	job = o.job
	o.stats.finished("reading the font")
	main := source.Decode(job.Features.Name, job.Features.Data)
	compiler := o.pass(main, nil)
	if job.Expand || job.Fontless || job.Observer != nil {
		return o
	}
	if late := compiler.LateMarkClasses(); late != nil {
		o = &Outcome{job: job, font: o.font, ufo: o.ufo, clashes: o.clashes, stats: o.stats}
		o.job.Output = nil // Scripts have printed it all already.
		compiler = o.pass(main, late)
	}
	o.stats.finished("lexing, expanding, parsing and compiling statements")
	o.changes = compiler.Finish()
	o.addHints()
	o.stats.finished("checking, encoding and packing tables")
	o.writeStats()
	return o
}

// pass gives every statement to a new compiler.
func (o *Outcome) pass(main *source.File, markClasses map[string][]uint16) *compile.Compiler {
	job, alphabet := &o.job, lex.NewAlphabet()
	o.symbols = alphabet.Symbols
	compiler := compile.New(compile.Config{
		Font: o.font, Files: &o.Files, Symbols: o.symbols, Log: &o.Log,
		Wanted: job.wants, Debug: job.Debug, OffsetLimit: job.OffsetLimit, MarkClasses: markClasses,
		Designspace: o.designspace(), Sizes: o.stats.sizes(),
	})
	pythonModules := python.Modules{Allowed: job.AllowExec, Interpreter: job.Python}
	defer pythonModules.Close()
	var scripts script.Scripts
	sentences := sentence.Macros{Allowed: job.AllowExec}
	defer sentences.Close()
	config := macro.Config{
		Files: &o.Files, Alphabet: alphabet, Log: &o.Log, IncludeDirs: job.IncludeDirs, ReadFile: job.ReadFile,
		Scope: compiler, Host: module.NewHost(o.font, core.Functions, job.Output, job.Budget),
		Variables: job.Variables, Functions: job.Functions, Hints: o.hints.Functions,
		Loaders: map[string]module.Loader{
			".py": pythonModules.Load, script.Extension: scripts.Load,
			eredmel.SourceExtension: sentences.Load, eredmel.CompiledExtension: sentences.Load,
		},
		Evaluate: scripts.Evaluate, Sentences: &sentences,
		Designspace: job.Designspace != "", Observer: job.Observer,
	}
	config.Host.UFO = o.ufo
	o.warnOfClashes()
	if job.Feax.AppliesTo(main.Path) {
		config.Dialect = feax.New(job.Feax, pythonModules.Load)
	}
	var tokens interface {
		syntax.Tokens
		ReportUnset(lex.Token)
	}
	if job.Expand {
		printer := macro.NewPrinter(main, config)
		defer func() { o.Expanded = printer.Text() }()
		tokens = printer
	} else {
		expander := macro.New(main, config)
		if tokens = expander; job.Observer != nil {
			job.Observer.Start(Stages{compiler, expander})
		}
	}
	parser := syntax.New(tokens, syntax.Config{
		Files: &o.Files, Symbols: o.symbols, Log: &o.Log, IsGlyph: compiler.IsGlyph, Unset: tokens.ReportUnset,
	})
	for statement := parser.Next(); statement != nil; statement = parser.Next() {
		if block, ok := statement.(*syntax.Anonymous); ok {
			o.Anonymous = append(o.Anonymous, *block)
			if block.Tag == hintTag {
				o.hintBlock(block)
			}
		} else {
			compiler.Statement(statement)
		}
		if job.Observer != nil {
			job.Observer.Statement(statement)
		}
	}
	return compiler
}

func (job *Job) wants(tag string) bool {
	return len(job.Tables) == 0 || slices.Contains(job.Tables, tag)
}

// Assemble returns the compiled font, or nil if there were errors.
func (o *Outcome) Assemble() []byte {
	if o.refuseUFO(); o.Log.Failed() {
		return nil
	}
	return o.font.Assemble(o.changes)
}
