package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/source"
)

const sharedFlags = `  -I DIR               also look for included files in DIR; may be repeated
  -t, --tables TAG...  build only these tables, and leave the others as they are
  -d, --debug          add a Debg table, which maps lookups to their source
  -v, --verbose        show every warning, not only the first 10 of each code

FEATURES may be - for standard input.
`

const compileFlags = `  -o, --output OUT     write the font to OUT, or to standard output for -
                       (default: a new name beside FONT, such as name#1.ttf)
` + sharedFlags

const checkFlags = `  --format text|json   json prints the messages on standard output
` + sharedFlags

// build is what the commands that read feature code have in common.
type build struct {
	flags          flagSet
	options        fealty.Options
	verbose        bool
	features, font string
}

func newBuild() *build {
	b := &build{flags: newFlagSet()}
	b.flags.Func("I", "", func(dir string) error {
		b.options.IncludeDirs = append(b.options.IncludeDirs, dir)
		return nil
	})
	b.flags.Var(&choices{driver.Tables(), &b.options.Tables}, "tables", "")
	b.flags.alias("tables", "t")
	b.flags.BoolVar(&b.options.Debug, "debug", false, "")
	b.flags.alias("debug", "d")
	b.flags.BoolVar(&b.verbose, "verbose", false, "")
	b.flags.alias("verbose", "v", "vv") // scripts written for fontTools say -vv
	return b
}

func (b *build) parse(arguments []string) error {
	operands, err := b.flags.parse(arguments, "FEATURES", "FONT")
	if err == nil {
		b.features, b.font = operands[0], operands[1]
	}
	return err
}

// run reads the inputs and calls fealty.Compile or fealty.Check. A file that cannot
// be read is a diagnostic like any other, so that it has a JSON form.
func (b *build) run(job func(features, font fealty.File, options *fealty.Options) (fealty.Result, error)) (fealty.Result, error) {
	var gc collector
	b.options.ReadFile = func(path string) ([]byte, error) {
		data, err := source.ReadFile(path)
		gc.count(data)
		return data, err
	}
	var faults []fealty.Diagnostic
	features, err := readFeatures(b.features)
	if err != nil {
		faults = append(faults, fileFault(features.Name, "cannot read the feature code", err))
	}
	gc.count(features.Data)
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
	var output string
	b.flags.Func("output", "", func(path string) error {
		if output = path; path == "" {
			return errors.New("the name is empty")
		}
		return nil
	})
	b.flags.alias("output", "o")
	if err := b.parse(arguments); err != nil {
		return err
	}
	result, err := b.run(fealty.Compile)
	printText(result.Diagnostics, b.verbose)
	if err != nil {
		return err
	}
	named := output != ""
	if !named {
		output = unusedName(b.font)
	}
	if err := writeOutput(output, result.Font); err != nil {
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
	format := b.flags.String("format", "text", "")
	if err := b.parse(arguments); err != nil {
		return err
	}
	if *format != "text" && *format != "json" {
		return usageError(fmt.Sprintf("unknown format %q: choose text or json", *format))
	}
	result, err := b.run(fealty.Check)
	if *format == "text" {
		printText(result.Diagnostics, b.verbose)
	} else if err := printJSON(os.Stdout, result.Diagnostics); err != nil {
		return err
	}
	return err
}
