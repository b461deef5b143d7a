package driver_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
)

// endless repeats body thousands of millions of times.
func endless(body string) string {
	return `set("all", core.glyphs())` + strings.Repeat(`for("g", $all) {`, 5) + body + "}}}}}"
}

func doubling(first, format string) string {
	text := first
	for i := range 60 {
		text += fmt.Sprintf(format, i+1, i)
	}
	return text
}

func explosions() map[string]string {
	const many = 200_000
	repeat := strings.Repeat
	var parameters strings.Builder
	for i := range 900 {
		fmt.Fprintf(&parameters, `,"p%d"`, i)
	}
	wide := `define("f"` + parameters.String() + `) {`
	return map[string]string{
		"recursion":              `define("f") { f() } f()`,
		"mutual recursion":       `define("f") { g() g() } define("g") { f() f() } f()`,
		"recursion in parameter": `define("f", "x") { f(f($x)) } f(1)`,
		"recursion in condition": `define("f") { if({ f() }) {} } f()`,
		"variable holds itself":  `set("v") { $v } $v`,
		"doubling variables":     doubling(`set("v0") { a }`, `set("v%d") { $v%[2]d $v%[2]d }`) + `@c = [$v60];`,
		"doubling nothing":       doubling(`set("v0") {}`, `set("v%d") { $v%[2]d $v%[2]d }`) + `$v60`,
		"doubling lists":         `set("v", [a])` + endless(`set("v", [$v $v])`),
		"doubling classes":       `@c = [a];` + endless(`@c = core.existing([@c @c]);`),
		"nested loops":           endless(""),
		"nested calls":           repeat("core.count(", many) + "a" + repeat(")", many),
		"nested blocks":          repeat("if(1) {", many) + repeat("}", many),
		"nested parentheses":     repeat("a(", many),
		"many parameters":        "core.union(a" + repeat(",a", many) + ")",
		"catastrophic regex":     `core.refilter("(a*)*\1b", ` + repeat("a", 200) + `)`,
		"statements handed on":   `define("f", "b") {} set("b") {` + repeat(" ", many) + `;}` + endless(`f($b)`),
		"long string":            `set("s", "` + repeat("0 ", many) + `")` + endless(`if(core.unicodes($s)) {}`),
		"long name":              `set("s", ` + repeat("n", many) + `)` + endless(`set("t", core.count($s))`),
		"long warning":           `set("b") {` + repeat(";", many) + `}` + endless(`warning($b)`),
		"calls after a list":     `sub [` + repeat("a ", many) + `]` + endless(""),
		"many locals":            `set("v") {}` + repeat(wide, 20) + endless("$v") + repeat("} f(1"+repeat(",1", 899)+")", 20),
	}
}

// The cases run one after another, so that each has its own count of memory.
func TestExplosionsEnd(t *testing.T) {
	if testing.Short() {
		t.Skip("each case runs up to a limit")
	}
	const longest, mostAllocated = time.Minute, 4 << 30 // generous, for a busy machine and the race detector
	for name, text := range explosions() {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			start := time.Now()
			outcome := driver.Run(driver.Job{Features: driver.Input{Name: "main.fea", Data: []byte(text)}, Font: standardFont})
			runtime.ReadMemStats(&after)
			if took, allocated := time.Since(start), after.TotalAlloc-before.TotalAlloc; took > longest || allocated > mostAllocated {
				t.Errorf("it took %v and allocated %d MiB", took, allocated>>20)
			}
			var faults []*diag.Diagnostic
			for _, d := range outcome.Log.Sorted(&outcome.Files) {
				if !d.Warning {
					faults = append(faults, d)
				}
			}
			if len(faults) != 1 || faults[0].Code != diag.Limit || faults[0].Span.Pos == 0 {
				t.Errorf("got %d errors: %.500s", len(faults), errorTexts(outcome))
			}
		})
	}
}

func TestUnclosedDataInBlock(t *testing.T) {
	text := "if(1) {" + strings.Repeat("anon x { } ", 200_000)
	outcome := driver.Run(driver.Job{Features: driver.Input{Name: "main.fea", Data: []byte(text)}, Font: standardFont})
	if got := errorTexts(outcome); got != `syntax: this "{" is not closed` {
		t.Errorf("got %.500s", got)
	}
}
