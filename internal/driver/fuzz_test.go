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
		f.Add(data, uint16(0), false)
		f.Add(data, uint16(lowOffsetLimit), false)
	}
	// The files above hold the syntax of Glyphs and of Adobe, but no feax.
	for _, seed := range []string{
		"baseClass [a b] <anchor 1 2> @top; markClass acute <anchor 0 0> @_top; feature mark { pos base @top mark @_top; } mark;",
		"feature kern { do for g = [a b]; let w = ADVx(g) - 1; if w > 0; { pos $g $w; } } kern;",
		"def half(x) {\n  return x // 2\n} half;\nfeature kern { do let v = half(8); { pos a $v; } } kern;",
		"@c = [a b]; feature liga { ifclass(@c) { sub f @c by f @c; } ifinfo(familyName, \"x\") { sub a by b; } } liga;",
		"feature kern { do forlet n = range(3); forgroup k, v = x; { pos a b $n; } kernpairs; } kern;",
	} {
		f.Add([]byte(seed), uint16(0), true)
	}
	f.Fuzz(func(t *testing.T, data []byte, offsetLimit uint16, feax bool) {
		name := "fuzz.fea"
		if feax {
			name += "x"
		}
		outcome := driver.Run(driver.Job{
			Features:    driver.Input{Name: name, Data: data},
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
