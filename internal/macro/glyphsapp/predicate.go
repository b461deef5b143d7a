package glyphsapp

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/macro/module"
)

const maxNesting = 100

// stepsToCompare is how many steps of a script take as long as one comparison.
const stepsToCompare = 4

// test is a predicate on a glyph ID.
type test func(glyph int) bool

// parser reads the part of NSPredicate's language that Glyphs documents. After
// a fault it is at the end, and the tests that it returns must not be run.
type parser struct {
	catalog     *Catalog
	host        *module.Host
	token, rest string
	depth       int
	err         error
}

func (p *parser) next() {
	text := strings.TrimSpace(p.rest)
	length := wordLength(text)
	switch {
	case length > 0 || text == "":
	case text[0] == '"' || text[0] == '\'':
		length = max(1, strings.IndexByte(text[1:], text[0])+2)
	case len(text) > 1 && slices.Contains([]string{"==", "!=", "<>", "<=", "=<", ">=", "=>", "&&", "||"}, text[:2]):
		length = 2
	default:
		length = 1
	}
	p.token, p.rest = text[:length], text[length:]
}

func (p *parser) accept(words ...string) bool {
	found := slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(w, p.token) })
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(sign string) {
	if !p.accept(sign) {
		p.expected(`"` + sign + `"`)
	}
}

func (p *parser) check(err error) {
	if err != nil && p.err == nil {
		p.err, p.token, p.rest = err, "", ""
	}
}

func (p *parser) expected(what string) {
	p.check(fmt.Errorf("expected %s, found %.40s", what, cmp.Or(p.token+p.rest, "the end")))
}

// or = and {("OR" | "||") and}
func (p *parser) or() test {
	tests := []test{p.and()}
	for p.accept("or", "||") {
		tests = append(tests, p.and())
	}
	return func(g int) bool { return slices.ContainsFunc(tests, func(t test) bool { return t(g) }) }
}

// and = not {("AND" | "&&") not}
func (p *parser) and() test {
	tests := []test{p.not()}
	for p.accept("and", "&&") {
		tests = append(tests, p.not())
	}
	return func(g int) bool { return !slices.ContainsFunc(tests, func(t test) bool { return !t(g) }) }
}

// not = ("NOT" | "!") not | "(" or ")" | comparison
func (p *parser) not() test {
	defer func() { p.depth-- }()
	if p.depth++; p.depth > maxNesting {
		p.check(fmt.Errorf("the predicate is nested more than %d deep", maxNesting))
	}
	switch {
	case p.accept("not", "!"):
		inner := p.not()
		return func(g int) bool { return !inner(g) }
	case p.accept("("):
		inner := p.or()
		p.expect(")")
		return inner
	}
	return p.comparison()
}

// comparison = attribute operator (value | "{" value {"," value} "}") | value "IN" attribute
func (p *parser) comparison() test {
	var attribute, operator string
	var wanted []string
	if p.atString() {
		operator, wanted = "contains", []string{p.value()}
		p.expect("in")
		attribute = p.attribute()
	} else {
		attribute = p.attribute()
		operator = strings.ToLower(p.token)
		switch {
		case p.accept("in", "between"):
			p.expect("{")
			for more := true; more; more = p.accept(",") {
				wanted = append(wanted, p.value())
			}
			p.expect("}")
		case p.accept("==", "=", "!=", "<>", "<", "<=", "=<", ">", ">=", "=>", "beginswith", "endswith", "contains", "like", "matches"):
			wanted = []string{p.value()}
		default:
			p.expected("an operator such as == or endswith")
		}
	}
	if p.err != nil {
		return nil
	}
	values, err := p.catalog.values(p.host.Font, attribute)
	p.check(err)
	holds, ifAbsent := p.operator(attribute, operator, wanted), operator == "!=" || operator == "<>"
	return func(g int) bool {
		if p.host.Steps -= stepsToCompare * len(wanted); p.host.Steps < 0 {
			p.check(regex.ErrBudget)
		}
		if values[g] == "" {
			return ifAbsent
		}
		return holds(values[g])
	}
}

func (p *parser) atString() bool {
	return len(p.token) > 1 && (p.token[0] == '"' || p.token[0] == '\'')
}

func (p *parser) attribute() string {
	name := p.token
	if wordLength(name) == 0 {
		p.expected("an attribute such as name")
	} else if !isAttribute(name) {
		p.check(fmt.Errorf("the font does not tell a glyph's %.100s; the attributes are name, unicode, script and category", name))
	}
	p.next()
	return name
}

func (p *parser) value() string {
	value := p.token
	if p.atString() {
		value = value[1 : len(value)-1]
	} else if wordLength(value) == 0 {
		p.expected("a value")
	}
	p.next()
	return value
}

func (p *parser) operator(attribute, operator string, wanted []string) func(string) bool {
	first, compare := wanted[0], strings.Compare
	if attribute == "unicode" {
		compare = compareHexadecimal
	}
	switch operator {
	case "<":
		return func(v string) bool { return compare(v, first) < 0 }
	case "<=", "=<":
		return func(v string) bool { return compare(v, first) <= 0 }
	case ">":
		return func(v string) bool { return compare(v, first) > 0 }
	case ">=", "=>":
		return func(v string) bool { return compare(v, first) >= 0 }
	case "between":
		if len(wanted) != 2 {
			p.check(errors.New("between takes a list of two values"))
		}
		return func(v string) bool { return compare(v, first) >= 0 && compare(v, wanted[1]) <= 0 }
	case "beginswith":
		return func(v string) bool { return strings.HasPrefix(v, first) }
	case "endswith":
		return func(v string) bool { return strings.HasSuffix(v, first) }
	case "contains":
		return func(v string) bool { return strings.Contains(v, first) }
	case "like":
		return p.matcher(wildcardPattern(first))
	case "matches":
		return p.matcher(first)
	}
	for _, value := range wanted {
		p.check(checkValue(attribute, value))
	}
	equal := operator != "!=" && operator != "<>"
	return func(v string) bool {
		return slices.ContainsFunc(wanted, func(w string) bool { return compare(v, w) == 0 }) == equal
	}
}

func compareHexadecimal(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(strings.TrimPrefix(strings.ToUpper(b), "0X"), "0")
	return cmp.Or(len(a)-len(b), strings.Compare(a, b))
}

func (p *parser) matcher(pattern string) func(string) bool {
	re, err := regex.Compile(pattern, regex.Python)
	p.check(err)
	return func(v string) bool {
		match, err := re.FullMatch(&regex.Subject{Text: v}, &p.host.Steps)
		p.check(err)
		return match != nil
	}
}

func wildcardPattern(wildcards string) string {
	var pattern strings.Builder
	for _, r := range wildcards {
		switch r {
		case '*':
			pattern.WriteString(".*")
		case '?':
			pattern.WriteByte('.')
		default:
			fmt.Fprintf(&pattern, `\U%08X`, r)
		}
	}
	return pattern.String()
}
