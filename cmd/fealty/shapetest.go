package main

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/shapetest"
	"github.com/fealty/fealty/internal/source"
)

const testFlags = `  --features FEATURES  first compile FEATURES into FONT, in memory
  --update             rewrite the expectations in TESTS that differ or are missing
  --report PAGE        draw the expected and actual glyphs in an HTML file
` + watchFlag + `
With --features:
` + tableFlags + sourceFlags

// shapingTest is a call of "fealty test".
type shapingTest struct {
	*build
	tests, report string
	update        bool
}

func runTest(arguments []string) error {
	t := shapingTest{build: newBuild()}
	t.addTableFlags()
	t.flags.StringVar(&t.features, "features", "", "")
	t.flags.StringVar(&t.report, "report", "", "")
	t.flags.BoolVar(&t.update, "update", false, "")
	watching := t.flags.watch()
	operands, err := t.flags.parse(arguments, "TESTS", "FONT")
	if err != nil {
		return err
	}
	t.tests, t.font = operands[0], operands[1]
	if err := t.checkCall(*watching); err != nil {
		return err
	}
	if *watching {
		return t.watch(t.report, t.once, t.tests, t.font, t.features)
	}
	return t.once()
}

func (t *shapingTest) checkCall(watching bool) (err error) {
	t.flags.Visit(func(f *flag.Flag) {
		switch {
		case (f.Name == "features" || f.Name == "report") && f.Value.String() == "":
			err = usageError("the name after --" + f.Name + " is empty")
		case t.features == "" && !slices.Contains([]string{"report", "update", "watch"}, f.Name):
			err = usageError("the flag " + f.Name + " needs --features")
		}
	})
	if t.update && watching {
		return usageError("--update does not go with --watch, where it would accept every mistake")
	}
	if t.tests == "-" || t.report == "-" {
		return usageError("TESTS and the report must be files")
	}
	report, _ := os.Stat(t.report)
	for _, input := range []string{t.tests, t.font, t.features} {
		if info, _ := os.Stat(input); os.SameFile(info, report) {
			return usageError("the report would replace " + printable(input))
		}
	}
	return err
}

func (t *shapingTest) once() error {
	data, err := readFile(t.tests, source.MaxBytes)
	if err != nil {
		return reportFault(t.tests, "cannot read the tests", err)
	}
	suite, err := shapetest.Parse(t.tests, data)
	if err != nil {
		fmt.Fprintln(os.Stderr, printable(err.Error()))
		return errReported
	}
	font, err := t.loadFont()
	if err != nil {
		return err
	}
	results, err := suite.Run(filepath.Base(t.font), font)
	if err != nil {
		return reportFault(t.font, "cannot shape with the font", err)
	}
	if t.report != "" {
		page, err := results.Page()
		if err == nil {
			err = writeOutput(t.report, page)
		}
		if err != nil {
			return reportFault(t.report, "cannot write the report", err)
		}
	}
	if t.update {
		if updated := results.Update(); !bytes.Equal(updated, data) {
			if err := writeOutput(t.tests, updated); err != nil {
				return reportFault(t.tests, "cannot write the tests", err)
			}
		}
	}
	for _, line := range results.Lines() {
		fmt.Println(printable(line))
	}
	if results.Failed() {
		return errReported
	}
	return nil
}

func (t *shapingTest) loadFont() ([]byte, error) {
	if t.features != "" {
		result, err := t.run(fealty.Compile)
		printText(result.Diagnostics, t.verbose)
		return result.Font, err
	}
	font, err := readFile(t.font, maxFontBytes)
	if err != nil {
		return nil, reportFault(t.font, "cannot read the font", err)
	}
	return font, nil
}

func reportFault(name, message string, err error) error {
	printText([]fealty.Diagnostic{fileFault(name, message, err)}, false)
	return errReported
}
