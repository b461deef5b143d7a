package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/watch"
)

const sourceFlags = `  -I DIR               also look for included files and modules in DIR; may be repeated
  -D NAME=VALUE        set the macro variable $NAME; may be repeated
  --ufo SOURCE         let macros ask about the font's UFO, a folder or a .ufoz
  --aliases FILE       take second names for glyphs from a GlyphOrderAndAliasDB
  --designspace FILE   take design units from a .designspace file
  --allow-exec         let the source run Python modules and Java natives
  --python PROGRAM     run them in PROGRAM (default: $FEALTY_PYTHON, or python3)
  --budget N           let scripts take N times the steps, memory and time
  -v, --verbose        show every warning, not only the first 10 of each code

For SIL's feax, as in makefea:
  --feax               read FEATURES as feax, even if its name does not end in .feax
  --classfile FILE     take classes from a classes.xml
  --classprops         and from its property elements
  --ligmode MODE       make ligature classes: last, first, lastcomp or firstcomp
  --omitaps NAMES      ignore these anchors
  --ignoreglyphs REGEX leave these glyphs out

FEATURES may be - for standard input, or a UFO. In check and expand, FONT may be a UFO.
  --stdin-name PATH    read standard input as if it were the file PATH
`

const tableFlags = `  -t, --tables TAG...  build only these tables, and leave the others as they are
  -d, --debug          add a Debg table, which maps lookups to their source
  --stats              print the time of each stage and the bytes of each lookup
`

const outputFlag = `  -o, --output OUT     write the font to OUT, or to standard output for -
                       (default: a new name beside FONT, such as name#1.ttf)
`

const compileFlags = outputFlag + watchFlag + tableFlags + sourceFlags

const checkFlags = `  --format text|json   json prints the messages on standard output
` + watchFlag + tableFlags + sourceFlags

// build is what the commands that read feature code have in common.
type build struct {
	flags          flagSet
	options        fealty.Options
	verbose        bool
	features, font string
	stdinName      string
	watcher        *watch.Set // nil without --watch
}

func newBuild() *build {
	b := &build{flags: newFlagSet(), options: fealty.Options{Output: os.Stderr}}
	b.flags.Func("I", "", func(dir string) error {
		b.options.IncludeDirs = append(b.options.IncludeDirs, dir)
		return nil
	})
	b.flags.Func("D", "", b.setVariable)
	b.flags.BoolVar(&b.options.AllowExec, "allow-exec", false, "")
	b.flags.StringVar(&b.options.Python, "python", os.Getenv("FEALTY_PYTHON"), "")
	b.flags.StringVar(&b.options.UFO, "ufo", "", "")
	b.flags.StringVar(&b.options.Aliases, "aliases", "", "")
	b.flags.StringVar(&b.options.Designspace, "designspace", "", "")
	b.addFeaxFlags()
	b.flags.StringVar(&b.stdinName, "stdin-name", "", "")
	b.flags.budget(&b.options.Budget)
	b.flags.BoolVar(&b.verbose, "verbose", false, "")
	b.flags.alias("verbose", "v", "vv") // scripts written for fontTools say -vv
	return b
}

func (b *build) addTableFlags() {
	b.flags.Var(&choices{driver.Tables(), &b.options.Tables}, "tables", "")
	b.flags.alias("tables", "t")
	b.flags.BoolVar(&b.options.Debug, "debug", false, "")
	b.flags.alias("debug", "d")
	b.flags.BoolFunc("stats", "", func(value string) error {
		on, err := strconv.ParseBool(value)
		if b.options.Stats = nil; on {
			b.options.Stats = os.Stderr
		}
		return err
	})
}

func (b *build) setVariable(setting string) error {
	name, value, found := strings.Cut(setting, "=")
	if !found || !lex.IsFunctionName(name) {
		return errors.New("write NAME=VALUE, with only letters, digits, dots and underscores in NAME")
	}
	if b.options.Variables == nil {
		b.options.Variables = map[string]string{}
	}
	b.options.Variables[name] = value
	return nil
}

func (b *build) parse(arguments []string) error {
	operands, err := b.flags.parse(arguments, "FEATURES", "FONT")
	if err == nil {
		b.features, b.font = operands[0], operands[1]
	}
	return err
}

// run reads the inputs and calls one of the library's jobs. A file that cannot
// be read is a diagnostic like any other, so that it has a JSON form.
func (b *build) run(job func(features, font fealty.File, options *fealty.Options) (fealty.Result, error)) (fealty.Result, error) {
	memory := heap{lasting: b.watcher != nil}
	b.watchInputs(b.features, b.font, b.options.UFO)
	b.options.ReadFile = func(path string) ([]byte, error) {
		memory.prepare(path)
		b.watchSource(path)
		return source.ReadFile(path)
	}
	var faults []fealty.Diagnostic
	memory.prepare(b.features)
	features, err := readFeatures(b.features)
	if b.features == "-" && b.stdinName != "" {
		features.Name = b.stdinName
	}
	if err != nil {
		faults = append(faults, fileFault(features.Name, "cannot read the feature code", err))
	}
	font, err := readFont(b.font)
	if err != nil {
		faults = append(faults, fileFault(font.Name, "cannot read the font", err))
	}
	if faults != nil {
		return fealty.Result{Diagnostics: faults}, errReported
	}
	result, err := job(features, font, &b.options)
	if _, listed := errors.AsType[fealty.Diagnostic](err); listed {
		err = errReported
	}
	return result, err
}

func fileFault(name, message string, err error) fealty.Diagnostic {
	return fealty.Diagnostic{
		Severity: fealty.SeverityError,
		Code:     string(diag.File),
		Message:  message + ": " + source.Reason(err),
		Place:    fealty.Place{File: name},
	}
}

func runCompile(arguments []string) error {
	b := newBuild()
	b.addTableFlags()
	output, watching := b.flags.output(), b.flags.watch()
	if err := b.parse(arguments); err != nil {
		return err
	}
	if *watching {
		return b.watchCompile(*output)
	}
	return b.compileTo(*output)
}

func (b *build) compileTo(output string) error {
	result, err := b.run(fealty.Compile)
	printText(result.Diagnostics, b.verbose)
	if err != nil {
		return err
	}
	return writeFont(output, b.font, result.Font)
}

// writeFont writes to output, or if that is empty to a new name beside input.
func writeFont(output, input string, font []byte) error {
	named := output != ""
	if !named {
		output = unusedName(input)
	}
	if err := writeOutput(output, font); err != nil {
		printText([]fealty.Diagnostic{fileFault(output, "cannot write the font", err)}, false)
		return errReported
	}
	if !named {
		fmt.Fprintln(os.Stderr, "fealty: wrote", printable(output))
	}
	return nil
}

func runCheck(arguments []string) error {
	b := newBuild()
	b.addTableFlags()
	format, watching := b.flags.String("format", "text", ""), b.flags.watch()
	if err := b.parse(arguments); err != nil {
		return err
	}
	if *format != "text" && *format != "json" {
		return usageError(fmt.Sprintf("unknown format %q: choose text or json", *format))
	}
	if *watching {
		return b.watch("", func() error { return b.check(*format) }, b.features, b.font)
	}
	return b.check(*format)
}

func (b *build) check(format string) error {
	result, err := b.run(fealty.Check)
	if format == "text" {
		printText(result.Diagnostics, b.verbose)
	} else if err := printJSON(os.Stdout, result.Diagnostics); err != nil {
		return err
	}
	return err
}

func runExpand(arguments []string) error {
	b := newBuild()
	if err := b.parse(arguments); err != nil {
		return err
	}
	result, err := b.run(fealty.Expand)
	if printText(result.Diagnostics, b.verbose); err != nil {
		return err
	}
	_, err = os.Stdout.Write(result.Features)
	return err
}
