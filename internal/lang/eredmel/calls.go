package eredmel

import (
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
)

// call expands a block that is no statement. In order it tries a function call or a
// macro that is the whole block, then the leftmost of each that starts in its first line.
func (in *Interpreter) call(b block, c context) []line {
	t := in.withVariables(joinLines(in.withoutComments(b), b[0].level)).trim()
	changed := false
	for t.s != "" {
		in.spend(t, 40+len(t.s)/4)
		firstLine, _, _ := strings.Cut(t.s, "\n")
		found, isCall := in.firstCall(t, len(firstLine))
		if isCall && found.start == 0 && found.end == len(t.s) {
			return splitLines(in.invoke(found, t, c))
		}
		subject := in.subject(t)
		if m, match := in.wholeMatch(subject); m != nil {
			return in.expand(m, match, t, c)
		}
		var result Text
		if isCall {
			result = in.invoke(found, t, c)
		} else if m, match := in.firstMatch(subject, len(firstLine)); m != nil {
			found.start, found.end = match.Span(0)
			result = joinLines(in.expand(m, match, t, c.lenient()), 0)
		} else {
			break
		}
		var next builder
		next.add(t.slice(0, found.start), nil)
		in.splice(&next, result)
		next.add(t.slice(found.end, len(t.s)), nil)
		in.made(t, len(result.s)+len(t.s)/16, len(next.runs)/4)
		t, changed = next.text().trim(), true
	}
	// The lines below have not been run, so they may set the variables that they use.
	if header := in.withVariables(in.withoutComments(b[:1])[0].Text); !changed && !strings.Contains(header.s, "\n") {
		return in.passOn(append(splitLines(header), b[1:]...), min(1, len(strings.TrimSpace(header.s))), c)
	}
	lines := splitLines(t)
	return in.passOn(lines, min(1, len(lines)), c)
}

// passOn gives the first lines, which match nothing, as they are, and runs the others.
func (in *Interpreter) passOn(lines []line, unmatched int, c context) (out []line) {
	for _, l := range lines[:unmatched] {
		if c.strict && !in.isValue(l.s) {
			failf(l.Text, "no macro matches %.60q", l.s)
		}
		out = append(out, line{l.Text, 0})
	}
	rest := lines[unmatched:]
	deeper := min(unmatched, len(rest))
	if deeper > 0 && rest[0].level == 0 {
		deeper = 0
	}
	for _, l := range in.runBlock(rest, c) {
		out = append(out, line{l.Text, l.level + deeper})
	}
	return out
}

func (in *Interpreter) expand(m *macro, match *regex.Match, t Text, c context) []line {
	if in.expansions++; in.expansions > maxDepth {
		fail(t.slice(match.Span(0)), ErrDepth)
	}
	defer func() { in.expansions-- }()
	return in.runBlock(splitLines(in.instantiate(m, match, t)), c)
}

// withoutComments leaves a block's own comments out of what macros match.
func (in *Interpreter) withoutComments(b block) []line {
	kept := make([]line, 0, len(b))
	for _, l := range b {
		if l.isComment() {
			continue
		}
		for i, quoted := 0, false; in.config.Hosted && i < len(l.s); i++ {
			if quoted = quoted != (l.s[i] == '"'); l.s[i] == '#' && !quoted {
				l.Text = l.slice(0, i).trim()
			}
		}
		kept = append(kept, l)
	}
	return kept
}

// withVariables replaces each {name} that is defined. In a host's text, ${name} is the host's.
func (in *Interpreter) withVariables(t Text) Text {
	var b builder
	done := 0
	for at := 0; at < len(t.s) && len(in.variables) > 0; at++ {
		if t.s[at] != '{' || in.config.Hosted && at > 0 && t.s[at-1] == '$' {
			continue
		}
		end := at + 1 + nameLength(t.s[at+1:])
		if value, ok := in.variables[t.s[at+1:end]]; ok && strings.HasPrefix(t.s[end:], "}") {
			in.made(t, len(value.s), 2)
			b.add(t.slice(done, at), nil)
			in.splice(&b, madeAt(value.s, t.slice(at, end+1).origin()))
			done = end + 1
		}
	}
	if done == 0 {
		return t
	}
	b.add(t.slice(done, len(t.s)), nil)
	return b.text()
}

func (in *Interpreter) quote() byte {
	if in.config.Hosted {
		return '"'
	}
	return '\''
}

// quotationEnd returns the offset after the quotation at start, or the end of s.
func quotationEnd(s string, start int) (end int, closed bool) {
	for at := start + 1; at < len(s); at++ {
		if s[at] == s[start] {
			return at + 1, true
		} else if s[at] == '\\' && s[start] == '\'' {
			at++
		}
	}
	return len(s), false
}

func (in *Interpreter) isQuotation(s string) bool {
	if s == "" || s[0] != '\'' && s[0] != in.quote() {
		return false
	}
	end, closed := quotationEnd(s, 0)
	return closed && end == len(s)
}

// unquoted returns the text of a value.
func (in *Interpreter) unquoted(s string) string {
	if s = strings.TrimSpace(s); !in.isQuotation(s) {
		return s
	} else if s[0] == '"' || !strings.Contains(s, `\`) {
		return s[1 : len(s)-1]
	}
	return strings.NewReplacer(`\'`, `'`, `\\`, `\`).Replace(s[1 : len(s)-1])
}

func (in *Interpreter) isValue(s string) bool {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(s, "-"), ".")
	return s == "true" || s == "false" || in.isQuotation(s) || whole != "" && strings.Trim(whole+fraction, "0123456789") == ""
}
