package driver_test

import (
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
)

func TestUnclosedDataInBlock(t *testing.T) {
	text := "if(1) {" + strings.Repeat("anon x { } ", 200_000)
	outcome := driver.Run(driver.Job{Features: driver.Input{Name: "main.fea", Data: []byte(text)}, Font: standardFont})
	if got := errorTexts(outcome); got != `syntax: this "{" is not closed` {
		t.Errorf("got %.500s", got)
	}
}
