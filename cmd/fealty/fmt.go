package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/format"
	"github.com/fealty/fealty/internal/source"
)

const fmtFlags = `  -w, --write          rewrite each file, and print nothing
  --check              list the files that would change, and fail if there is one
  --stdin-name PATH    read standard input as if it were the file PATH

FILE may be - for standard input.
`

// formatting is what to do with each file.
type formatting struct {
	write, check bool
	stdinName    string
}

func runFmt(arguments []string) error {
	var f formatting
	flags := newFlagSet()
	flags.BoolVar(&f.write, "write", false, "")
	flags.alias("write", "w")
	flags.BoolVar(&f.check, "check", false, "")
	flags.StringVar(&f.stdinName, "stdin-name", "<stdin>", "")
	options, paths := flags.separate(arguments)
	if _, err := flags.parse(options); err != nil {
		return err
	}
	if err := f.checkCall(paths); err != nil {
		return err
	}
	var failure error
	for _, path := range paths {
		if err := f.file(path); errors.Is(err, errReported) {
			failure = err
		} else if err != nil {
			return err
		}
	}
	return failure
}

func (f *formatting) checkCall(paths []string) error {
	if len(paths) == 0 {
		return usageError("missing FILE")
	}
	if f.write && f.check {
		return usageError("-w does not go with --check")
	}
	for _, path := range paths {
		if f.write && path == "-" {
			return usageError("-w cannot rewrite standard input")
		}
	}
	return nil
}

func (f *formatting) read(path string) (name string, data []byte, err error) {
	switch {
	case path == "-":
		data, err = source.ReadAll(os.Stdin)
		return f.stdinName, data, err
	case f.write: // only a regular file can be rewritten
		data, err = source.ReadFile(path)
	default:
		data, err = readFile(path, source.MaxBytes)
	}
	return path, data, err
}

func (f *formatting) file(path string) error {
	name, data, err := f.read(path)
	fail := func(message string, err error) error {
		printText([]fealty.Diagnostic{fileFault(name, message, err)}, false)
		return errReported
	}
	if err != nil {
		return fail("cannot read the feature code", err)
	}
	var outcome driver.Outcome
	file := source.Decode(name, data)
	text, ok := format.Format(file, &outcome.Log, &outcome.Files)
	if !ok {
		return printOutcome(&outcome, false)
	}
	changed := text != file.Text
	if changed {
		if data, ok = source.EncodeLike(data, text); !ok {
			return fail("cannot keep the encoding", errors.New("it is damaged or unclear; save the file as UTF-8"))
		}
	}
	switch {
	case !f.check && !f.write:
		_, err = os.Stdout.Write(data)
		return err
	case !changed:
	case f.check:
		fmt.Println(printable(name))
		return errReported
	default:
		if err := writeOutput(path, data); err != nil {
			return fail("cannot write the feature code", err)
		}
	}
	return nil
}
