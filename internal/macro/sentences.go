package macro

import (
	"strings"

	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// translate runs a file that is not plain feature code. It returns nil after a fault.
func (x *Expander) translate(file *source.File, from source.Span) *source.File {
	if x.Sentences == nil {
		return file
	}
	outer := x.calling
	defer func() { x.calling = outer }()
	x.calling = from
	translated, err := x.Sentences.Translate(x.Host, file)
	if x.offering = x.Sentences.Active(); err != nil {
		x.report(&call{span: from}, err)
		return nil
	}
	return translated
}

// sentence offers the next statement to the macros, if feature code does not know
// it, and reports whether they took it.
func (x *Expander) sentence() bool {
	f := x.top()
	if n := len(x.run); n > 0 && (x.run[n-1].Flags&lex.EndsCall == 0 || !f.lexer.AtLineStart()) || x.knowsStatement() {
		return false
	}
	span, ok := f.lexer.Statement()
	if x.chargeSearch(span, int(span.End-span.Pos)); !ok {
		return false
	}
	at := source.Excerpt{File: f.reading.File, Start: f.reading.Offset(span.Pos), End: f.reading.Offset(span.End)}
	x.calling = span
	file, err := x.Sentences.Offer(lex.Flatten(at.Text(), x.variableText), at)
	if err == nil && file == nil {
		return false
	}
	if x.top().lexer.Pass(span); err != nil {
		x.report(&call{span: span}, err)
	} else {
		x.push(file.Whole(), source.Cause{From: span, Way: source.Matched}, x.top().locals)
	}
	return true
}

func (x *Expander) knowsStatement() bool {
	word, next := x.top().lexer.Word()
	switch {
	case word == "":
		return strings.IndexByte(";{}$\x00", next) >= 0
	case word[0] == '@':
		return next == '='
	case word[0] == '$':
		value := x.lookUp(x.Alphabet.Intern(word[1:]))
		return value == nil || value.kind == blockItem && lex.HasSemicolon(value.block.Text())
	}
	switch name := x.Alphabet.Intern(word); name {
	case lex.KwAnchor, lex.KwBase, lex.KwBy, lex.KwCursive, lex.KwDevice, lex.KwFrom, lex.KwLigature, lex.KwMark:
		return false
	default:
		return name.IsKeyword() || word == "locationDef" || next == '(' && x.function(name) != nil
	}
}

// variableText spells a variable's value for a sentence, so that a pattern for a
// glyph or a number matches it. It leaves statements, and what is not set, alone.
func (x *Expander) variableText(name string) (string, bool) {
	value := x.lookUp(x.Alphabet.Intern(name))
	if value == nil || value.kind == blockItem && lex.HasSemicolon(value.block.Text()) {
		return "", false
	}
	evaluated := x.evaluate(value, source.Cause{From: x.calling, Way: source.Substituted})
	if evaluated.class != lex.NoSymbol {
		return "@" + x.Alphabet.Name(evaluated.class), true
	}
	return x.spell(evaluated.tokens), evaluated.kind != faultyItem && x.charge(x.calling, x.weight(evaluated.tokens))
}
