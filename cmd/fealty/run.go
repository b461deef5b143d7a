package main

import (
	"bufio"
	"errors"
	"os"
	"runtime"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/driver"
)

const runFlags = `  -n                   only check the syntax
  --budget N           let the program take N times the steps and memory
`

func runProgram(arguments []string) error {
	flags := newFlagSet()
	var program driver.Program
	flags.BoolVar(&program.CheckOnly, "n", false, "")
	flags.budget(&program.Budget)
	operands, err := flags.parse(arguments, "FILE")
	if err != nil {
		return err
	}
	if !driver.IsProgram(operands[0]) {
		return usageError("the name of a program ends in .fs")
	}
	file, err := readFeatures(operands[0])
	if err != nil {
		printText([]fealty.Diagnostic{fileFault(file.Name, "cannot read the program", err)}, false)
		return errReported
	}
	var memory heap
	memory.prepareForScript()
	defer runtime.KeepAlive(&memory)
	output := bufio.NewWriter(os.Stdout)
	program.File, program.Output = driver.Input(file), output
	outcome := driver.RunProgram(program)
	return errors.Join(output.Flush(), printOutcome(outcome, true))
}

// printOutcome returns errReported if one of the messages is an error.
func printOutcome(outcome *driver.Outcome, verbose bool) error {
	if printText(outcome.Diagnostics(), verbose); outcome.Log.Failed() {
		return errReported
	}
	return nil
}
