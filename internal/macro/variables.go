package macro

import (
	"maps"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// binding is a parameter or a loop variable, in front of those of the enclosing blocks.
type binding struct {
	value item
	name  lex.Symbol
	outer *binding
}

// bind uses the bindings of finished calls again.
func (x *Expander) bind(name lex.Symbol, value *item, outer *binding) *binding {
	b := x.spare
	if b == nil {
		b = new(binding)
	}
	x.spare = b.outer
	b.value, b.name, b.outer = *value, name, outer
	return b
}

// unbind frees those of a frame that has ended, unless a block that sees them may have been kept.
func (x *Expander) unbind(f *frame) {
	for b := f.locals; f.bound > 0 && f.kept == x.kept; f.bound-- {
		outer := b.outer
		b.outer, x.spare = x.spare, b
		b = outer
	}
}

// local returns the parameter or loop variable of that name, or nil.
func (x *Expander) local(name lex.Symbol) *item {
	f := x.top()
	b, passed := f.locals, 0
	for ; b != nil && b.name != name; b = b.outer {
		passed++
	}
	if x.chargeSearch(f.reading.From, passed); b == nil {
		return nil
	}
	return &b.value
}

func (x *Expander) lookUp(name lex.Symbol) *item {
	if local := x.local(name); local != nil {
		return local
	}
	return x.globals[name]
}

func (x *Expander) setGlobal(name lex.Symbol, value item) {
	if x.globals == nil {
		x.globals = map[lex.Symbol]*item{}
	}
	x.globals[name] = &value
}

func (x *Expander) variable(t lex.Token) {
	const tagLength = 4
	switch value := x.lookUp(t.Symbol()); {
	case value != nil:
		x.expandItem(value, source.Cause{From: t.Span, Way: source.Substituted})
	case x.inTurn():
	case x.depth == 0 && t.End-t.Pos <= tagLength:
		x.run = append(x.run, t) // The parser knows whether it is part of a tag.
	default:
		x.ReportUnset(t)
		x.fail(t.Span)
	}
}

// ReportUnset reports a variable that has no value.
func (x *Expander) ReportUnset(t lex.Token) {
	name := x.Alphabet.Name(t.Symbol())
	d := x.Log.Errorf(t.Span, diag.UnknownVariable, "the variable $%.100s is not set", name)
	if stem, end, dotted := strings.Cut(name, "."); dotted && x.lookUp(x.Alphabet.Intern(stem)) != nil {
		d.Hintf(`a dot is part of a variable's name; to add a suffix, write core.suffix($%s, ".%s")`, stem, end)
		return
	}
	x.Log.Suggest(d, "$", name, func(yield func(string) bool) {
		for b := x.top().locals; b != nil; b = b.outer {
			if !yield(x.Alphabet.Name(b.name)) {
				return
			}
		}
		for global := range maps.Keys(x.globals) {
			if !yield(x.Alphabet.Name(global)) {
				return
			}
		}
	})
}

// expandItem puts a value where its variable stands.
func (x *Expander) expandItem(value *item, cause source.Cause) {
	n := len(x.run)
	switch {
	case value.kind == blockItem && value.late:
		x.push(value.block, cause, x.top().locals)
	case value.kind == blockItem:
		x.push(value.block, cause, value.locals)
	case value.class != lex.NoSymbol && n >= 2 && x.run[n-1].Keyword() == lex.KwMark && x.run[n-2].Kind == lex.Greater:
		// After an anchor, only the name of a mark class makes sense.
		x.run = append(x.run, lex.Token{Span: value.span, Kind: lex.Class, Value: int32(value.class), Detail: lex.Detail{Flags: lex.Expanded}})
	case x.charge(cause.From, x.weight(value.tokens)):
		x.run = append(x.run, value.tokens...)
	}
}
