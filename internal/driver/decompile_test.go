package driver_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/fealty/fealty/internal/decompile"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/source"
)

// compileData returns the font of a test file, or nil if the file is about errors.
func compileData(path string, read func(string) ([]byte, error)) []byte {
	data, err := read(path)
	if err != nil {
		return nil
	}
	outcome := driver.Run(driver.Job{Features: driver.Input{Name: path, Data: data}, Font: standardFont, ReadFile: read})
	if outcome.Log.Failed() {
		return nil
	}
	return outcome.Assemble()
}

func TestDecompiledDataShapesTheSame(t *testing.T) {
	for _, path := range dataFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			var want expectations
			compiled := compileData(path, func(path string) ([]byte, error) {
				data, err := os.ReadFile(path)
				want.read(t, source.Decode(path, data))
				return data, err
			})
			if compiled == nil {
				return
			}
			result, err := decompile.Font(compiled)
			if err != nil {
				t.Fatal(err)
			}
			outcome := driver.Run(driver.Job{Features: driver.Input{Name: "decompiled.fea", Data: result.Code}, Font: standardFont})
			if outcome.Log.Failed() {
				t.Fatalf("%s\n%s", errorTexts(outcome), result.Code)
			}
			if want.checkShaping(t, outcome.Assemble()); t.Failed() {
				t.Logf("%q\n%s", result.Warnings, result.Code)
			}
		})
	}
}
