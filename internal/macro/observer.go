package macro

import (
	"slices"

	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Observer is told what an Expander reads.
type Observer interface {
	// Tokens gets each run, and each glyph list that a function is given. They are not its to keep.
	Tokens(tokens []lex.Token)
	// Define gets the name of each function that the source defines, and the call that does so.
	Define(name lex.Token, call source.Span)
	// Call gets the name in each call, and reports whether its expansion is wanted.
	Call(name lex.Token) bool
	// Expansion gets the start of that expansion as feature code.
	Expansion(text string, whole bool)
}

// maxWatchedTokens is more than anyone reads in a tooltip.
const maxWatchedTokens = 2000

// watchedCall gathers what is added to the runs until the call's frames have ended.
type watchedCall struct {
	start, level int // in the run and in the frames
	tokens       []lex.Token
}

// FunctionNames lists the functions that can be called now, sorted.
func (x *Expander) FunctionNames() []string {
	x.function(lex.NoSymbol)
	names := make([]string, 0, len(x.functions))
	for name := range x.functions {
		names = append(names, x.Alphabet.Name(name))
	}
	slices.Sort(names)
	return names
}

func (x *Expander) observeCall(name lex.Token, start, level int) {
	if x.Observer.Call(name) && x.watched == nil {
		x.watched = &watchedCall{start: start, level: level}
		x.endWatch()
	}
}

func (x *Expander) observeRun() {
	if x.Observer.Tokens(x.run); x.watched != nil {
		x.watched.gather(x.run)
	}
}

func (w *watchedCall) gather(run []lex.Token) {
	added := run[min(w.start, len(run)):]
	w.tokens, w.start = append(w.tokens, added[:min(len(added), maxWatchedTokens+1-len(w.tokens))]...), 0
}

// endWatch hands the expansion over, if it is complete.
func (x *Expander) endWatch() {
	w := x.watched
	if len(x.frames) > w.level {
		return
	}
	w.gather(x.run)
	printer := Printer{x: x, run: x.tidy(w.tokens)}
	x.watched = nil
	x.Observer.Expansion(string(printer.Text()), len(w.tokens) <= maxWatchedTokens)
}
