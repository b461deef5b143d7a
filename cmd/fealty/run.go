package main

import (
	"os"
	"runtime"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/lang/eredmel"
)

const runFlags = `  -n                   only check the syntax
  --preprocess         print the .edc form of an Eredmel file
  --allow-exec         let an Eredmel program run natives in Java
  --budget N           let the program take N times the steps and memory
`

func runProgram(arguments []string) error {
	flags := newFlagSet()
	var program driver.Program
	flags.BoolVar(&program.CheckOnly, "n", false, "")
	flags.BoolVar(&program.Preprocess, "preprocess", false, "")
	flags.BoolVar(&program.AllowExec, "allow-exec", false, "")
	flags.budget(&program.Budget)
	operands, err := flags.parse(arguments, "FILE")
	if err != nil {
		return err
	}
	if !driver.IsProgram(operands[0]) {
		return usageError("the name of a program ends in .fs, .edl or .edc")
	}
	if program.Preprocess && (program.CheckOnly || !eredmel.IsFile(operands[0])) {
		return usageError("--preprocess is for an Eredmel file, and does not go with -n")
	}
	file, err := readFeatures(operands[0])
	if err != nil {
		printText([]fealty.Diagnostic{fileFault(file.Name, "cannot read the program", err)}, false)
		return errReported
	}
	defer runtime.KeepAlive(newBallast())
	program.File, program.Output = driver.Input(file), os.Stdout
	return printOutcome(driver.RunProgram(program), true)
}

// printOutcome returns errReported if one of the messages is an error.
func printOutcome(outcome *driver.Outcome, verbose bool) error {
	if printText(outcome.Diagnostics(), verbose); outcome.Log.Failed() {
		return errReported
	}
	return nil
}
