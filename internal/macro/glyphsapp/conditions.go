package glyphsapp

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// branch is a condition with the rules that follow it.
type branch struct {
	at   source.Span
	box  box // nil if it never holds
	runs [][]lex.Token
}

// condition = "condition" [range {"," range}] ";"
func (l *Lowering) condition(run []lex.Token) {
	f, at := &l.feature, run[0].To(run[len(run)-1].Span)
	if l.depth != 1 {
		l.Log.Errorf(at, diag.Misplaced, "a condition stands directly in a feature block")
		return
	}
	if f.holding = len(run) > 2; !f.holding {
		return
	}
	if len(f.branches) == maxRegions {
		l.Log.Fatalf(at, diag.Limit, "a feature has more than %d conditions", maxRegions)
	}
	if f.system != (source.Span{}) || len(f.flags) > 0 && (len(f.flags) != 3 || f.flags[1].Kind != lex.Number || f.flags[1].Value != 0) {
		l.Log.Warnf(at, diag.Dialect, "script, language and lookupflag statements before a condition do not reach its rules").
			Hintf("repeat them after the condition")
	}
	f.branches = append(f.branches, branch{at: at, box: l.ranges(run[1:], at)})
}

// range = [number "<"] tag ["<" number]
func (l *Lowering) ranges(rest []lex.Token, at source.Span) box {
	b := slices.Repeat(box{unbounded()}, len(l.Axes))
	for more := true; more; more, rest = rest[0].Kind == lex.Comma, rest[1:] {
		r := unbounded()
		if isNumber(rest[0]) && rest[1].Kind == lex.Less {
			r.low, rest = l.value(rest[0]), rest[2:]
		}
		tag := rest[0]
		if tag.Kind == lex.Name {
			if rest = rest[1:]; rest[0].Kind == lex.Less && isNumber(rest[1]) {
				r.high, rest = l.value(rest[1]), rest[2:]
			}
		}
		if tag.Kind != lex.Name || r == unbounded() || rest[0].Kind != lex.Comma && rest[0].Kind != lex.Semicolon {
			l.Log.Errorf(rest[0].Span, diag.Syntax, "expected a range such as 600 < wght < 900, with one bound or both")
			return nil
		}
		axis := l.axis(l.Symbols.Name(tag.Symbol()), tag.Span)
		if axis < 0 {
			return nil
		}
		if b[axis] != unbounded() {
			l.Log.Errorf(tag.Span, diag.Redefined, "this condition has two ranges for the axis")
			return nil
		}
		b[axis] = r
	}
	for i, r := range b {
		if r.low > r.high || !l.DesignUnits && (r.low > l.Axes[i].Max || r.high < l.Axes[i].Min) {
			l.Log.Warnf(at, diag.Unreachable, "this condition never holds, so its rules are left out")
			return nil
		}
	}
	return b
}

func (l *Lowering) hold(run []lex.Token) {
	f := &l.feature
	b := &f.branches[len(f.branches)-1]
	if l.Charge(run[0].Span, len(run)) {
		b.runs = append(b.runs, slices.Clone(run))
	}
	for _, t := range run {
		if t.Kind == lex.Class {
			if f.classes == nil {
				f.classes = map[lex.Symbol]bool{}
			}
			f.classes[t.Symbol()] = true
		}
	}
}

// writeVariations gives each region a block for each branch that holds there, so
// that the branches apply one after another.
func (l *Lowering) writeVariations() {
	f := &l.feature
	branches := slices.DeleteFunc(f.branches, func(b branch) bool { return b.box == nil || len(b.runs) == 0 })
	regions, ok := overlay(branches, l.boxes)
	if !ok {
		l.Log.Fatalf(branches[0].at, diag.Limit, "the conditions overlap in more than %d ways", maxRegions)
		return
	}
	if !l.Charge(f.header[0].Span, len(l.boxes)*(len(branches)+len(regions))/16) {
		return
	}
	lookups := map[lex.Symbol]lex.Symbol{}
	for _, r := range regions {
		set := l.conditionSet(r.box, r.branches[len(r.branches)-1].at)
		for _, b := range r.branches {
			l.emit(slices.Concat([]lex.Token{word(lex.KwVariation, b.at)}, f.tag(), []lex.Token{word(set, b.at), sign(lex.LeftBrace, b.at)})...)
			for _, run := range b.runs {
				if !l.Charge(b.at, 2*len(run)) {
					return
				}
				l.emit(run...)
				l.renameLookups(l.queue[len(l.queue)-1], lookups)
			}
			l.emitEnd(f.tag(), b.at)
		}
	}
}

// renameLookups gives a new name to each further copy of a lookup block. A reference
// to the first copy would apply it out of order.
func (l *Lowering) renameLookups(run []lex.Token, latest map[lex.Symbol]lex.Symbol) {
	if run[0].Keyword() == lex.KwLookup && run[1].Kind == lex.Name && run[len(run)-1].Kind == lex.LeftBrace {
		name := run[1].Symbol()
		if _, copied := latest[name]; copied {
			l.copies++
			name = l.Symbols.Intern(l.Symbols.Name(name) + ".copy" + strconv.Itoa(l.copies))
		}
		latest[run[1].Symbol()] = name
	}
	for i := 1; i < len(run); i++ {
		if name, ok := latest[run[i].Keyword()]; ok && (run[i-1].Keyword() == lex.KwLookup || run[i-1].Kind == lex.RightBrace) {
			run[i] = word(name, run[i].Span)
		}
	}
}

// conditionSet returns the name of a box, and defines it if it is new.
func (l *Lowering) conditionSet(b box, at source.Span) lex.Symbol {
	key := fmt.Sprint(b)
	if name, ok := l.sets[key]; ok {
		return name
	}
	if l.sets == nil {
		l.sets = map[string]lex.Symbol{}
	}
	name := l.Symbols.Intern("glyphs_condition_" + strconv.Itoa(len(l.sets)+1))
	l.sets[key], l.boxes = name, append(l.boxes, b)
	l.emit(word(lex.KwConditionset, at), word(name, at), sign(lex.LeftBrace, at))
	bound := func(design, end float64) lex.Token {
		if math.IsInf(design, 0) {
			return l.number(end, at) // The font gives the ends of an axis in user units.
		}
		return l.coordinate(design, at)
	}
	for i, axis := range l.Axes {
		if b[i] != unbounded() {
			l.emit(l.axisTag(axis, at), bound(b[i].low, axis.Min), bound(b[i].high, axis.Max), sign(lex.Semicolon, at))
		}
	}
	l.emitEnd([]lex.Token{word(name, at)}, at)
	return name
}
