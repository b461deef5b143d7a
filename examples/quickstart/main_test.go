package main

import (
	"os"
	"strings"
	"testing"
)

func TestOutputIsAsInTheReadme(t *testing.T) {
	var out strings.Builder
	if err := run(&out, t.TempDir()); err != nil {
		t.Fatal(err)
	}
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	_, shaped, _ := strings.Cut(out.String(), "\n")
	if !strings.Contains(strings.ReplaceAll(string(readme), "\r", ""), shaped) {
		t.Errorf("the README does not show\n%s", shaped)
	}
}
