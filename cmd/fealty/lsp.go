package main

import (
	"os"
	"runtime"

	"github.com/fealty/fealty/internal/lsp"
)

const lspFlags = `  --allow-exec         let sources run Python modules and Java natives, at each edit
  --python PROGRAM     run them in PROGRAM (default: $FEALTY_PYTHON, or python3)
  --stdio              has no effect; some editors pass it
`

func runLSP(arguments []string) error {
	flags, options := newFlagSet(), lsp.Options{Log: os.Stderr}
	flags.BoolVar(&options.AllowExec, "allow-exec", false, "")
	flags.StringVar(&options.Python, "python", os.Getenv("FEALTY_PYTHON"), "")
	flags.Bool("stdio", false, "")
	if _, err := flags.parse(arguments); err != nil {
		return err
	}
	defer runtime.KeepAlive(newBallast()) // Each check leaves only garbage, as a script does.
	return lsp.Serve(os.Stdin, os.Stdout, options)
}
