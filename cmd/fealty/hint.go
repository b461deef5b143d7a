package main

import (
	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/driver"
)

const hintFlags = outputFlag + `  -v, --verbose        show every warning, not only the first 10

PROGRAM may be - for standard input. Its inputfont and outputfont are ignored.
`

func runHint(arguments []string) error {
	flags := newFlagSet()
	output := flags.output()
	verbose := flags.Bool("verbose", false, "")
	flags.alias("verbose", "v")
	operands, err := flags.parse(arguments, "PROGRAM", "FONT")
	if err != nil {
		return err
	}
	var faults []fealty.Diagnostic
	program, err := readFeatures(operands[0])
	if err != nil {
		faults = append(faults, fileFault(program.Name, "cannot read the program", err))
	}
	font, err := readFont(operands[1])
	if err != nil {
		faults = append(faults, fileFault(font.Name, "cannot read the font", err))
	}
	if faults != nil {
		printText(faults, false)
		return errReported
	}
	outcome := driver.Hint(driver.Input(program), driver.Input(font))
	if err := printOutcome(outcome, *verbose); err != nil {
		return err
	}
	return writeFont(*output, font.Name, outcome.Assemble())
}
