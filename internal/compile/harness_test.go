package compile_test

import (
	"testing"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/testfont"
)

// Most of this package's tests are the files in internal/driver/testdata. Those
// here need another font, a generated source, or a look at the tables.

func job(font testfont.Font, text string) driver.Job {
	return driver.Job{
		Features: driver.Input{Name: "test.fea", Data: []byte(text)},
		Font:     driver.Input{Name: "test.ttf", Data: font.Bytes()},
	}
}

// onlyMessage returns the outcome's one message, which must have the code.
func onlyMessage(t *testing.T, outcome *driver.Outcome, code diag.Code) *diag.Diagnostic {
	t.Helper()
	all := outcome.Log.Sorted(&outcome.Files)
	if len(all) == 0 {
		t.Fatalf("no message, want %s", code)
	}
	if len(all) > 1 || all[0].Code != code {
		t.Fatalf("%d messages, the first %+v; want one %s", len(all), all[0], code)
	}
	return all[0]
}
