// Package glyphsapp lowers the syntax of the Glyphs editor to plain feature code.
package glyphsapp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// Config is what a Lowering works with.
type Config struct {
	Symbols *lex.Symbols
	Log     *diag.List
	Axes    []font.Axis
	// DesignUnits says that design units may differ from user units.
	DesignUnits bool
	// Charge counts copied tokens against the limit on expansion.
	Charge func(at source.Span, tokens int) bool
}

// Lowering rewrites runs of tokens. It follows the blocks, since condition and
// standalone both end the feature that they stand in.
type Lowering struct {
	Config
	kwCondition, kwStandalone lex.Symbol

	depth   int
	feature feature
	queue   [][]lex.Token
	sets    map[string]lex.Symbol // the conditionsets written so far
	boxes   []box                 // theirs, in order
	copies  int                   // of named lookups
}

// feature is the open feature block.
type feature struct {
	header []lex.Token // empty outside a feature
	flags  []lex.Token // the lookupflag statement in force
	system source.Span // a script or language statement

	hasRules   bool
	standalone bool        // a standalone lookup is open
	split      source.Span // a standalone lookup that has rules before it

	holding  bool // rules go to the last of the branches
	branches []branch
	classes  map[lex.Symbol]bool // those that the branches use
}

// NewLowering returns a Lowering at the start of a source.
func NewLowering(config Config) Lowering {
	return Lowering{Config: config, kwCondition: config.Symbols.Intern("condition"), kwStandalone: config.Symbols.Intern("standalone")}
}

// Pending reports whether Next has a run.
func (l *Lowering) Pending() bool { return len(l.queue) > 0 }

// Next returns a run that stands for those taken.
func (l *Lowering) Next() []lex.Token {
	run := l.queue[0]
	l.queue = l.queue[1:]
	return run
}

// Take is shown every run, and reports whether the parser must not get it.
func (l *Lowering) Take(run []lex.Token, expanded bool) bool {
	f, first := &l.feature, run[0].Keyword()
	if (first == lex.KwPos || first == lex.KwSub) && !expanded && !f.holding {
		f.hasRules = f.hasRules || !f.standalone
		return false
	}
	return l.take(run)
}

func (l *Lowering) take(run []lex.Token) bool {
	f, last := &l.feature, run[len(run)-1]
	if last.Kind == lex.EOF {
		return false
	}
	if brace := slices.IndexFunc(run, is(lex.RightBrace)); brace >= 0 {
		return l.closeBlock(run, brace)
	}
	switch first := run[0].Keyword(); {
	case first == l.kwCondition && last.Kind == lex.Semicolon && (l.depth == 0 || len(f.header) > 0):
		l.condition(run)
		return true
	case first == l.kwStandalone && run[1].Keyword() == lex.KwLookup && last.Kind == lex.LeftBrace:
		l.standalone(run)
		return true
	case last.Kind == lex.LeftBrace:
		if l.depth++; l.depth == 1 && first == lex.KwFeature {
			f.header = append(f.header[:0], run...)
			f.flags, f.system, f.hasRules, f.split = f.flags[:0], source.Span{}, false, source.Span{}
			return false
		}
	}
	return l.statement(run)
}

// statement notes what a statement does to the feature, or holds it for a condition.
func (l *Lowering) statement(run []lex.Token) bool {
	switch f, first := &l.feature, run[0].Keyword(); {
	case run[0].Kind == lex.Class || first == lex.KwMarkClass:
		// A class is global, and a macro may ask for it at once.
		if run[0].Kind == lex.Class && f.classes[run[0].Symbol()] {
			l.Log.Errorf(run[0].Span, diag.Redefined, "a class that is used under a condition cannot be defined again in the same feature")
		}
	case f.standalone:
	case f.holding:
		l.hold(run)
		return true
	case first == lex.KwLookupflag:
		f.flags = append(f.flags[:0], run...)
	case first == lex.KwScript || first == lex.KwLanguage:
		if f.system = run[0].Span; f.split != (source.Span{}) {
			l.refuseStandalone(f.split)
			f.split = source.Span{}
		}
	default:
		f.hasRules = true
	}
	return false
}

func (l *Lowering) closeBlock(run []lex.Token, brace int) bool {
	f := &l.feature
	if brace > 0 && run[brace-1].Flags&lex.EndsCall != 0 && (f.holding || f.standalone) {
		// A call has left out its semicolon.
		for _, part := range [][]lex.Token{append(run[:brace:brace], sign(lex.Semicolon, run[brace].Span)), run[brace:]} {
			if !l.take(part) {
				l.emit(part...)
			}
		}
		return true
	}
	l.depth = max(0, l.depth-1)
	switch {
	case f.standalone && l.depth == 1:
		f.standalone = false
		l.emit(run...)
		if l.emit(f.header...); len(f.flags) > 0 {
			l.emit(f.flags...)
		}
		return true
	case l.depth > 0:
		return l.statement(run)
	}
	conditional := len(f.branches) > 0
	if conditional {
		l.emit(run...)
		l.writeVariations()
	}
	*f = feature{header: f.header[:0], flags: f.flags[:0]}
	return conditional
}

// standalone puts the lookup between two blocks of the feature.
func (l *Lowering) standalone(run []lex.Token) {
	switch f, at := &l.feature, run[0].Span; {
	case l.depth == 0:
	case l.depth > 1 || len(f.header) == 0:
		l.Log.Errorf(at, diag.Misplaced, "a standalone lookup stands directly in a feature block")
	case f.system != source.Span{}:
		l.refuseStandalone(at)
	default:
		if f.standalone = true; f.hasRules {
			f.split = at
		}
		l.emitEnd(f.tag(), at)
	}
	l.depth++
	l.emit(run[1:]...)
}

// refuseStandalone is for a feature that cannot be split, since languages inherit within one block only.
func (l *Lowering) refuseStandalone(at source.Span) {
	l.Log.Errorf(at, diag.Misplaced, "in a feature with script or language statements, a standalone lookup must come first").
		Hintf("move it to the start of the feature, or above it")
}

func (f *feature) tag() []lex.Token {
	tag := f.header[1 : len(f.header)-1]
	if n := len(tag); n > 1 && tag[n-1].Keyword() == lex.KwUseExtension {
		return tag[:n-1]
	}
	return tag
}

func (l *Lowering) emit(run ...lex.Token) { l.queue = append(l.queue, slices.Clone(run)) }

func (l *Lowering) emitEnd(label []lex.Token, at source.Span) {
	l.emit(slices.Concat([]lex.Token{sign(lex.RightBrace, at)}, label, []lex.Token{sign(lex.Semicolon, at)})...)
}

func is(kind lex.Kind) func(lex.Token) bool { return func(t lex.Token) bool { return t.Kind == kind } }

func isNumber(t lex.Token) bool { return t.Kind == lex.Number || t.Kind == lex.Float }

func sign(kind lex.Kind, at source.Span) lex.Token {
	return lex.Token{Span: at, Kind: kind, Detail: lex.Detail{Flags: lex.Expanded}}
}

func word(symbol lex.Symbol, at source.Span) lex.Token {
	t := sign(lex.Name, at)
	t.Value = int32(symbol)
	return t
}

func (l *Lowering) number(value float64, at source.Span) lex.Token {
	t := sign(lex.Number, at)
	if value == math.Trunc(value) && math.Abs(value) <= math.MaxInt32 {
		t.Value = int32(value)
	} else {
		t.Kind, t.Value = lex.Float, int32(l.Symbols.Intern(strconv.FormatFloat(value, 'f', -1, 64)))
	}
	return t
}

// coordinate makes a number in design units.
func (l *Lowering) coordinate(value float64, at source.Span) lex.Token {
	t := l.number(value, at)
	if l.DesignUnits {
		t.Unit = 'd'
	}
	return t
}

func (l *Lowering) value(t lex.Token) float64 {
	if t.Kind == lex.Number {
		return float64(t.Value)
	}
	value, _ := strconv.ParseFloat(l.Symbols.Name(t.Symbol()), 64) // The lexer checked the form.
	return value
}

func (l *Lowering) axisTag(axis font.Axis, at source.Span) lex.Token {
	return word(l.Symbols.Intern(strings.TrimRight(axis.Tag, " ")), at)
}

// axis returns the index of an axis, or reports it and returns -1.
func (l *Lowering) axis(tag string, at source.Span) int {
	index := slices.IndexFunc(l.Axes, func(a font.Axis) bool { return strings.TrimRight(a.Tag, " ") == tag })
	if index < 0 {
		if d := l.Log.Errorf(at, diag.UnknownName, "the font has no axis %.100s", tag); len(l.Axes) == 0 {
			d.Hintf("code for the variable font alone stands between #ifdef VARIABLE and #endif")
		}
	}
	return index
}
