// Package macro stands between the lexer and the parser, and replaces directives
// with the tokens that they stand for.
package macro

import (
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// maxRunTokens bounds the memory of one statement.
const maxRunTokens = 1 << 24

// Config is what an Expander works with.
type Config struct {
	Files       *source.Set
	Alphabet    *lex.Alphabet
	Log         *diag.List
	IncludeDirs []string
	ReadFile    func(path string) ([]byte, error)
}

// Expander reads a main file and all that it includes.
type Expander struct {
	Config
	frames   []frame // the main file first
	run      []lex.Token
	loaded   map[string]*source.File
	included int
}

type frame struct {
	lexer lex.Lexer
	file  *source.File
}

// New returns an expander at the start of main.
func New(main *source.File, config Config) *Expander {
	x := &Expander{Config: config, run: make([]lex.Token, 0, 256), loaded: map[string]*source.File{}}
	x.push(main, source.Span{})
	return x
}

func (x *Expander) push(file *source.File, from source.Span) {
	reading, err := x.Files.Add(file, from)
	if err != nil {
		x.Log.Fatalf(from, diag.Limit, "%v", err)
		return
	}
	x.frames = append(x.frames, frame{lex.New(file.Text, reading.Base, x.Alphabet, x.Log), file})
}

// Run returns the tokens up to the next that ends a run, valid until the next
// call. Nothing beyond it is read, so all earlier statements have been compiled
// when a directive is met.
func (x *Expander) Run() []lex.Token {
	run := x.run[:0]
	for !x.Log.Stopped() {
		if len(run) >= maxRunTokens {
			x.Log.Fatalf(run[0].Span, diag.Limit, "this statement has more than %d tokens", maxRunTokens)
			break
		}
		run = x.frames[len(x.frames)-1].lexer.Scan(intern.Grow(run, 1))
		switch last := run[len(run)-1]; {
		case last.Kind == lex.Include:
			run = run[:len(run)-1]
			x.include(last)
		case last.Kind == lex.EOF && len(x.frames) > 1:
			run = run[:len(run)-1]
			x.frames = x.frames[:len(x.frames)-1]
		case last.Ends():
			x.run = run
			return run
		}
	}
	return append(run[:0], lex.Token{})
}
