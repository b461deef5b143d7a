package macro

import (
	"maps"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// function has one of builtin, external and body.
type function struct {
	builtin  func(x *Expander, c *call) bool
	external module.Function

	body       item
	parameters []lex.Symbol
}

// call is a call whose parameters have been read.
type call struct {
	name string
	span source.Span // without a trailing block
	args []item
}

func (x *Expander) function(name lex.Symbol) *function {
	if x.functions == nil {
		x.functions, x.modules = map[lex.Symbol]*function{}, map[string]map[string]module.Function{}
		x.addFunctions("core.", x.Host.Core())
		if x.Hints != nil {
			x.addFunctions("xgf.", x.Hints())
		}
		x.addFunctions("", x.Functions)
		for _, b := range builtins() {
			x.functions[x.Alphabet.Intern(b.name)] = &function{builtin: b.run}
		}
	}
	return x.functions[name]
}

// isCall judges the name and parenthesis that end the run. A glyph or a keyword may
// stand before a variable value.
func (x *Expander) isCall() bool {
	t := x.run[len(x.run)-2]
	name := t.Symbol()
	equals, colon, passed := x.top().lexer.SignsInParentheses()
	if x.chargeSearch(t.Span, passed); equals {
		return false
	}
	return x.function(name) != nil || !colon && !name.IsKeyword() && !x.Scope.IsGlyph(name) && !x.beforeTableValue()
}

// call reads and expands the call whose name and parenthesis end the run.
func (x *Expander) call() {
	name := x.run[len(x.run)-2]
	x.run = x.run[:len(x.run)-2]
	c := call{name: x.Alphabet.Name(name.Symbol()), span: name.Span}
	if x.depth >= maxNesting {
		x.Log.Fatalf(c.span, diag.Limit, "calls are nested more than %d deep", maxNesting)
		return
	}
	inHeader, level, first := x.depth == 0 && x.inBlockHeader(), len(x.frames), len(x.items)
	x.depth++
	sound := x.parameters(&c)
	if !x.Log.Stopped() && !inHeader && x.top().lexer.Peek() == '{' {
		x.items = append(x.items, x.block())
	}
	x.depth--
	c.args = x.items[first:]
	for i := range c.args {
		sound = sound && c.args[i].kind != faultyItem
	}
	start := len(x.run)
	switch f := x.function(name.Symbol()); {
	case x.Log.Stopped():
	case f == nil:
		x.reportUnknown(name)
		x.fail(c.span)
	case !sound || !x.apply(f, &c):
		x.fail(c.span)
	case len(x.frames) == level:
		x.endCall()
	}
	if x.items = x.items[:first]; x.Observer != nil {
		x.observeCall(name, start, level)
	}
}

// inBlockHeader reports whether a brace after the run opens a block of feature code.
// It does not in the body of a function that a header calls.
func (x *Expander) inBlockHeader() bool {
	n := len(x.run)
	if n == 0 {
		return false
	}
	switch x.run[n-1].Keyword() {
	case lex.KwFeature, lex.KwLookup, lex.KwTable, lex.KwConditionset:
		return x.top().reading.Holds(x.run[n-1].Pos)
	}
	return n > 1 && x.run[n-2].Keyword() == lex.KwVariation && x.top().reading.Holds(x.run[n-2].Pos)
}

func (x *Expander) reportUnknown(t lex.Token) {
	name := x.Alphabet.Name(t.Symbol())
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 && x.broken[name[:dot]] {
		return
	}
	d := x.Log.Errorf(t.Span, diag.UnknownFunction, "the function %.100s is not defined", name)
	if x.function(x.Alphabet.Intern("core."+name)) != nil {
		d.Hintf("did you mean core.%s?", name)
		return
	}
	x.Log.Suggest(d, "", name, func(yield func(string) bool) {
		for known := range maps.Keys(x.functions) {
			if !yield(x.Alphabet.Name(known)) {
				return
			}
		}
	})
}

func (x *Expander) apply(f *function, c *call) bool {
	if f.builtin != nil || f.external != nil {
		return x.applyNative(f, *c)
	}
	if !x.hasCount(c, len(f.parameters), len(f.parameters)) {
		return false
	}
	locals := f.body.locals
	for i := range c.args {
		locals = x.bind(f.parameters[i], &c.args[i], locals)
	}
	body := x.push(f.body.block, source.Cause{From: c.span, Way: source.Called}, locals)
	if body != nil {
		body.bound = len(c.args)
	}
	return body != nil
}

// applyNative takes a copy, which spares the calls of defined functions an allocation.
func (x *Expander) applyNative(f *function, c call) bool {
	outer := x.calling
	defer func() { x.calling = outer }()
	if x.calling = c.span; f.builtin != nil {
		return f.builtin(x, &c)
	}
	return x.applyExternal(f.external, &c)
}

func (x *Expander) hasCount(c *call, least, most int) bool {
	err := module.CheckCount(len(c.args), least, most)
	if err != nil {
		x.Log.Errorf(c.span, diag.Call, "%s: %v", c.name, err)
	}
	return err == nil
}

// scan appends one token of the innermost text to the run.
func (x *Expander) scan() lex.Token {
	n := len(x.run)
	x.run = intern.Grow(x.run, 1)
	x.top().lexer.Scan(x.run[: n : n+1])
	x.run = x.run[:n+1]
	return x.run[n]
}

// parameters = [parameter {"," parameter}] ")"
//
// It appends them to x.items, and reports whether the parenthesis was closed.
func (x *Expander) parameters(c *call) bool {
	end := lex.Token{Kind: lex.Comma}
	if x.top().lexer.Peek() == ')' {
		end = x.scan()
		x.run = x.run[:len(x.run)-1]
	}
	for count := 0; end.Kind == lex.Comma; count++ {
		if count == maxParameters {
			x.Log.Fatalf(c.span, diag.Limit, "this call has more than %d parameters", maxParameters)
		}
		var it item
		it, end = x.parameter()
		x.items = append(x.items, it)
	}
	if x.Log.Stopped() {
		return false
	}
	if end.Kind != lex.RightParen {
		x.top().lexer.Rewind(end)
		x.Log.Errorf(end.Span, diag.Syntax, `expected "," or ")" in the call of %.100s`, c.name).Notef(c.span, "the call starts here")
		return false
	}
	c.span.End = end.End
	return true
}

// parameter reads one, and returns it with the token after it. Only the call's own
// text can end a parameter, whatever its variables and calls expand to.
func (x *Expander) parameter() (item, lex.Token) {
	// A marker keeps what comes before from being taken for a function's name.
	x.run = append(x.run, lex.Token{Kind: lex.Comma})
	start, level := len(x.run), len(x.frames)
	defer func() { x.run = x.run[:start-1] }()
	if x.top().lexer.Peek() == '{' {
		return x.block(), x.scan()
	}
	var span source.Span
	for own, depth, lone := 0, 0, false; !x.Log.Stopped() && x.hasRoom(); x.directive() {
		t := x.scan()
		if len(x.frames) > level {
			continue
		}
		switch t.Kind {
		case lex.LeftBracket, lex.Less, lex.LeftParen, lex.Location:
			depth++
		case lex.Opening:
			if !x.isCall() {
				depth++
			}
		case lex.RightBracket, lex.Greater, lex.RightParen, lex.Comma:
			if depth > 0 {
				if t.Kind != lex.Comma {
					depth--
				}
				break
			}
			fallthrough
		case lex.EOF, lex.Semicolon, lex.LeftBrace, lex.RightBrace:
			if t.Kind != lex.Comma && t.Kind != lex.RightParen {
				return item{}, t
			}
			if x.run = x.run[:len(x.run)-1]; own == 0 {
				x.Log.Errorf(t.Span, diag.Syntax, "expected a parameter before this")
				return item{}, t
			}
			return x.takeItem(start, source.Span{Pos: span.Pos, End: t.Pos}, lone), t
		}
		if own++; own == 1 {
			span = t.Span
		}
		if lone = own == 1 && t.Kind == lex.Variable; lone {
			if block := x.statements(t); block != nil {
				return *block, x.scan()
			}
		}
	}
	return item{}, lex.Token{}
}

// statements returns a variable's value if it is a whole parameter and holds
// statements. Those are handed on unread, since reading them may define things.
func (x *Expander) statements(t lex.Token) *item {
	value, next := x.lookUp(t.Symbol()), x.top().lexer.Peek()
	if value == nil || value.kind != blockItem || next != ',' && next != ')' {
		return nil
	}
	text := value.block.Text()
	if x.chargeSearch(t.Span, len(text)); !lex.HasSemicolon(text) {
		return nil
	}
	block := *value
	if block.late { // It is used here, so the callee's parameters must not capture its variables.
		block.late, block.locals = false, x.top().locals
	}
	block.handed = true
	return &block
}

// block reads the token list that Peek has seen.
func (x *Expander) block() item {
	f := x.top()
	span, closed := f.lexer.Block()
	if !closed {
		x.Log.Errorf(span, diag.Syntax, `this "{" is not closed`)
		return item{}
	}
	text := source.Excerpt{File: f.reading.File, Start: f.reading.Offset(span.Pos) + 1, End: f.reading.Offset(span.End) - 1}
	return item{kind: blockItem, span: span, block: text, locals: f.locals}
}

// evaluate parses what a block expands to, and leaves any other item as it is.
func (x *Expander) evaluate(it *item, cause source.Cause) item {
	if it.kind != blockItem {
		return *it
	}
	x.run = append(x.run, lex.Token{Kind: lex.Comma})
	start, level := len(x.run), len(x.frames)
	x.depth++
	for x.expandItem(it, cause); len(x.frames) > level && !x.Log.Stopped() && x.hasRoom(); x.directive() {
		x.scan()
	}
	x.depth--
	value := x.takeItem(start, cause.From, true)
	x.run = x.run[:start-1]
	return value
}
