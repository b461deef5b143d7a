// Package fealty compiles OpenType feature code into fonts.
//
// [Compile], [Check] and [Expand] work in memory, keep no state between calls, and may
// be called from several goroutines at once. The same input gives the same bytes.
//
// The structs of this package may gain fields, so write their literals with keys.
package fealty

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/macro/feax"
	"github.com/fealty/fealty/internal/report"
)

// File is an input.
type File struct {
	// Name is what messages call the file. For feature code it is also the path
	// that includes are relative to.
	Name string
	// Data is neither changed nor copied. The strings of a Result may share its
	// memory, so it must not change while they are in use. If it is nil and Name
	// ends in .ufo or .ufoz, that UFO is read from the file system: its features.fea is
	// the feature code, or it stands for the font in Check and Expand.
	Data []byte
}

// Options adjusts a compilation. A nil *Options is the same as the zero value.
type Options struct {
	// IncludeDirs are searched for included files, in order, after the places that
	// the feature file specification names.
	IncludeDirs []string
	// Tables limits the tables that are built, by tag: BASE, GDEF, GPOS, GSUB, OS/2,
	// STAT, head, hhea, name, vhea or vmtx. If it is empty, all are built.
	Tables []string
	// Debug adds a Debg table, which maps lookups to their source as fontTools does.
	Debug bool
	// Stats, if it is set, gets the time of each stage and the bytes of each lookup, as text for people.
	Stats io.Writer
	// ReadFile reads included files and modules in place of the file system. For a missing file
	// it must return an error that matches fs.ErrNotExist, so that the search goes
	// on. What it returns is shared in the same way as File.Data.
	ReadFile func(path string) ([]byte, error)

	// UFO is the path of the font's source, a folder or a .ufoz, which macros can then ask about.
	UFO string
	// Aliases is the path of a GlyphOrderAndAliasDB, which gives glyphs a second name.
	Aliases string
	// Designspace is the path of a .designspace file, which gives locations in design units a meaning.
	Designspace string
	// Feax adjusts how SIL's feax is read.
	Feax FeaxOptions

	// Variables sets macro variables, by name without the dollar, to feature code.
	Variables map[string]string
	// Functions adds macro functions, by their whole name, such as "my.kern".
	Functions map[string]Function
	// AllowExec lets the source run Python modules and Java natives, which can do all
	// that a program can.
	AllowExec bool
	// Python is the interpreter's name or path, if not python3.
	Python string
	// Budget, if above 1, multiplies the steps, memory and time that scripts may take.
	Budget int
	// Output takes what scripts print. If it is nil, that is dropped.
	Output io.Writer
}

// FeaxOptions are those of SIL's makefea. They apply to a source whose name ends in .feax.
type FeaxOptions struct {
	// Always reads the source as feax whatever its name.
	Always bool
	// ClassFile is the path of a classes.xml, and ClassProperties also reads its property elements.
	ClassFile       string
	ClassProperties bool
	// LigatureMode is empty, "last", "first", "lastcomp" or "firstcomp".
	LigatureMode string
	// OmitAnchors lists anchors to ignore, separated by commas or spaces.
	OmitAnchors string
	// IgnoreGlyphs is a regular expression for glyphs to leave out.
	IgnoreGlyphs string
}

// Result is what a compilation made and found.
type Result struct {
	// Font is the compiled font file. Only Compile sets it, and not after an error.
	Font []byte
	// Features is plain feature code. Only Expand sets it, and not after an error.
	Features []byte
	// Diagnostics holds the errors and warnings, in the order of the source.
	Diagnostics []Diagnostic
	// Anonymous holds the anonymous blocks, in the order of the source.
	Anonymous []Anonymous
}

// Anonymous is an anonymous block: data that feature code carries for another tool.
type Anonymous struct {
	Tag   string
	Data  string // the text between the braces
	Place Place
}

// Compile returns a copy of font with the tables that features describes.
//
// If the input has faults, the Result lists them all and the error is the first of
// them, a [Diagnostic]. Any other error means that options is invalid.
func Compile(features, font File, options *Options) (Result, error) {
	outcome, err := run(features, font, options, false)
	if err != nil {
		return Result{}, err
	}
	compiled := outcome.Assemble()
	result, err := newResult(outcome)
	result.Font = compiled
	return result, err
}

// Check is [Compile] without the font file. It finds the same faults.
func Check(features, font File, options *Options) (Result, error) {
	outcome, err := run(features, font, options, false)
	if err != nil {
		return Result{}, err
	}
	return newResult(outcome)
}

// Expand returns features as plain feature code, with its includes and macros
// resolved. It finds the faults of each statement, but not those of whole tables.
func Expand(features, font File, options *Options) (Result, error) {
	outcome, err := run(features, font, options, true)
	if err != nil {
		return Result{}, err
	}
	result, err := newResult(outcome)
	if err == nil {
		result.Features = outcome.Expanded
	}
	return result, err
}

func run(features, font File, options *Options, expand bool) (*driver.Outcome, error) {
	if options == nil {
		options = &Options{}
	}
	for _, tag := range options.Tables {
		if known := driver.Tables(); !slices.Contains(known, tag) {
			return nil, fmt.Errorf("feature code cannot build a table %q, only %s", tag, strings.Join(known, " "))
		}
	}
	functions, err := options.macroFunctions()
	if err != nil {
		return nil, err
	}
	return driver.Run(driver.Job{
		Features:    driver.Input(features),
		Font:        driver.Input(font),
		IncludeDirs: options.IncludeDirs,
		Tables:      options.Tables,
		Stats:       options.Stats,
		Debug:       options.Debug,
		ReadFile:    options.ReadFile,
		Expand:      expand,
		UFO:         options.UFO,
		Aliases:     options.Aliases,
		Designspace: options.Designspace,
		Feax:        feax.Options(options.Feax),
		Variables:   options.Variables,
		Functions:   functions,
		AllowExec:   options.AllowExec,
		Python:      options.Python,
		Budget:      options.Budget,
		Output:      options.Output,
	}), nil
}

func newResult(outcome *driver.Outcome) (result Result, firstError error) {
	for _, block := range outcome.Anonymous {
		place := report.NewPlace(&outcome.Files, outcome.Files.Authored(block.Span))
		result.Anonymous = append(result.Anonymous, Anonymous{Tag: block.Tag, Data: block.Data, Place: place})
	}
	result.Diagnostics = outcome.Diagnostics()
	for _, d := range result.Diagnostics {
		if firstError == nil && d.Severity == SeverityError {
			firstError = d
		}
	}
	return result, firstError
}
