package macro

import (
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// charge counts tokens that no text was read for against the limit on expansion.
func (x *Expander) charge(at source.Span, tokens int) bool {
	const bytesPerToken = 8
	if x.Files.Charge(bytesPerToken*tokens) != nil {
		x.tooLarge(at)
		return false
	}
	return true
}

// weight is the number of tokens, with a long name, string or number counted as several.
func (x *Expander) weight(tokens []lex.Token) int {
	const bytesPerExtra = 16
	weight := len(tokens)
	for _, t := range tokens {
		switch t.Kind {
		case lex.Name, lex.Escaped, lex.Class, lex.String, lex.Float:
			weight += len(x.Alphabet.Name(t.Symbol())) / bytesPerExtra
		case lex.Radix:
			weight += int(t.End-t.Pos) / bytesPerExtra
		}
	}
	return weight
}

// chargeSearch counts a long search against the same limit, so that repeating it
// cannot take quadratic time. A short one, as in plain feature code, is free.
func (x *Expander) chargeSearch(at source.Span, steps int) {
	const free = 64
	if steps > free && x.Files.Charge(steps-free) != nil {
		x.tooLarge(at)
	}
}
