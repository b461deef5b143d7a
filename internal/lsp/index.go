package lsp

import (
	"strings"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// kind is a space of names. Its values are the protocol's kinds of symbol.
type kind int

const (
	featureKind  kind = 2
	tableKind    kind = 3
	classKind    kind = 5
	lookupKind   kind = 6
	functionKind kind = 12
)

type name struct {
	kind kind
	text string
}

// String spells the name as the source does.
func (n name) String() string {
	if n.kind == classKind {
		return "@" + n.text
	}
	return n.text
}

// mention is a name where the compiler met it.
type mention struct {
	name
	span source.Span

	defines bool
	whole   source.Span // of the defining statement or block
	parent  *mention    // the block around it
	adds    bool        // to what earlier definitions gave, as markClass does
	glyphs  []uint16
	known   bool // its glyphs
}

// index is a driver.Observer that lists the mentions in the order of reading.
type index struct {
	*run
	driver.Stages
	mentions []*mention
	blocks   []*mention // the open ones
	previous lex.Kind
	label    lex.Token // after the last closing brace

	cursor       stretch
	cursorPaths  map[string]bool
	expansion    string
	expansions   int // how often the call at the cursor is made
	spelled      string
	spelledSpans []source.Span // of the words that read as spelled, whatever they name
}

// observe reads the document's main file. Words that read as spelled are listed too.
func (r *request) observe(spelled string) (x *index, err error) {
	x = &index{cursor: stretch{r.document.id, r.offset, r.offset}, cursorPaths: map[string]bool{}, spelled: spelled}
	if strings.HasPrefix(r.document.text, byteOrderMark) {
		x.cursor.start -= len(byteOrderMark)
	}
	x.run, err = r.compile(r.mainOf(r.document), x)
	return x, err
}

func (x *index) Start(stages driver.Stages) { x.Stages = stages }

func (x *index) add(k kind, symbol lex.Symbol, at source.Span) *mention {
	return x.addText(k, x.Compiler.Symbols.Name(symbol), at)
}

func (x *index) addText(k kind, text string, at source.Span) *mention {
	m := &mention{name: name{k, strings.TrimRight(text, " ")}, span: at}
	if m.text != "" && at.Pos != 0 {
		x.mentions = append(x.mentions, m)
	}
	return m
}

func (x *index) define(m *mention, whole source.Span) *mention {
	if m.defines, m.whole = true, whole; len(x.blocks) > 0 {
		m.parent = x.blocks[len(x.blocks)-1]
	}
	return m
}

func (x *index) Tokens(tokens []lex.Token) {
	for _, t := range tokens {
		switch t.Kind {
		case lex.Class:
			x.add(classKind, t.Symbol(), t.Span)
		case lex.Name, lex.Escaped:
			if x.previous == lex.RightBrace {
				x.label = t
			}
			if x.spelled != "" && x.Compiler.Symbols.Name(t.Symbol()) == x.spelled {
				x.spelledSpans = append(x.spelledSpans, t.Span)
			}
		}
		x.previous = t.Kind
	}
}

func (x *index) Define(t lex.Token, call source.Span) {
	if t.Kind == lex.String && strings.HasPrefix(x.Compiler.Files.Text(t.Span), `"`) {
		t.Pos, t.End = t.Pos+1, t.End-1
	}
	x.define(x.add(functionKind, t.Symbol(), t.Span), call)
}

func (x *index) Call(t lex.Token) bool {
	if x.add(functionKind, t.Symbol(), t.Span); !x.atCursor(t.Span) {
		return false
	}
	x.expansions++
	return x.expansions == 1
}

func (x *index) Expansion(text string, whole bool) {
	if x.expansion = strings.TrimSpace(text); !whole {
		x.expansion += " …"
	}
}

func (x *index) Statement(statement syntax.Statement) {
	whole := syntax.SpanOf(statement)
	defineClass := func(n syntax.Name, adds bool) {
		m := x.define(x.add(classKind, n.Symbol, n.Span), whole)
		m.glyphs, m.known = x.Compiler.ClassGlyphs(n.Symbol)
		m.adds = adds
	}
	begin := func(m *mention) { x.blocks = append(x.blocks, x.define(m, whole)) }
	switch s := statement.(type) {
	case *syntax.ClassDefinition:
		defineClass(s.Name, false)
	case *syntax.BrokenDefinition:
		defineClass(s.Name, false)
	case *syntax.MarkClassDefinition:
		defineClass(s.Name, true)
	case *syntax.LookupBegin:
		begin(x.add(lookupKind, s.Name.Symbol, s.Name.Span))
	case *syntax.FeatureBegin:
		m := x.addText(featureKind, s.Tag.Text, s.Tag.Span)
		m.adds = true
		begin(m)
	case *syntax.TableBegin:
		begin(x.addText(tableKind, s.Tag.Text, s.Tag.Span))
	case *syntax.End:
		x.end(whole)
	case *syntax.LookupReference:
		x.add(lookupKind, s.Name.Symbol, s.Name.Span)
	case *syntax.FeatureReference:
		x.addText(featureKind, s.Tag.Text, s.Tag.Span)
	case *syntax.Substitution:
		x.addLookups(s.Items)
	case *syntax.Position:
		x.addLookups(s.Items)
	case *syntax.Attachment:
		x.addLookups(s.Items)
	}
}

func (x *index) addLookups(items []syntax.Item) {
	for i := range items {
		for _, lookup := range items[i].Lookups {
			x.add(lookupKind, lookup.Symbol, lookup.Span)
		}
	}
}

func (x *index) end(at source.Span) {
	block := x.blocks[len(x.blocks)-1]
	x.blocks = x.blocks[:len(x.blocks)-1]
	block.whole.End = max(block.whole.End, at.End)
	if x.label.Pos != 0 && x.Compiler.Symbols.Name(x.label.Symbol()) == block.text {
		x.add(block.kind, x.label.Symbol(), x.label.Span)
	}
	x.label = lex.Token{}
}

func (x *index) atCursor(span source.Span) bool {
	e := x.Compiler.Files.Excerpt(span)
	if x.cursor.start < int(e.Start) || x.cursor.start > int(e.End) || e.File.Generated || e.File.Origin != nil {
		return false
	}
	same, known := x.cursorPaths[e.File.Path]
	if !known {
		same = idOf(e.File.Path) == x.cursor.file
		x.cursorPaths[e.File.Path] = same
	}
	return same
}

// target returns the mention at the cursor, or nil. What a call makes has the place of
// the whole call, so the narrowest one wins, and then a definition.
func (x *index) target() (best *mention) {
	width := func(m *mention) source.Pos { return m.span.End - m.span.Pos }
	for _, m := range x.mentions {
		if x.atCursor(m.span) && (best == nil || width(m) < width(best) || m.span == best.span && m.defines && !best.defines) {
			best = m
		}
	}
	return best
}

// definitions returns those that hold where a name is used.
func (x *index) definitions(use *mention) (found []*mention) {
	passed := false
	for _, m := range x.mentions {
		if m.defines && m.name == use.name {
			if passed && len(found) > 0 && (!m.adds || !found[0].adds) {
				break
			}
			if !m.adds || len(found) > 0 && !found[0].adds {
				found = found[:0]
			}
			found = append(found, m)
		}
		passed = passed || m == use
	}
	return found
}
