package format

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// checkBalance reports the first brace, bracket or parenthesis without a partner.
func checkBalance(pieces []piece, log *diag.List) {
	closer := func(p *piece) string { return string("}])"[strings.Index("{[(", p.text)]) }
	var open []*piece
	for i := range pieces {
		switch p, n := &pieces[i], len(open); p.kind {
		case lex.LeftBrace, lex.LeftBracket, lex.LeftParen:
			open = append(open, p)
		case lex.RightBrace, lex.RightBracket, lex.RightParen:
			if n == 0 {
				log.Errorf(p.span(), diag.Syntax, "this %q closes nothing", p.text)
				return
			}
			if last := open[n-1]; closer(last) != p.text {
				log.Errorf(p.span(), diag.Syntax, "expected %q, found %q", closer(last), p.text).Notef(last.span(), "this is still open")
				return
			}
			open = open[:n-1]
		}
	}
	if n := len(open); n > 0 {
		log.Errorf(open[n-1].span(), diag.Syntax, "this %q is not closed", open[n-1].text)
	}
}

// setting is the text around a place where a file may be included.
type setting struct{ before, after string }

func settings() []setting {
	all := []setting{{}, {"feature test {", "} test;"}}
	for tag := range strings.FieldsSeq("GDEF BASE OS/2 STAT head hhea name vhea vmtx") {
		all = append(all, setting{"table " + tag + " {", "} " + tag + ";"})
	}
	return append(all,
		setting{"feature ss01 { featureNames {", "}; } ss01;"},
		setting{"feature cv01 { cvParameters {", "}; } cv01;"},
		setting{"conditionset test {", "} test;"})
}

// checkGrammar parses the text for a static font and, if that differs, for a variable one.
func checkGrammar(reading source.Reading, log *diag.List, files *source.Set) {
	checkFor(false, reading, log, files)
	if !log.Failed() && strings.Contains(reading.Text(), "#if") {
		checkFor(true, reading, log, files)
	}
}

// checkFor accepts a text that is sound in any setting. Otherwise it reports the
// errors of the setting in which the first comes latest.
func checkFor(variable bool, reading source.Reading, log *diag.List, files *source.Set) {
	var best setting
	var furthest source.Pos
	for _, s := range settings() {
		var trial diag.List
		var scratch source.Set
		copied, _ := scratch.Add(reading.Excerpt, source.Cause{}) // it fitted in files
		if parse(s, variable, copied, &trial, &scratch); !trial.Failed() {
			return
		}
		faults := trial.Sorted(&scratch)
		first := faults[slices.IndexFunc(faults, func(d *diag.Diagnostic) bool { return !d.Warning })]
		// A fault in the setting's own text, or a note about it, would puzzle the reader.
		foreign := slices.ContainsFunc(faults, func(d *diag.Diagnostic) bool {
			return !copied.Holds(d.Span.Pos) || slices.ContainsFunc(d.Notes, func(n diag.Note) bool { return n.Span.Pos != 0 && !copied.Holds(n.Span.Pos) })
		})
		if first.Span.Pos > furthest && !foreign {
			best, furthest = s, first.Span.Pos
		}
	}
	parse(best, variable, reading, log, files)
}

func parse(s setting, variable bool, reading source.Reading, log *diag.List, files *source.Set) {
	alphabet := lex.NewAlphabet()
	alphabet.Variable = variable
	around := &source.File{Path: "<setting>", Text: s.before + s.after}
	outer, err := files.Add(around.Whole(), source.Cause{})
	if err != nil {
		log.Errorf(source.Span{}, diag.Limit, "%v", err)
		return
	}
	tokens := runs{lexers: []lex.Lexer{lex.New(s.before, outer.Base, alphabet, log), lex.New(reading.Text(), reading.Base, alphabet, log)}}
	if s.after != "" {
		tokens.lexers = append(tokens.lexers, lex.New(s.after, outer.Base+source.Pos(len(s.before)), alphabet, log))
	}
	parser := syntax.New(&tokens, syntax.Config{Files: files, Symbols: alphabet.Symbols, Log: log})
	for parser.Next() != nil {
		continue
	}
}

// runs gives the parser the tokens of some texts, without their includes.
type runs struct {
	lexers []lex.Lexer
	run    []lex.Token
}

// Run returns the tokens up to the next that ends a run.
func (r *runs) Run() []lex.Token {
	for r.run = r.run[:0]; ; {
		r.run = r.lexers[0].Scan(intern.Grow(r.run, 1))
		switch n := len(r.run) - 1; {
		case r.run[n].Kind == lex.EOF && len(r.lexers) > 1:
			r.run, r.lexers = r.run[:n], r.lexers[1:]
		case r.run[n].Kind == lex.Include:
			r.run = r.run[:n]
		case r.run[n].Kind == lex.Opening:
			r.run[n].Kind = lex.LeftParen
		case r.run[n].Ends():
			return r.run
		}
	}
}
