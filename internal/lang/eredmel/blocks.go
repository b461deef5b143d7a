package eredmel

import (
	"strings"
	"unicode"

	"github.com/fealty/fealty/internal/source"
)

// line is one that is not blank, without its indentation.
type line struct {
	Text
	level int
}

func (l line) isComment() bool { return l.s[0] == '#' }

// block is a line and the deeper lines after it.
type block []line

// readLines takes one indentation to be a tab, or the greatest number of spaces
// that divides those at the start of every line.
func readLines(file *source.File) (lines []line) {
	var spaces []int
	unit := 0
	for t := verbatim(file.Whole()); t.s != ""; {
		end := strings.IndexAny(t.s, "\r\n")
		if end < 0 {
			end = len(t.s)
		}
		content := strings.TrimLeftFunc(t.s[:end], unicode.IsSpace)
		start := end - len(content)
		if content = strings.TrimRightFunc(content, unicode.IsSpace); content != "" {
			tabs := strings.Count(t.s[:start], "\t")
			count := len([]rune(t.s[:start])) - tabs
			lines, spaces = append(lines, line{t.slice(start, start+len(content)), tabs}), append(spaces, count)
			for count > 0 && content[0] != '#' {
				unit, count = count, unit%count
			}
		}
		t = t.slice(min(end+1, len(t.s)), len(t.s))
	}
	for i := range lines {
		lines[i].level += spaces[i] / max(unit, 1)
	}
	return lines
}

// splitLines reads a text whose indentation is tabs.
func splitLines(t Text) (lines []line) {
	for _, l := range t.lines() {
		if trimmed := l.trim(); trimmed.s != "" {
			lines = append(lines, line{trimmed, len(l.s) - len(strings.TrimLeft(l.s, "\t"))})
		}
	}
	return lines
}

// joinLines indents each line by what it is deeper than base.
func joinLines(lines []line, base int) Text {
	if len(lines) == 1 && lines[0].level <= base {
		return lines[0].Text
	}
	var b builder
	for i, l := range lines {
		if i > 0 {
			b.addBlanks("\n")
		}
		b.addBlanks(strings.Repeat("\t", max(0, l.level-base)))
		b.add(l.Text, nil)
	}
	return b.text()
}

// wordGaps may follow a keyword. Text pasted from a web page has no-break spaces.
const wordGaps = " \t\u00a0"

// cutBlock takes the first block off lines. A comment neither has a block nor ends one.
func cutBlock(lines []line) (block, []line) {
	end := 1
	for i := 1; i < len(lines) && !lines[0].isComment(); i++ {
		if lines[i].level > lines[0].level {
			end = i + 1
		} else if !lines[i].isComment() {
			break
		}
	}
	return lines[:end], lines[end:]
}

// body returns the lines after the first, as a text that starts without indentation.
func (b block) body() Text {
	for _, l := range b[1:] {
		if !l.isComment() {
			return joinLines(b[1:], l.level)
		}
	}
	return joinLines(b[1:], b[0].level+1)
}

// keyword returns the first word of the block, and the rest of its line.
func (b block) keyword() (string, Text) {
	end := strings.IndexAny(b[0].s, wordGaps)
	if end < 0 {
		end = len(b[0].s)
	}
	start := len(b[0].s) - len(strings.TrimLeft(b[0].s[end:], wordGaps))
	return b[0].s[:end], b[0].slice(start, len(b[0].s)).trim()
}

// cutID takes off a first word of capitals, digits and underscores, if more follows.
func cutID(t Text) (string, Text) {
	rest := strings.TrimLeft(t.s, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
	if end := len(t.s) - len(rest); end > 0 && rest != "" && (rest[0] == ' ' || rest[0] == '\t') {
		return t.s[:end], t.slice(end, len(t.s)).trim()
	}
	return "", t
}

func isNamePart(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// nameLength returns that of the name that s starts with.
func nameLength(s string) (n int) {
	for n < len(s) && isNamePart(s[n]) && (n > 0 || s[0] > '9') {
		n++
	}
	return n
}
