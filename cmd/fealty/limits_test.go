//go:build linux

package main

import (
	"fmt"
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/fealty/fealty/internal/testfont"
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

func macroExplosions() map[string]string {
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

func plainExplosions() map[string]string {
	repeat := strings.Repeat
	const letters = `@l = [a-z A-Z];`
	wide := letters + `@w = [` + repeat("@l ", 2000) + `];`
	return map[string]string{
		"include of itself":     `include(main.fea);`,
		"doubling includes":     `include(d40.fea);`,
		"repeated long include": repeat(`include(long.fea);`, 300),
		"doubling class":        doubling(`@c0 = [a b];`, `@c%d = [@c%[2]d @c%[2]d];`),
		"many long classes":     wide + endless(`@c = [@w @w];`),
		"multiplying ligature":  letters + `feature liga { sub` + repeat(" @l", 8) + ` by a; } liga;`,
		"many wide ligatures":   letters + `feature liga {` + endless(`sub @l @l @l $g by a;`) + `} liga;`,
		"inline ligature":       letters + `feature liga { sub a` + repeat(" @l'", 8) + ` by a; } liga;`,
		"many inline lookups":   `feature kern { set("n", 0) set("all", core.glyphs())` + repeat(`for("g", $all) {`, 3) + `set("n", ${n + 1}) pos $g a' <${n % 999} ${floor(n / 999)} 0 0>; }}} } kern;`,
		"many enumerated pairs": letters + `feature kern {` + endless(`enum pos @l @l 1;`) + `} kern;`,
		"long statement":        `@c = [` + repeat("a ", 1<<22) + `];`,
	}
}

func scriptExplosions() map[string]string {
	function := func(body string) string { return "export function f() {" + body + "}" }
	return map[string]string{
		"endless loop.fs":        function(`while (true) {}`),
		"caught limit.fs":        function(`while (true) { try { while (true) {} } catch {} }`),
		"deep recursion.fs":      function(`return f();`),
		"wide recursion.fs":      `function g(n) { return n < 1 ? 1 : g(n - 1) + g(n - 1); }` + function(`return g(99);`),
		"doubling string.fs":     function(`var s = "a"; while (true) { s = s ~ s; }`),
		"growing array.fs":       function(`var a = []; while (true) { a = append(a, 1); }`),
		"growing map.fs":         function(`var m = {}; for (var i = 0; true; i += 1) { m[i] = [i]; }`),
		"garbage.fs":             function(`while (true) { var a = [[1], [2], {"a": [3]}]; }`),
		"printed tree.fs":        function(`var a = [1]; for (var i = 0; i < 99; i += 1) { a = [a, a]; } return "" ~ a;`),
		"deep recursion.edl":     "define go\n\tgo\ngo\n",
		"wide recursion.edl":     "define go (\\d+)\n\tif lt(0, $1)\n\t\tgo minus($1, 1)\n\t\tgo minus($1, 1)\ngo 99\n",
		"wide text.edl":          "define go x(x*)\n\tgo $1\n\tgo $1\ngo " + strings.Repeat("x", 99) + "\n",
		"doubling text.edl":      "define go (x+)\n\tgo $1$1\ngo x\n",
		"squaring number.edl":    "define go (\\d+)$\n\tgo times($1, $1)\ngo 9\n",
		"catastrophic regex.edl": "define (a*)*\\1b\n\tc\n" + strings.Repeat("a", 200) + "\n",
	}
}

func xmlExplosions() map[string]string {
	const many = 50_000
	program := func(body string) string {
		return `<xgridfit xmlns="http://xgridfit.sourceforge.net/Xgridfit2">` + body + `</xgridfit>`
	}
	return map[string]string{
		"doubling macros.xgf": program(doubling(`<mo nm="m0"/>`, `<mo nm="m%d"><callm nm="m%[2]d"/><callm nm="m%[2]d"/></mo>`) + `<prep><callm nm="m60"/></prep>`),
		"many parameters.xgf": program(`<mo nm="m">` + strings.Repeat(`<pm nm="p"/>`, many) + `</mo><prep><callm nm="m">` +
			strings.Repeat(`<wpm nm="q" val="1"/>`, many) + `</callm></prep>`),
		"many extensions.xml": `<classes><class name="c" exts="` + strings.Repeat(".a ", many) + `">` + strings.Repeat("a ", many) + `</class></classes>`,
	}
}

// Each explosion ends in one located error, under a cap on memory. One that hangs
// meets the time-out of go test.
func TestExplosionsEnd(t *testing.T) {
	if testing.Short() {
		t.Skip("each case runs up to a limit")
	}
	const capKiB, longest = 3 << 19, 6000
	located := regexp.MustCompile(`(?m)^[^:\n]+:\d+:\d+: error: .*(\[limit|too large .* \[hint)\]$`)
	cases := macroExplosions()
	maps.Copy(cases, plainExplosions())
	maps.Copy(cases, scriptExplosions())
	maps.Copy(cases, xmlExplosions())
	for name, text := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			command := exec.Command("sh", "-c", fmt.Sprintf("ulimit -d %d; exec fealty %s", capKiB, writeExplosion(t, dir, filepath.Ext(name), text)))
			command.Dir = dir
			output, _ := command.CombinedOutput()
			used := command.ProcessState.SysUsage().(*syscall.Rusage)
			t.Logf("%v of processor time, %d MiB", command.ProcessState.UserTime()+command.ProcessState.SystemTime(), used.Maxrss>>10)
			if command.ProcessState.ExitCode() != exitFault || len(output) > longest ||
				!located.Match(output) || strings.Count(string(output), ": error: ") != 1 {
				t.Errorf("%v, with %d bytes of messages:\n%.900s", command.ProcessState, len(output), output)
			}
		})
	}
}

// writeExplosion writes text, as feature code unless it has an extension, and returns the call that reads it.
func writeExplosion(t *testing.T, dir, extension, text string) (call string) {
	t.Helper()
	call = "check main.fea in.ttf"
	write := func(name, text string) { put(t, filepath.Join(dir, name), []byte(text)) }
	switch write("module"+extension, text); extension {
	case ".fs":
		text = `load("module.fs", "m"); m.f()`
	case ".edl":
		text = `load("module.edl", "m");`
	case ".xgf":
		call = "hint module.xgf in.ttf"
	case ".xml":
		text, call = "", call+" --feax --ufo in.ufo --classfile module.xml"
		write("in.ufo/metainfo.plist", "<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>")
		write("in.ufo/glyphs/contents.plist", "<plist><dict/></plist>")
	}
	write("main.fea", text)
	write("in.ttf", string(testfont.Standard().Bytes()))
	write("long.fea", strings.Repeat(" ", 1<<20))
	write("d0.fea", "")
	for i := range 40 {
		write(fmt.Sprintf("d%d.fea", i+1), strings.Repeat(fmt.Sprintf("include(d%d.fea);", i), 2))
	}
	return call
}
