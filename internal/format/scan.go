package format

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/feax"
	"github.com/fealty/fealty/internal/source"
)

// The kinds of piece that are no token.
const (
	comment  lex.Kind = 0xF0 + iota
	verbatim          // a statement in another language, with its semicolon
)

// role is what the first word of a statement tells of it.
type role uint8

const (
	unknown   role = iota // it may be a sentence, in which each blank counts
	ordinary              // feature code
	rule                  // feature code in which a quote marks a glyph
	laterPart             // a clause of feax's do, after the first
)

// piece is a token, a comment, or text that is kept as it is.
type piece struct {
	text   string
	pos    source.Pos
	kind   lex.Kind
	breaks uint8 // line ends before it, up to two
	spaced bool  // it does not touch the piece before it
	starts bool  // a statement, or for a comment: it stands between statements
	role   role
	// enclosed and inParens describe the gap before it: in any kind of bracket, or in round ones.
	enclosed, inParens bool
}

func (p *piece) span() source.Span {
	return source.Span{Pos: p.pos, End: p.pos + source.Pos(len(p.text))}
}

// document is a text as pieces, of which the last is lex.EOF.
type document struct {
	pieces         []piece
	lineEnd        string
	needsExpansion bool // before its grammar can be judged
}

// statement is what is known of the one being read.
type statement struct {
	role             role
	open             bool
	inDo             bool
	parens, brackets int
}

type scanner struct {
	document
	statement
	outer     []statement // one for each open brace
	text      string
	base      source.Pos
	at        int // the end of the last piece
	lexer     lex.Lexer
	log       *diag.List
	recent    []lex.Token // the lexer looks back to tell calls and anonymous blocks
	sentences bool        // Eredmel's macros are loaded
	searched  source.Pos  // how far a look ahead has come, so that none is repeated
}

func scan(text string, base source.Pos, log *diag.List) document {
	// With its directives hidden, the lexer reads every branch of #ifdef.
	lexer := lex.New(strings.ReplaceAll(text, "#if", "#__"), base, lex.NewAlphabet(), log)
	s := scanner{text: text, base: base, lexer: lexer, log: log, recent: make([]lex.Token, 0, 4)}
	s.pieces = make([]piece, 0, len(text)/6)
	for !log.Stopped() {
		if !s.open && s.startStatement() {
			continue
		}
		if t := s.next(); t.Kind == lex.EOF {
			break
		}
	}
	if s.lineEnd == "" {
		s.lineEnd = "\n"
	}
	return s.document
}

// startStatement finds the role of the next statement, and reports whether it took it whole.
func (s *scanner) startStatement() bool {
	word, next := s.lexer.Word()
	wasInDo := s.inDo
	s.statement = statement{}
	switch word {
	case "sub", "substitute", "rsub", "reversesub", "pos", "position", "enum", "enumerate", "ignore":
		s.role = rule
	case "feature", "variation", "lookup", "table", "lookupflag", "markClass", "anchorDef", "valueRecordDef",
		"anon", "anonymous", "conditionset", "featureNames", "cvParameters", "include", "locationDef":
		s.role = ordinary
	case "baseClass", "kernpairs", "condition":
		s.needsExpansion = true
	case "do":
		if next == '{' || next == 'f' || next == 'l' || next == 'i' {
			s.needsExpansion = true
			s.next()
			s.open, s.inDo = false, true
			return true
		}
	case "for", "forgroup", "let", "forlet", "if":
		if wasInDo {
			s.role, s.inDo = laterPart, true
			return s.takeFeax(feax.ClauseLength, `expected a value and ";" after this`)
		}
	case "def":
		ahead := s.lexer
		ahead.Scan(make([]lex.Token, 0, 1))
		if name, after := ahead.Word(); name != "" && after == '(' {
			length := func(text string) int { return feax.FunctionLength(text, name) }
			return s.takeFeax(length, `expected "{", and then "} `+name+`;" to end this function`)
		}
	case "":
		s.inDo = wasInDo && next == '{' && s.last().kind == verbatim && strings.HasPrefix(s.last().text, "if")
	}
	if strings.HasPrefix(word, "@") && next == '=' {
		s.role = ordinary
	}
	return s.sentences && s.role == unknown && s.takeSentence(word, next)
}

func (s *scanner) last() *piece {
	for i := len(s.pieces) - 1; i >= 0; i-- {
		if s.pieces[i].kind != comment {
			return &s.pieces[i]
		}
	}
	return &piece{}
}

// takeFeax keeps a statement that holds Python.
func (s *scanner) takeFeax(length func(text string) int, fault string) bool {
	s.needsExpansion = true
	span := s.lexer.Scan(make([]lex.Token, 0, 1))[0].Span
	if n := length(s.text[span.Pos-s.base:]); n > 0 {
		s.keep(source.Span{Pos: span.Pos, End: span.Pos + source.Pos(n)})
	} else {
		s.log.Fatalf(span, diag.Syntax, "%s", fault)
	}
	return true
}

// takeSentence keeps a statement that Eredmel's macros may take, since it need not be tokens.
func (s *scanner) takeSentence(word string, next byte) bool {
	if word == "" && strings.IndexByte(";{}$\x00", next) >= 0 || word != "" && (next == '(' || word[0] == '$') ||
		s.base+source.Pos(s.at) < s.searched {
		return false
	}
	span, ended := s.lexer.Statement()
	if s.searched = span.End; ended {
		s.keep(span)
	}
	return ended
}

func (s *scanner) keep(span source.Span) {
	s.add(verbatim, span)
	s.lexer.Pass(span)
	s.recent = s.recent[:0]
}

// next adds one token.
func (s *scanner) next() lex.Token {
	if len(s.recent) == cap(s.recent) {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	n := len(s.recent)
	t := s.lexer.Scan(s.recent[: n : n+1])[n]
	s.recent = s.recent[:n+1]
	s.noteMacros(t)
	if t.Kind == lex.Opening || t.Kind == lex.Location {
		t.Kind = lex.LeftParen
	}
	s.add(t.Kind, t.Span)
	s.follow(t.Kind)
	return t
}

// noteMacros notes a token that only the expander can judge.
func (s *scanner) noteMacros(t lex.Token) {
	switch t.Kind {
	case lex.Variable, lex.Expression, lex.Predicate, lex.Location:
		s.needsExpansion = true
	case lex.Opening:
		if !s.needsExpansion {
			isValue, _, _ := s.lexer.SignsInParentheses()
			s.needsExpansion = !isValue || s.parens > 0
		}
	case lex.Include, lex.String:
		path := strings.ToLower(strings.TrimRight(s.text[t.Pos-s.base:t.End-s.base], "\") \t"))
		if (t.Kind == lex.Include || s.parens > 0) && (strings.HasSuffix(path, ".edl") || strings.HasSuffix(path, ".edc")) {
			s.sentences, s.needsExpansion = true, true
		}
		s.needsExpansion = s.needsExpansion || t.Kind == lex.Include && s.open
	}
}

// follow updates the statement after one of its tokens.
func (s *scanner) follow(kind lex.Kind) {
	first := !s.open
	s.open = true
	switch kind {
	case lex.LeftParen:
		s.parens++
	case lex.RightParen:
		s.parens = max(0, s.parens-1)
	case lex.LeftBracket:
		s.brackets++
	case lex.RightBracket:
		s.brackets = max(0, s.brackets-1)
	case lex.Semicolon:
		s.statement = statement{}
	case lex.LeftBrace:
		s.outer, s.statement = append(s.outer, s.statement), statement{}
	case lex.RightBrace:
		if n := len(s.outer); n > 0 {
			s.statement, s.outer = s.outer[n-1], s.outer[:n-1]
		}
		if s.parens+s.brackets == 0 {
			word, next := s.lexer.Word()
			s.role, s.open = unknown, !s.inDo && !s.lexer.AtLineStart() && (word == "" || next == ';')
		}
	case lex.Include:
		s.open = !first || s.lexer.Peek() == ';'
	}
	if (kind == lex.RightParen || kind == lex.Variable || kind == lex.Expression) && s.parens+s.brackets == 0 {
		s.open = !s.endsWithoutSemicolon()
		if s.sentences && s.lexer.AtLineStart() {
			s.role = unknown // the guess may be wrong, and a sentence may follow
		}
	}
}

// endsWithoutSemicolon guesses whether the statement ends with the call or variable just read.
func (s *scanner) endsWithoutSemicolon() bool {
	if !s.lexer.AtLineStart() {
		return false
	}
	switch word, next := s.lexer.Word(); word {
	case "":
		return next == '}' || next == 0 || next == '$' && s.role == unknown
	case "sub", "substitute", "rsub", "reversesub", "pos", "position", "enum", "enumerate", "ignore", "feature", "table",
		"lookupflag", "markClass", "script", "language", "languagesystem", "subtable", "do", "def":
		return true
	case "lookup":
		return s.role != rule
	default:
		return s.role == unknown || next == '=' || next == '('
	}
}

// add appends a piece, after the comments that come before it.
func (s *scanner) add(kind lex.Kind, span source.Span) {
	start, end := int(span.Pos-s.base), int(span.End-s.base)
	p := piece{starts: !s.open, role: s.role, enclosed: s.parens+s.brackets > 0, inParens: s.parens > 0}
	for s.at < start {
		gap := s.text[s.at:start]
		size := 1
		switch gap[0] {
		case '#':
			if size = strings.IndexAny(gap, "\r\n"); size < 0 {
				size = len(gap)
			}
			p.kind, p.pos, p.text = comment, s.base+source.Pos(s.at), strings.TrimRight(gap[:size], " \t")
			s.pieces = append(s.pieces, p)
			p.breaks = 0
		case '\r', '\n':
			if strings.HasPrefix(gap, "\r\n") {
				size = 2
			}
			if p.breaks = min(p.breaks+1, 2); s.lineEnd == "" {
				s.lineEnd = gap[:size]
			}
		}
		s.at, p.spaced = s.at+size, true
	}
	p.kind, p.pos, p.text = kind, span.Pos, s.text[start:end]
	s.pieces, s.at = append(s.pieces, p), end
}
