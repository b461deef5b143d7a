// Package lex cuts feature code into tokens.
package lex

import "github.com/fealty/fealty/internal/source"

// Kind is a token's lexical class.
type Kind uint8

// The kinds of token, with what Token.Value holds.
const (
	EOF        Kind = iota
	Name            // a symbol: a keyword, glyph, tag or label
	Escaped         // a symbol: a glyph name after a backslash
	CID             // the number after the backslash
	Class           // a symbol: the name after the at sign
	Number          // a decimal integer, saturated to 32 bits
	Radix           // a hexadecimal or octal integer, saturated
	Float           // a symbol: the digits
	String          // a symbol: the text between the quotes
	Include         // a symbol: the path of a whole include(...) directive
	Variable        // a symbol: the name after the dollar sign
	Expression      // all of ${…}
	Opening         // a parenthesis after a name, which the expander must judge
	Predicate       // all of $[…]
	Location        // a parenthesis that starts a location in Glyphs' syntax
	Data            // a symbol: the body of an anonymous block, without its braces
	Other           // a character that only a tag may hold, or nothing may
	Invalid         // something that was reported already
	Semicolon
	LeftBrace
	RightBrace
	LeftBracket
	RightBracket
	LeftParen
	RightParen
	Less
	Greater
	Comma
	Colon
	Equals
	Hyphen
	Quote
)

// Token is one word or sign. It holds no pointer, and has no more than the four
// fields that Go keeps in registers.
type Token struct {
	source.Span
	Value int32
	Kind  Kind
	Detail
}

// Detail is what few tokens have.
type Detail struct {
	Unit  byte // 'u', 'd' or 'n' after a number in a location
	Step  int8 // 1 or -1 for a plus or minus beside the unit
	Flags Flags
}

// Flags tell the parser and the printer what the macro layer did.
type Flags uint8

// The flags of a token.
const (
	Expanded      Flags = 1 << iota // it is part of a value, and its span is where that came from
	Computed                        // a fraction that is rounded where an integer is wanted
	EndsCall                        // a call ends with it, so a semicolon may be left out
	EndsStatement                   // the parser found that one was
)

// Symbol returns the symbol of a kind that has one.
func (t Token) Symbol() Symbol { return Symbol(t.Value) }

// Keyword returns the symbol of a Name, and NoSymbol for any other kind.
func (t Token) Keyword() Symbol {
	if t.Kind != Name {
		return NoSymbol
	}
	return Symbol(t.Value)
}

// Ends reports whether the token ends a run: the tokens that the parser gets at once.
func (t Token) Ends() bool { return t.Kind == Semicolon || t.Kind == LeftBrace || t.Kind == EOF }
