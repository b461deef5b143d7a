package native

import (
	_ "embed" // for the worker's source
	"os/exec"
)

//go:embed worker.py
var pythonWorker string

// PythonCommand returns the command of a worker in the given interpreter.
func PythonCommand(interpreter string) *exec.Cmd {
	// The first statement keeps a json.py in the current folder from being imported.
	const start = "import sys; sys.path[:] = filter(None, sys.path); exec(compile(sys.argv.pop(), '<fealty>', 'exec'))"
	return exec.Command(interpreter, "-B", "-u", "-c", start, pythonWorker)
}
