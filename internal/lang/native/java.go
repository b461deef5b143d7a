package native

import (
	_ "embed" // for the worker's source
	"os"
	"os/exec"
	"path/filepath"
)

//go:embed Worker.java
var javaWorker []byte

// JavaCommand returns the command of a worker in the JDK under JAVA_HOME, or else
// on the PATH. Java runs a source only from a file, which is put in dir.
func JavaCommand(dir string) (*exec.Cmd, error) {
	path := filepath.Join(dir, "Worker.java")
	java := "java"
	if home := os.Getenv("JAVA_HOME"); home != "" {
		java = filepath.Join(home, "bin", java)
	}
	// The JVM's own warnings would go to standard output, which is ours.
	command := exec.Command(java, "-XX:+DisplayVMOutputToStderr", "-Xlog:disable", "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1", path)
	return command, os.WriteFile(path, javaWorker, 0o600)
}
