package eredmel

import (
	"slices"
	"strings"
)

// context is how lines are run.
type context struct {
	strict bool   // a line that matches nothing is an error
	file   string // that the paths of natives are relative to
}

func (c context) lenient() context { return context{file: c.file} }

// leaving is what break panics with.
type leaving struct{}

func (in *Interpreter) descend(at Text) {
	// A macro's body has blocks and arguments in it, which take the Go stack too.
	if in.depth++; in.depth > 16*maxDepth {
		fail(at, ErrDepth)
	}
}

// run returns what lines expand to.
func (in *Interpreter) run(lines []line, c context) (out []line) {
	for len(lines) > 0 {
		var b block
		b, lines = cutBlock(lines)
		in.spend(b[0].Text, 40+len(b))
		switch keyword, rest := in.statementOf(b); keyword {
		case "#":
			if in.config.Hosted {
				out = append(out, line{b[0].Text, 0})
			}
		case "define":
			in.define(b, rest, c)
		case "native":
			in.defineNative(parseNative(b, rest, c.file), b[0].Text)
		case "undefine":
			in.undefine(rest)
		case "if":
			var s ifStatement
			s, lines = parseIf(b, rest, lines)
			out = append(out, in.runIf(s, c)...)
		case "do":
			in.runDo(b, c)
		case "break":
			if in.doBlocks == 0 {
				failf(b[0].Text, "break must be inside a do block")
			}
			in.breaking = true
			panic(leaving{})
		default:
			out = append(out, in.call(b, c)...)
		}
	}
	return out
}

// statementOf returns the keyword of a statement or nothing for a call, and refuses one that is malformed or misplaced.
func (in *Interpreter) statementOf(b block) (string, Text) {
	switch keyword, rest := b.keyword(); {
	case b[0].isComment():
		return "#", rest
	case keyword == "replace":
		failf(b[0].Text, "replace may stand only at the start of a source file, among its imports and natives")
	case keyword == "native" && in.depth > 0:
		failf(b[0].Text, "native may stand only outside all blocks")
	case keyword == "import":
		failf(b[0].Text, "import may stand only in a source file, outside all blocks")
	case b[0].s == "else", b[0].s == "then":
		failf(b[0].Text, "%s must follow the block of an if, at the same indentation", keyword)
	case keyword == "undefine", b[0].s == "break":
		if noBody(b); keyword == "undefine" && rest.s == "" {
			failf(b[0].Text, "an ID must follow undefine")
		}
		return keyword, rest
	case in.config.Hosted && strings.HasPrefix(rest.s, "(") && (keyword == "if" || keyword == "define") && isHostCall(rest.s):
	case keyword == "define", keyword == "native", keyword == "if", b[0].s == "do":
		return keyword, rest
	}
	return "", Text{}
}

// isHostCall recognises "(…) {", which follows the name of a call in the host's language.
func isHostCall(rest string) bool {
	end := closingParenthesis(rest, 0, '"', nil)
	return end > 0 && strings.HasPrefix(strings.TrimLeft(rest[end:], " \t"), "{") && rest[end] != '{'
}

func noBody(b block) {
	if i := slices.IndexFunc(b[1:], func(l line) bool { return !l.isComment() }); i >= 0 {
		failf(b[i+1].Text, "this line is indented, but the statement before it takes no block")
	}
}

// check is run for faults of form only. It does not look into macros' bodies, which captures may change.
func (in *Interpreter) check(lines []line) {
	for len(lines) > 0 {
		var b block
		b, lines = cutBlock(lines)
		keyword, rest := in.statementOf(b)
		switch in.descend(b[0].Text); keyword {
		case "define":
			if _, rest = cutID(rest); variableName(rest.s) == "" {
				in.newMacro(b, rest, false)
			} else {
				in.check(b[1:])
			}
		case "native":
			parseNative(b, rest, "")
		case "if":
			var s ifStatement
			s, lines = parseIf(b, rest, lines)
			for _, part := range [][]line{s.condition, s.then, s.otherwise} {
				in.check(part)
			}
		case "do":
			in.check(b[1:])
		}
		in.depth--
	}
}

// variableName returns the name in {name}, if s is just that.
func variableName(s string) string {
	if len(s) > 2 && s[0] == '{' && s[1+nameLength(s[1:]):] == "}" {
		return s[1 : len(s)-1]
	}
	return ""
}

func (in *Interpreter) define(b block, rest Text, c context) {
	id, rest := cutID(rest)
	if name := variableName(rest.s); name != "" {
		value := in.value(b[1:], c)
		in.identify(id, "{"+name+"}", func() { delete(in.variables, name) })
		in.variables[name] = value
		return
	}
	m := in.newMacro(b, rest, false)
	in.spend(rest, len(in.macros))
	in.identify(id, "", func() { in.macros = slices.DeleteFunc(in.macros, func(other *macro) bool { return other == m }) })
	in.macros = append(in.macros, m)
}

// definition is what an ID stands for.
type definition struct {
	key    string // the variable or native that it sets, if any
	remove func()
}

// identify gives a definition an ID, unless that is empty, in place of what had it.
// Another ID for the same key lapses, but a new value without an ID keeps the old ID.
func (in *Interpreter) identify(id, key string, remove func()) {
	if old, ok := in.ids[id]; ok {
		old.remove()
		delete(in.idOfKey, old.key)
	}
	if other, ok := in.idOfKey[key]; ok && id != "" {
		delete(in.ids, other)
	}
	if id == "" {
		return
	}
	if in.ids[id] = (definition{key, remove}); key != "" {
		in.idOfKey[key] = id
	}
}

func (in *Interpreter) undefine(id Text) {
	old, ok := in.ids[id.s]
	if !ok {
		failf(id, "nothing is defined with the ID %.60s", id.s)
	}
	old.remove()
	delete(in.ids, id.s)
	delete(in.idOfKey, old.key)
}

// value runs lines, and returns what they expand to without comments.
func (in *Interpreter) value(lines []line, c context) Text {
	return joinLines(slices.DeleteFunc(in.runBlock(lines, c), line.isComment), 0)
}

func (in *Interpreter) runBlock(lines []line, c context) []line {
	if len(lines) == 0 {
		return nil
	}
	in.descend(lines[0].Text)
	defer func() { in.depth-- }()
	return in.run(lines, c)
}

type ifStatement struct{ condition, then, otherwise []line }

// parseIf takes the then and else blocks off the lines that follow.
func parseIf(b block, condition Text, lines []line) (s ifStatement, rest []line) {
	next := func(keyword string) (body []line, found bool) {
		i := slices.IndexFunc(lines, func(l line) bool { return !l.isComment() })
		if i < 0 || lines[i].s != keyword || lines[i].level != b[0].level {
			return nil, false
		}
		body, lines = cutBlock(lines[i:])
		return body[1:], true
	}
	s.condition, s.then = []line{{condition, 0}}, b[1:]
	if condition.s == "" {
		var found bool
		if s.condition = b[1:]; len(s.condition) == 0 {
			failf(b[0].Text, "a condition must follow if, on its line or indented below it")
		} else if s.then, found = next("then"); !found {
			failf(b[0].Text, "then must follow the block of this condition")
		}
	}
	s.otherwise, _ = next("else")
	return s, lines
}

func (in *Interpreter) runIf(s ifStatement, c context) []line {
	if in.truth(s.condition[0].Text, in.value(s.condition, c.lenient()).s) {
		return in.runBlock(s.then, c)
	}
	return in.runBlock(s.otherwise, c)
}

func (in *Interpreter) truth(at Text, value string) bool {
	if value = in.unquoted(value); value != "true" && value != "false" {
		failf(at, "a condition must be true or false, not %.60q", value)
	}
	return value == "true"
}

func (in *Interpreter) runDo(b block, c context) {
	in.doBlocks++
	defer func() {
		// To recover an error and raise it again at each level would take quadratic time.
		if in.doBlocks--; in.breaking {
			in.breaking, _ = false, recover()
		}
	}()
	in.runBlock(b[1:], c)
}
