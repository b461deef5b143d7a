package main

// Each testdata/script/*.txtar is a testscript with these further commands:
//
//	fealty ARGUMENT...
//		runs the program.
//	status N fealty ARGUMENT...
//		runs it, and expects the exit status N.
//	font FILE [GLYPH[=ADVANCE]...] [TAG:MIN:DEFAULT:MAX...]
//		writes a font with those glyphs and axes, or else testfont.Standard.
//	shape FILE [OPTION...] 'GLYPH...' 'EXPECTED'
//		shapes glyphs; see shape.ParseOptions and shape.Run.Compare.
//	table FILE TAG...
//		expects the font to have those tables, or after ! none of them.
//	mode FILE OCTAL
//		expects those permissions.
//	edl NAME [FLAG...]
//		expects NAME.edl, and its preprocessed form, to print NAME.out.

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fealty": main}) }

func TestScripts(t *testing.T) { runScripts(t, "testdata/script") }

func runScripts(t *testing.T, dir string) {
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each run takes a second
			env.Setenv("JAVA_HOME", os.Getenv("JAVA_HOME"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": plain(2, statusCommand),
			"font":   plain(1, fontCommand),
			"shape":  plain(3, shapeCommand),
			"mode":   plain(2, modeCommand),
			"table":  tableCommand,
			"edl":    plain(1, edlCommand),
		},
	})
}

// plain makes a command that cannot be negated, and needs some arguments.
func plain(least int, run func(*testscript.TestScript, []string)) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, negated bool, arguments []string) {
		if negated || len(arguments) < least {
			ts.Fatalf("this command takes no !, and at least %d arguments", least)
		}
		run(ts, arguments)
	}
}

func statusCommand(ts *testscript.TestScript, arguments []string) {
	status := 0
	err := ts.Exec(arguments[1], arguments[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(status) != arguments[0] {
		ts.Fatalf("the exit status is %d", status)
	}
}

func fontCommand(ts *testscript.TestScript, arguments []string) {
	f := testfont.Font{Advances: map[string]int{}}
	if len(arguments) == 1 {
		f = testfont.Standard()
	}
	for _, word := range arguments[1:] {
		var err error
		if tag, limits, isAxis := strings.Cut(word, ":"); isAxis {
			axis := testfont.Axis{Tag: tag}
			_, err = fmt.Sscanf(limits, "%g:%g:%g", &axis.Min, &axis.Default, &axis.Max)
			f.Axes = append(f.Axes, axis)
		} else {
			name, advance, given := strings.Cut(word, "=")
			if f.Glyphs = append(f.Glyphs, name); given {
				f.Advances[name], err = strconv.Atoi(advance)
			}
		}
		ts.Check(err)
	}
	ts.Check(os.WriteFile(ts.MkAbs(arguments[0]), f.Bytes(), 0o666))
}

func shapeCommand(ts *testscript.TestScript, arguments []string) {
	last := len(arguments) - 1
	shaper, err := shape.New([]byte(ts.ReadFile(arguments[0])))
	ts.Check(err)
	options, err := shape.ParseOptions(arguments[1 : last-1]...)
	ts.Check(err)
	shaped, err := shaper.Glyphs(strings.Fields(arguments[last-1]), options)
	ts.Check(err)
	ts.Check(shaped.Compare(arguments[last]))
}

func modeCommand(ts *testscript.TestScript, arguments []string) {
	info, err := os.Stat(ts.MkAbs(arguments[0]))
	ts.Check(err)
	if mode := fmt.Sprintf("%o", info.Mode().Perm()); mode != arguments[1] {
		ts.Fatalf("the mode is %s", mode)
	}
}

func tableCommand(ts *testscript.TestScript, negated bool, arguments []string) {
	if len(arguments) < 2 {
		ts.Fatalf("usage: table FILE TAG...")
	}
	f, err := font.Parse([]byte(ts.ReadFile(arguments[0])))
	ts.Check(err)
	for _, tag := range arguments[1:] {
		if present := f.Table(tag) != nil; present == negated {
			ts.Fatalf("the font has %s: %t", tag, present)
		}
	}
}
