package eredmel

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

type signature struct {
	name      string
	arguments int
}

// nativeStatement = "native" [ID] name "(" count ")" ["from" path]
type nativeStatement struct {
	signature
	id, path string
}

func parseNative(b block, rest Text, file string) (n nativeStatement) {
	noBody(b)
	n.id, rest = cutID(rest)
	n.name = rest.s[:nameLength(rest.s)]
	after, opened := strings.CutPrefix(rest.s[len(n.name):], "(")
	count, after, closed := strings.Cut(after, ")")
	arguments, err := strconv.ParseUint(strings.TrimSpace(count), 10, 8)
	path, elsewhere := strings.CutPrefix(after, " from ")
	if n.name == "" || !opened || !closed || err != nil || after != "" && (!elsewhere || !strings.HasSuffix(path, ".java")) {
		failf(b[0].Text, "expected a name and a number of arguments, as in native upper(1)")
	}
	if n.arguments, n.path = int(arguments), strings.TrimSuffix(file, filepath.Ext(file))+".java"; elsewhere {
		n.path = resolve(path, file)
	}
	return n
}

func (in *Interpreter) defineNative(n nativeStatement, at Text) {
	function := in.systemFunction(n.signature)
	if function == nil {
		var err error
		if function, err = in.config.LoadNative(n.path, n.name, n.arguments); err != nil {
			fail(at, err)
		}
	}
	in.identify(n.id, fmt.Sprint(n.signature), func() { delete(in.natives[n.name], n.arguments) })
	if in.natives[n.name] == nil {
		in.natives[n.name] = map[int]Native{}
	}
	in.natives[n.name][n.arguments] = function
}

// functionCall is name(arguments) in a text.
type functionCall struct {
	name       string
	start, end int
	commas     []int // with the parentheses
}

func (in *Interpreter) hasNativeCall(t Text) bool {
	found, ok := in.firstCall(t, len(t.s))
	return ok && found.start == 0
}

// firstCall finds the leftmost call of a system or native function that starts before limit, outside quotations.
func (in *Interpreter) firstCall(t Text, limit int) (functionCall, bool) {
	for at := 0; at < limit; at++ {
		if t.s[at] == in.quote() {
			if end, closed := quotationEnd(t.s, at); closed {
				at = end - 1
			}
			continue
		}
		length := nameLength(t.s[at:])
		if length == 0 || at > 0 && (isNamePart(t.s[at-1]) || strings.IndexByte(`.$@\`, t.s[at-1]) >= 0) {
			continue
		}
		c := functionCall{name: t.s[at : at+length], start: at}
		if at += length - 1; !strings.HasPrefix(t.s[at+1:], "(") || systemArguments(c.name) < 0 && len(in.natives[c.name]) == 0 {
			continue
		}
		in.spend(t, len(t.s)/4)
		if c.end = closingParenthesis(t.s, at+1, in.quote(), &c.commas); c.end > 0 {
			return c, true
		}
	}
	return functionCall{}, false
}

// closingParenthesis returns the offset after the one that closes that at open, or
// zero. It notes both, and the commas directly between them.
func closingParenthesis(s string, open int, quote byte, commas *[]int) int {
	for at, depth := open, 0; at < len(s); at++ {
		switch c := s[at]; {
		case c == quote:
			if end, closed := quotationEnd(s, at); closed {
				at = end - 1
			}
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || depth > 1 && (c == ']' || c == '}'):
			depth--
		}
		if commas != nil && (at == open || depth == 0 || depth == 1 && s[at] == ',') {
			*commas = append(*commas, at)
		}
		if depth == 0 {
			return at + 1
		}
	}
	return 0
}

// invoke expands each argument fully, and calls the function.
func (in *Interpreter) invoke(found functionCall, t Text, c context) Text {
	whole := t.slice(found.start, found.end)
	var args []string
	for i := 1; i < len(found.commas); i++ {
		if arg := t.slice(found.commas[i-1]+1, found.commas[i]).trim(); arg.s != "" || len(found.commas) > 2 {
			args = append(args, in.unquoted(in.argument(arg, c).s))
		}
	}
	function := in.natives[found.name][len(args)]
	if function == nil {
		function = in.systemFunction(signature{found.name, len(args)})
	}
	if function == nil {
		failf(whole, "%s does not take this number of arguments (%d)", found.name, len(args))
	}
	result, err := function(args)
	if err != nil {
		fail(whole, fmt.Errorf("%s: %w", found.name, err))
	}
	in.made(whole, len(result), 1)
	return madeAt(strings.ReplaceAll(result, "\r\n", "\n"), whole.origin())
}

// argument is a call even if it starts with a statement's keyword.
func (in *Interpreter) argument(t Text, c context) Text {
	lines := splitLines(t)
	if len(lines) == 0 || lines[0].isComment() {
		return t
	}
	in.descend(t)
	defer func() { in.depth-- }()
	return joinLines(slices.DeleteFunc(in.call(lines, c.lenient()), line.isComment), 0)
}
