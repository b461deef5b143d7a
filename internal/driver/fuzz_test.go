package driver_test

import (
	"io/fs"
	"os"
	"testing"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
)

// FuzzRun checks that any text ends in a font or in errors that can be shown.
func FuzzRun(f *testing.F) {
	for _, path := range dataFiles(f) {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data, uint16(0))
		f.Add(data, uint16(lowOffsetLimit))
	}
	f.Fuzz(func(t *testing.T, data []byte, offsetLimit uint16) {
		outcome := driver.Run(driver.Job{
			Features:    driver.Input{Name: "fuzz.fea", Data: data},
			Font:        standardFont,
			Debug:       true,
			ReadFile:    func(string) ([]byte, error) { return nil, fs.ErrNotExist },
			OffsetLimit: int(offsetLimit),
		})
		for _, d := range outcome.Log.Sorted(&outcome.Files) {
			if _, text := describe(outcome, d); text == "" || d.Code == "" {
				t.Errorf("an incomplete message: %+v", d)
			}
		}
		if outcome.Log.Failed() {
			return
		}
		if _, err := font.Parse(outcome.Assemble()); err != nil {
			t.Errorf("the output cannot be read: %v", err)
		}
	})
}
