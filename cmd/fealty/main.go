// Command fealty compiles OpenType feature code into fonts. Run "fealty help" for
// its commands.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
)

// The exit statuses.
const (
	exitSuccess = 0
	exitFault   = 1 // in the input, or a failed check
	exitUsage   = 2
)

// errReported ends a command that has printed its faults already.
var errReported = errors.New("the input has faults")

// command is one job of the program.
type command struct {
	name     string
	operands string
	summary  string
	flags    string // the help text of the flags
	// run returns nil, flag.ErrHelp, a usageError, errReported, or an error to print.
	run func(arguments []string) error
}

func commands() []command {
	return []command{
		{"compile", "FEATURES FONT", "compile feature code into a copy of a font", compileFlags, runCompile},
		{"check", "FEATURES FONT", "give the same messages, and write no font", checkFlags, runCheck},
		{"expand", "FEATURES FONT", "print plain feature code, with includes and macros resolved", sourceFlags, runExpand},
		{"fmt", "FILE...", "lay out feature code in one style", fmtFlags, runFmt},
		{"test", "TESTS FONT", "shape texts, and compare them with what is expected", testFlags, runTest},
		{"decompile", "FONT", "print a font's layout tables as feature code", decompileFlags, runDecompile},
		{"hint", "PROGRAM FONT", "compile an Xgridfit program into a copy of a font", hintFlags, runHint},
		{"run", "FILE", "run a FeatureScript or Eredmel program", runFlags, runProgram},
		{"lsp", "", "serve an editor over standard input and output", lspFlags, runLSP},
	}
}

func main() {
	growStack[[48 << 10]byte](nil) // Growing a deep stack would page in the tables of all its functions.
	os.Exit(run(os.Args[1:]))
}

func run(arguments []string) int {
	if len(arguments) == 0 {
		printOverview(os.Stderr)
		return exitUsage
	}
	name, arguments := arguments[0], arguments[1:]
	switch name {
	case "--version":
		fmt.Println("fealty", version())
		return exitSuccess
	case "help", "--help", "-h":
		if len(arguments) == 0 || arguments[0] == "help" {
			printOverview(os.Stdout)
			return exitSuccess
		}
		name, arguments = arguments[0], []string{"--help"}
	}
	for _, c := range commands() {
		if c.name == name {
			return c.finish(c.run(arguments))
		}
	}
	fmt.Fprintf(os.Stderr, "fealty: unknown command %q\nRun \"fealty help\" for the commands.\n", name)
	return exitUsage
}

// finish prints what is left to say, and returns the exit status.
func (c command) finish(err error) int {
	_, wrongCall := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return exitSuccess
	case errors.Is(err, flag.ErrHelp):
		fmt.Printf("fealty %s: %s\n\n%s\n\nFlags:\n%s", c.name, c.summary, c.usage(), c.flags)
		return exitSuccess
	case wrongCall:
		fmt.Fprintf(os.Stderr, "fealty %s: %v\n%s\nRun \"fealty help %[1]s\" for the flags.\n", c.name, err, c.usage())
		return exitUsage
	case !errors.Is(err, errReported):
		fmt.Fprintln(os.Stderr, "fealty:", err)
	}
	return exitFault
}

func (c command) usage() string {
	return fmt.Sprintf("Usage: fealty %s %s [flags]", c.name, c.operands)
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "Fealty compiles OpenType feature code into fonts.\n\nUsage:\n")
	row := func(call, summary string) { fmt.Fprintf(w, "  fealty %-24s%s\n", call, summary) }
	for _, c := range commands() {
		row(c.name+" "+c.operands, c.summary)
	}
	row("help COMMAND", "list the flags of a command")
	row("--version", "print the version")
}

// version returns what the Go tool recorded: a tag, or a name made from the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
