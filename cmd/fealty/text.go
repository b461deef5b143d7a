package main

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/fealty/fealty"
)

// warningsPerCode is how many warnings of one kind are shown without -v.
const warningsPerCode = 10

// style is the parameters of a terminal's escape sequence.
type style string

const (
	styleBold    style = "1"
	styleError   style = "1;31"
	styleWarning style = "1;35"
	styleNote    style = "1;36"
)

// printer writes diagnostics for people.
type printer struct {
	out             io.Writer
	colour, verbose bool
}

func printText(diagnostics []fealty.Diagnostic, verbose bool) {
	if len(diagnostics) == 0 {
		return
	}
	out := bufio.NewWriter(os.Stderr)
	printer{out, showsColour(os.Stderr), verbose}.all(diagnostics)
	_ = out.Flush() // there is nowhere to report a failure
}

func showsColour(file *os.File) bool {
	if os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	// The old Windows console prints escape sequences as text.
	if runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == "" {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}

func (p printer) all(diagnostics []fealty.Diagnostic) {
	warnings := map[string]int{}
	for _, d := range diagnostics {
		if d.Severity == fealty.SeverityWarning && !p.verbose {
			if warnings[d.Code]++; warnings[d.Code] > warningsPerCode {
				continue
			}
		}
		p.diagnostic(d)
	}
	for _, code := range slices.Sorted(maps.Keys(warnings)) {
		if hidden := warnings[code] - warningsPerCode; hidden > 0 {
			fmt.Fprintf(p.out, "fealty: %d more [%s] not shown; -v shows every warning\n", hidden, code)
		}
	}
}

func (p printer) diagnostic(d fealty.Diagnostic) {
	accent := styleError
	if d.Severity == fealty.SeverityWarning {
		accent = styleWarning
	}
	p.located(d.Place, accent, string(d.Severity), d.Message+" ["+d.Code+"]")
	for _, step := range d.Trail {
		fmt.Fprintf(p.out, "  %s\n", printable(step.Message+" "+step.Place.String()))
	}
	for _, note := range d.Notes {
		if note.Place == (fealty.Place{}) {
			label := p.paint(styleNote, "note:")
			for line := range strings.SplitSeq(note.Message, "\n") {
				fmt.Fprintf(p.out, "  %s %s\n", label, printable(line))
				label = "     "
			}
		} else {
			p.located(note.Place, styleNote, "note", note.Message)
		}
	}
}

func (p printer) located(place fealty.Place, accent style, label, message string) {
	where := printable(place.String()) + ":"
	fmt.Fprintln(p.out, p.paint(styleBold, where), p.paint(accent, label+":"), printable(message))
	if place.Start.Line > 0 {
		line, indent, marks := excerpt(place)
		fmt.Fprintf(p.out, "    %s\n    %*s%s\n", line, indent, "", p.paint(accent, marks))
	}
}

func (p printer) paint(s style, text string) string {
	if !p.colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
