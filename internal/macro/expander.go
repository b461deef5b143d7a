// Package macro stands between the lexer and the parser, and replaces includes,
// calls and variables with the tokens that they stand for.
//
// A token list is kept as text and lexed again each time that it is used, as a
// reading of its own. So a token's position tells both where the author wrote it
// and which calls led there.
package macro

import (
	"maps"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

const (
	maxRunTokens  = 1 << 22 // bounds the memory of one statement
	maxNesting    = 1000
	maxParameters = 1000
)

// Scope is what the expander asks of the compiler.
type Scope interface {
	IsGlyph(lex.Symbol) bool
	// GlyphNames visits the glyphs of a class name, a CID, a range of three tokens,
	// or a name that may be a range. It reports a fault and returns false.
	GlyphNames(tokens []lex.Token, visit func(name string)) bool
}

// Config is what an Expander works with.
type Config struct {
	Files       *source.Set
	Alphabet    *lex.Alphabet
	Log         *diag.List
	IncludeDirs []string
	ReadFile    func(path string) ([]byte, error)

	Scope     Scope
	Host      *module.Host
	Variables map[string]string
	// Functions are those beside the core library, by their whole names.
	Functions map[string]module.Function
	// Hints, if it is set, returns the functions whose names start with "xgf.".
	Hints func() map[string]module.Function
	// Loaders load modules, by the extension of the file.
	Loaders   map[string]module.Loader
	Evaluate  module.Evaluator
	Sentences module.Sentences
	// Designspace says that design units are known, whether or not the font has avar.
	Designspace bool
	Dialect     Dialect // or nil
	// Comments, if it is set, gets each comment.
	Comments func(text string)
	Observer Observer // or nil
}

// Expander reads a main file and all that it leads to.
type Expander struct {
	Config
	frames   []frame // the main file first
	run      []lex.Token
	expanded bool // the run holds an expansion

	loaded   map[string]*source.File
	included int

	globals   map[lex.Symbol]*item
	functions map[lex.Symbol]*function
	modules   map[string]map[string]module.Function
	calling   source.Span     // the call into a module that is under way
	broken    map[string]bool // modules that failed to load
	depth     int             // of the calls whose parameters are being read
	items     []item          // their parameters
	tokens    intern.Arena[lex.Token]
	list      []lex.Token // scratch
	offering  bool        // statements that feature code does not know go to Sentences
	rewritten []lex.Token // statements of the Dialect's that are still to be handed on
	spare     *binding
	kept      int // how many blocks define and set have stored

	glyphs  glyphsSyntax
	watched *watchedCall // the one whose expansion the Observer waits for
}

// frame is a text that is being read.
type frame struct {
	lexer    lex.Lexer
	reading  source.Reading
	path     string // of the file that its includes are relative to
	includes int
	locals   *binding
	loop     *loop
	turns    *turns
	bound    int // how many of locals are its own
	kept     int // the expander's count when it started
}

// New returns an expander at the start of main.
func New(main *source.File, config Config) *Expander {
	x := &Expander{Config: config, run: make([]lex.Token, 0, 256), loaded: map[string]*source.File{}}
	if x.Host != nil {
		x.Host.ReadFile = x.ReadFile
		x.Host.Warn = func(at source.Excerpt, message string) {
			x.Log.Warnf(x.locate(at, nil, source.Called), diag.Script, "%s", message)
		}
	}
	x.startGlyphsSyntax()
	if main = x.translate(main, source.Span{}); main == nil {
		main = &source.File{}
	}
	x.push(main.Whole(), source.Cause{}, nil)
	for _, name := range slices.Sorted(maps.Keys(config.Variables)) {
		value := &source.File{Path: "<-D " + name + ">", Text: config.Variables[name]}
		x.setGlobal(x.Alphabet.Intern(name), item{kind: blockItem, block: value.Whole(), late: true})
	}
	if x.Dialect != nil {
		x.Dialect.Start(Reader{&x.Config, x})
	}
	return x
}

func (x *Expander) top() *frame { return &x.frames[len(x.frames)-1] }

// push starts to read a text. It returns nil at a limit.
func (x *Expander) push(text source.Excerpt, cause source.Cause, locals *binding) *frame {
	if len(x.frames) > maxNesting {
		x.Log.Fatalf(cause.From, diag.Limit, "expansions are nested more than %d deep", maxNesting).
			Hintf("does a function call itself, or a variable hold itself, without end?")
		return nil
	}
	reading, err := x.Files.Add(text, cause)
	if err != nil {
		x.tooLarge(cause.From)
		return nil
	}
	f := frame{reading: reading, path: text.File.Path, locals: locals, kept: x.kept}
	if len(x.frames) > 0 {
		if f.includes = x.top().includes; text.File.Generated {
			f.path = x.top().path
		}
	}
	f.lexer = lex.New(text.Text(), reading.Base, x.Alphabet, x.Log)
	f.lexer.Comments = x.Comments
	x.frames = append(x.frames, f)
	return x.top()
}

func (x *Expander) tooLarge(at source.Span) {
	x.Log.Fatalf(at, diag.Limit, "the source, with all that it includes and expands to, is larger than the limit of %d MiB", source.MaxBytes>>20)
}

// pop ends the innermost text.
func (x *Expander) pop() {
	f := x.top()
	way, loop, turns := f.reading.Way, f.loop, f.turns
	x.unbind(f)
	x.frames = x.frames[:len(x.frames)-1]
	if way == source.Called || way == source.Repeated || way == source.Matched {
		x.endCall()
	}
	if loop != nil {
		x.repeat(loop)
	} else if turns != nil {
		turns.left = turns.left[1:]
		x.startTurn(turns)
	}
}

// read returns the tokens up to the next that ends a run, valid until the next
// call. Nothing beyond it is read, so all earlier statements have been compiled
// when a directive is met.
func (x *Expander) read() []lex.Token {
	x.run, x.expanded = x.run[:0], false
	if len(x.rewritten) > 0 && !x.Log.Stopped() {
		x.takeRewritten()
		return x.run
	}
	for !x.Log.Stopped() && x.hasRoom() {
		if x.Dialect != nil && x.dialectStatement() || x.offering && x.sentence() {
			continue
		}
		x.run = x.top().lexer.Scan(intern.Grow(x.run, 1))
		if last := &x.run[len(x.run)-1]; !last.Ends() || last.Kind == lex.EOF && len(x.frames) > 1 {
			if !x.directive() || !x.endsDefinition() {
				continue
			}
			x.run = append(x.run, lex.Token{Span: x.run[len(x.run)-1].Span, Kind: lex.Semicolon})
		}
		if x.Observer != nil {
			x.observeRun()
		}
		if x.expanded {
			x.run = x.glyphs.Values(x.tidy(x.run))
		}
		if x.Dialect != nil && !x.rewrite() {
			continue
		}
		return x.run
	}
	return append(x.run[:0], lex.Token{})
}

func (x *Expander) hasRoom() bool {
	if len(x.run) >= maxRunTokens {
		x.reportTooLong(x.run)
		return false
	}
	return true
}

func (x *Expander) reportTooLong(run []lex.Token) {
	first := slices.IndexFunc(run, func(t lex.Token) bool { return t.Pos != 0 }) // A parameter's marker has no place.
	x.Log.Fatalf(run[max(0, first)].Span, diag.Limit, "this statement has more than %d tokens", maxRunTokens)
}

// directive acts on the last token of the run, if it is one for the expander.
func (x *Expander) directive() bool {
	switch last := x.run[len(x.run)-1]; last.Kind {
	case lex.EOF:
		x.run = x.run[:len(x.run)-1]
		x.expanded = x.expanded || x.top().reading.Way != source.Included
		if x.pop(); x.watched != nil {
			x.endWatch()
		}
		return true
	case lex.Include:
		x.run = x.run[:len(x.run)-1]
		x.include(last)
		return true
	case lex.Variable:
		x.run = x.run[:len(x.run)-1]
		x.variable(last)
	case lex.Expression:
		x.run = x.run[:len(x.run)-1]
		x.expression(last)
	case lex.Predicate:
		x.run = x.run[:len(x.run)-1]
		x.predicate(last)
	case lex.Location:
		x.run[len(x.run)-1].Kind, x.expanded = lex.LeftParen, true
		return false
	case lex.Opening:
		if !x.isCall() {
			x.run[len(x.run)-1].Kind = lex.LeftParen
			return false
		}
		x.call()
	default:
		return false
	}
	x.expanded = true
	return true
}

// endCall notes that a statement may end here without a semicolon.
func (x *Expander) endCall() {
	if len(x.run) > 0 && x.depth == 0 {
		x.run[len(x.run)-1].Flags |= lex.EndsCall
	}
}

// fail stands for an expansion whose fault has been reported.
func (x *Expander) fail(at source.Span) {
	if n := len(x.run); x.depth > 0 || n > 0 && x.run[n-1].Flags&lex.EndsCall == 0 {
		x.run = append(x.run, lex.Token{Span: at, Kind: lex.Invalid})
	}
}

// tidy reads expanded tokens as their text would be read: a list inside brackets is
// flattened, and a hyphen before a number is its sign.
func (x *Expander) tidy(tokens []lex.Token) []lex.Token {
	kept, depth := tokens[:0], 0
	for _, t := range tokens {
		switch n := len(kept); t.Kind {
		case lex.LeftBracket:
			if depth++; depth > 1 {
				continue
			}
		case lex.RightBracket:
			if depth--; depth > 0 {
				continue
			}
			depth = 0
		case lex.Number, lex.Float:
			if n > 0 && kept[n-1].Kind == lex.Hyphen {
				kept, t = kept[:n-1], x.negate(t)
			}
		}
		kept = append(kept, t)
	}
	return kept
}

func (x *Expander) negate(t lex.Token) lex.Token {
	if t.Flags |= lex.Expanded; t.Kind == lex.Number {
		t.Value = -t.Value
	} else if digits := x.Alphabet.Name(t.Symbol()); digits[0] == '-' {
		t.Value = int32(x.Alphabet.Intern(digits[1:]))
	} else {
		t.Value = int32(x.Alphabet.Intern("-" + digits))
	}
	return t
}
