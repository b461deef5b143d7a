package feax

import (
	"fmt"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// dialect is the state of one run.
type dialect struct {
	macro.Reader
	options Options
	python  interpreter

	glyphs    *glyphSet    // nil without a UFO
	generated *source.File // the classes that stand before the main file
	defined   map[lex.Symbol]bool
	anchored  map[lex.Symbol]*anchoredClass
	baseClass lex.Symbol  // the keyword
	out       []lex.Token // what a rule is rewritten to
}

// New returns the dialect. It runs Python through load.
func New(options Options, load module.Loader) macro.Dialect {
	return &dialect{
		options: options, python: interpreter{load: load},
		defined: map[lex.Symbol]bool{}, anchored: map[lex.Symbol]*anchoredClass{},
	}
}

func (d *dialect) Start(r macro.Reader) {
	d.Reader, d.baseClass = r, r.Alphabet.Intern("baseClass")
	if err := d.generate(); err != nil {
		d.Log.Fatalf(source.Span{}, diag.File, "%v", err)
	}
}

func (d *dialect) Statement(word string) bool {
	switch word {
	case "do":
		d.do(d.Next())
	case "def":
		d.def(d.Next())
	case "ifinfo":
		d.ifInfo(d.Next())
	case "ifclass":
		d.ifClass(d.Next())
	case "kernpairs":
		d.kernPairs(d.Next())
	default:
		return false
	}
	return true
}

// expect reads a token. A fault is fatal, since there is no telling where Python ends.
func (d *dialect) expect(kind lex.Kind, what string) lex.Token {
	if d.Log.Stopped() {
		return lex.Token{}
	}
	t := d.Next()
	if t.Kind != kind {
		d.Log.Fatalf(t.Span, diag.Syntax, "expected %s", what)
	}
	return t
}

func (d *dialect) block() (block source.Excerpt, ok bool) {
	if d.Log.Stopped() || d.Lexer().Peek() != '{' {
		d.expect(lex.LeftBrace, `"{"`)
		return block, false
	}
	return d.Block()
}

func (d *dialect) name(t lex.Token) string { return d.Alphabet.Name(t.Symbol()) }

func (d *dialect) hasUFO(keyword lex.Token) bool {
	if d.glyphs == nil {
		d.Log.Errorf(keyword.Span, diag.File, "%s reads the font's UFO", d.name(keyword)).Hintf("name it with --ufo")
	}
	return d.glyphs != nil
}

// ifinfo = "ifinfo" "(" name "," string ")" block
func (d *dialect) ifInfo(keyword lex.Token) {
	d.expect(lex.LeftParen, `"("`)
	key := d.expect(lex.Name, "a key of fontinfo.plist")
	d.expect(lex.Comma, `","`)
	pattern := d.expect(lex.String, "a regular expression in quotes")
	end := d.expect(lex.RightParen, `")"`)
	block, ok := d.block()
	if !ok || !d.hasUFO(keyword) {
		return
	}
	var match *regex.Match
	re, err := regex.Compile(d.name(pattern), regex.Python)
	if err == nil {
		match, err = re.Find(&regex.Subject{Text: fmt.Sprint(d.info(d.name(key)))}, 0, &d.Host.Steps)
	}
	if err != nil {
		d.Log.Errorf(pattern.Span, diag.InvalidValue, "%v", err)
	} else if match != nil {
		d.Read(block, source.Cause{From: keyword.To(end.Span), Way: source.Called})
	}
}

func (d *dialect) info(key string) any {
	if value, ok := d.Host.UFO.Info[key]; ok {
		return value
	}
	return ""
}

// ifclass = "ifclass" "(" class ")" block
func (d *dialect) ifClass(keyword lex.Token) {
	d.expect(lex.LeftParen, `"("`)
	class := d.expect(lex.Class, "a class")
	end := d.expect(lex.RightParen, `")"`)
	block, ok := d.block()
	if !ok || !d.defined[class.Symbol()] {
		return
	}
	if members, _ := d.Members([]lex.Token{class}); len(members) > 0 {
		d.Read(block, source.Cause{From: keyword.To(end.Span), Way: source.Called})
	}
}
