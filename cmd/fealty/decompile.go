package main

import (
	"cmp"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/decompile"
	"github.com/fealty/fealty/internal/diag"
)

const decompileFlags = `  -o, --output FILE    write the feature code here, not to standard output
  -v, --verbose        show every warning, not only the first 10
`

func runDecompile(arguments []string) error {
	flags := newFlagSet()
	output := flags.output()
	verbose := flags.Bool("verbose", false, "")
	flags.alias("verbose", "v")
	operands, err := flags.parse(arguments, "FONT")
	if err != nil {
		return err
	}
	fail := func(fault fealty.Diagnostic) error {
		printText([]fealty.Diagnostic{fault}, false)
		return errReported
	}
	font, err := readFont(operands[0])
	if err != nil {
		return fail(fileFault(font.Name, "cannot read the font", err))
	}
	aboutFont := func(severity fealty.Severity, message string) fealty.Diagnostic {
		return fealty.Diagnostic{Severity: severity, Code: string(diag.Font), Message: message, Place: fealty.Place{File: font.Name}}
	}
	result, err := decompile.Font(font.Data)
	if err != nil {
		return fail(aboutFont(fealty.SeverityError, err.Error()))
	}
	var warnings []fealty.Diagnostic
	for _, message := range result.Warnings {
		warnings = append(warnings, aboutFont(fealty.SeverityWarning, message))
	}
	printText(warnings, *verbose)
	path := cmp.Or(*output, "-")
	if err := writeOutput(path, result.Code); err != nil {
		return fail(fileFault(path, "cannot write the feature code", err))
	}
	return nil
}
