package macro

import (
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Dialect adds statements to feature code, and new forms of those that it has.
type Dialect interface {
	// Start is called before the main file is read.
	Start(r Reader)
	// Statement reads the statement that starts with word, if it is the dialect's own.
	Statement(word string) bool
	// Rewrite returns the statements that stand for an expanded run, if it must change.
	Rewrite(run []lex.Token) (statements []lex.Token, changed bool)
}

// Reader is what a Dialect may do with the text that is being read.
type Reader struct {
	*Config
	x *Expander
}

// Turn is one reading of a block.
type Turn struct {
	Block source.Excerpt
	// Values are variables, whose text is lexed where they are used.
	Values []Value
	// State is the dialect's own.
	State int
}

// Value is a variable of a Turn.
type Value struct{ Name, Text string }

// turns are what is left of a Repeat. The first is being read.
type turns struct {
	at     source.Span
	left   []Turn
	locals *binding
}

// Lexer returns that of the innermost text. It is valid until another text is read.
func (r Reader) Lexer() *lex.Lexer { return &r.x.top().lexer }

// Next reads one token, without expanding it.
func (r Reader) Next() lex.Token {
	var room [1]lex.Token
	return r.Lexer().Scan(room[:0])[0]
}

// After returns what the innermost text has after one of its tokens.
func (r Reader) After(t lex.Token) source.Excerpt {
	reading := &r.x.top().reading
	return source.Excerpt{File: reading.File, Start: reading.Offset(t.End), End: reading.End}
}

// Span returns the positions of a part of the innermost text.
func (r Reader) Span(part source.Excerpt) source.Span {
	reading := &r.x.top().reading
	return source.Span{Pos: reading.Base + source.Pos(part.Start-reading.Start), End: reading.Base + source.Pos(part.End-reading.Start)}
}

// Block passes the braces that come next, and returns what they hold.
func (r Reader) Block() (source.Excerpt, bool) {
	block := r.x.block()
	return block.block, block.kind == blockItem
}

// Read makes text the next to be read.
func (r Reader) Read(text source.Excerpt, cause source.Cause) {
	r.x.push(text, cause, r.x.top().locals)
}

// Repeat reads the turns one after another. In them, a variable that is not set is empty.
func (r Reader) Repeat(at source.Span, all []Turn) { r.x.startTurn(&turns{at, all, r.x.top().locals}) }

// Turns returns those that are being read, the outermost first.
func (r Reader) Turns() (open []Turn) {
	for i := range r.x.frames {
		if t := r.x.frames[i].turns; t != nil {
			open = append(open, t.left[0])
		}
	}
	return open
}

// Members returns the glyphs of a glyph, a class or a list, or reports a fault.
func (r Reader) Members(tokens []lex.Token) ([]lex.Token, bool) {
	list := r.x.glyphList(tokens)
	if list == nil {
		return nil, false
	}
	return slices.Clone(list[1 : len(list)-1]), true
}

// MembersOf is Members for a part of the innermost text, which it expands first.
func (r Reader) MembersOf(part source.Excerpt, at source.Span) ([]lex.Token, bool) {
	list := r.x.evaluate(&item{kind: blockItem, block: part, late: true}, source.Cause{From: at, Way: source.Called})
	if list.kind != listItem && list.kind != glyphItem {
		if list.kind != faultyItem {
			r.Log.Errorf(r.Span(part), diag.Syntax, "expected a glyph, a glyph list or a class")
		}
		return nil, false
	}
	return list.members(), true
}

// Glyph returns a token for the glyph of that name.
func (r Reader) Glyph(name string, at source.Span) lex.Token { return r.x.glyphToken(name, at) }

// Charge counts tokens against the limit on expansion, and reports whether they fit.
func (r Reader) Charge(at source.Span, tokens int) bool { return r.x.charge(at, tokens) }

// Report reports the error of a module's function.
func (r Reader) Report(name string, at source.Span, err error) {
	r.x.report(&call{name: name, span: at}, err)
}

func (x *Expander) startTurn(t *turns) {
	if len(t.left) == 0 {
		return
	}
	turn, locals := &t.left[0], t.locals
	cause := source.Cause{From: t.at, Way: source.Called}
	for i, v := range turn.Values {
		text := &source.File{Path: "<$" + v.Name + ">", Text: v.Text, Generated: true}
		locals = x.bind(x.Alphabet.Intern(v.Name), &item{kind: blockItem, block: text.Whole(), late: true}, locals)
		if i == 0 && lex.IsGlyphName(v.Text) {
			cause.Way, cause.Label = source.Repeated, uint32(x.Alphabet.Intern(v.Text))
		}
	}
	if f := x.push(turn.Block, cause, locals); f != nil {
		f.turns, f.bound = t, len(turn.Values)
	}
}

func (x *Expander) inTurn() bool {
	return x.Dialect != nil && slices.ContainsFunc(x.frames, func(f frame) bool { return f.turns != nil })
}

// dialectStatement offers the dialect the next statement, and reports whether it took it.
func (x *Expander) dialectStatement() bool {
	lexer := &x.top().lexer
	if n := len(x.run); n > 0 && (x.run[n-1].Flags&lex.EndsCall == 0 || !lexer.AtLineStart()) {
		return false
	}
	word, _ := lexer.Word()
	return x.Dialect.Statement(word)
}

// rewrite lets the dialect replace the run, and reports whether anything is left of it.
func (x *Expander) rewrite() bool {
	if x.run[len(x.run)-1].Kind != lex.Semicolon {
		return true
	}
	if statements, changed := x.Dialect.Rewrite(x.run); changed {
		x.rewritten, x.run = statements, x.run[:0]
		x.takeRewritten()
	}
	return len(x.run) > 0
}

// takeRewritten moves one statement to the run.
func (x *Expander) takeRewritten() {
	end := slices.IndexFunc(x.rewritten, lex.Token.Ends) + 1
	x.run, x.rewritten = append(x.run, x.rewritten[:end]...), x.rewritten[end:]
}
