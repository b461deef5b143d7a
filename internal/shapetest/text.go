package shapetest

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// lineWidth is where rows of glyphs wrap.
const lineWidth = 100

// Lines describes each test that failed, was updated or cannot run, and then counts them all.
// The lines may hold any character of the user's.
func (all *Results) Lines() (lines []string) {
	for _, r := range all.results {
		if !r.failed() && !r.updated && r.unsupported == "" {
			continue
		}
		heading := fmt.Sprintf("%s:%d: %s: %q", all.suite.name, r.line, r.status(), r.input)
		lines = append(lines, strings.Join(append([]string{heading}, r.settings...), " "))
		for _, remark := range r.remarks() {
			lines = append(lines, "  "+remark)
		}
		if r.differs() {
			lines = append(lines, rows(align(r.want, r.got))...)
		} else if !r.skipped {
			lines = append(lines, "  actual    "+strings.Join(r.got, "  "))
		}
	}
	return append(lines, all.summary())
}

func (r *result) remarks() (remarks []string) {
	if r.note != "" {
		remarks = append(remarks, "note: "+r.note)
	}
	if r.unsupported != "" {
		remarks = append(remarks, r.unsupported)
	}
	if r.forbidden != nil {
		remarks = append(remarks, "forbidden: "+strings.Join(r.forbidden, " "))
	}
	return remarks
}

func rows(columns []column) (lines []string) {
	for len(columns) > 0 {
		want, got, marks := "  expected", "  actual  ", "          "
		for first := true; len(columns) > 0; columns, first = columns[1:], false {
			c, mark := columns[0], " "
			width := max(utf8.RuneCountInString(c.want), utf8.RuneCountInString(c.got))
			if !first && len(marks)+2+width > lineWidth {
				break
			}
			if c.want != c.got {
				mark = "^"
			}
			want += fmt.Sprintf("  %-*s", width, c.want)
			got += fmt.Sprintf("  %-*s", width, c.got)
			marks += "  " + strings.Repeat(mark, width)
		}
		for _, line := range []string{want, got, marks} {
			if line = strings.TrimRight(line, " "); line != "" {
				lines = append(lines, line)
			}
		}
	}
	return lines
}
