// Package needs lets a test ask for something that is not part of the project. If
// it is missing the test is skipped, or fails when $CI is set.
package needs

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Program returns the path of a program on $PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, "the program "+name)
	}
	return path
}

// PythonModule returns the path of python3, which can import the module.
func PythonModule(t testing.TB, name string) string {
	t.Helper()
	python := Program(t, "python3")
	if exec.Command(python, "-c", "import "+name).Run() != nil {
		missing(t, "the Python module "+name)
	}
	return python
}

// Shared returns the absolute path of something in the folder "shared" beside the project.
func Shared(t testing.TB, path string) string {
	t.Helper()
	found := filepath.Join(projectRoot(t), "..", "shared", filepath.FromSlash(path))
	if _, err := os.Stat(found); err != nil {
		missing(t, "../shared/"+path)
	}
	return found
}

func projectRoot(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("the test does not run inside the project")
	return ""
}

func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("this test needs %s, and CI is set", what)
	}
	t.Skipf("this test needs %s", what)
}
