package lex

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"strings"
	"unsafe"

	"github.com/fealty/fealty/internal/intern"
)

// Symbol is an interned name. Later stages index slices with it instead of
// hashing the name again.
type Symbol uint32

// The keywords that steer the grammar have fixed symbols. Words that matter in
// one statement only, such as table fields, are compared as text.
const (
	NoSymbol Symbol = iota
	KwAnchor
	KwAnchorDef
	KwAnon
	KwAnonymous
	KwBase
	KwBy
	KwConditionset
	KwContourpoint
	KwCursive
	KwCvParameters
	KwDevice
	KwEnum
	KwEnumerate
	KwExcept
	KwFeature
	KwFeatureNames
	KwFrom
	KwIgnore
	KwInclude
	KwLanguage
	KwLanguagesystem
	KwLigComponent
	KwLigature
	KwLookup
	KwLookupflag
	KwMark
	KwMarkClass
	KwNull
	KwParameters
	KwPos
	KwPosition
	KwReversesub
	KwRsub
	KwScript
	KwSizemenuname
	KwSub
	KwSubstitute
	KwSubtable
	KwTable
	KwUseExtension
	KwValueRecordDef
	KwVariation
)

// keywords spells the constants above, in their order.
const keywords = `anchor anchorDef anon anonymous base by conditionset contourpoint cursive cvParameters device
enum enumerate except feature featureNames from ignore include language languagesystem ligComponent
ligature lookup lookupflag mark markClass NULL parameters pos position reversesub rsub
script sizemenuname sub substitute subtable table useExtension valueRecordDef variation`

// Symbols interns names. It has a table of its own, since that is a third of the
// lexer's work: most names fit in a slot, and are found without a look at their text.
type Symbols struct {
	slots []symbolSlot
	seed  uint64
	names []string
}

type symbolSlot struct {
	key    uint64 // a name of up to seven bytes with its length, or a hash with the top bit set
	symbol Symbol
}

// NewSymbols returns a table that holds the keywords.
func NewSymbols() *Symbols {
	s := &Symbols{seed: rand.Uint64() | 1, slots: make([]symbolSlot, 1024), names: make([]string, 1, 768)}
	for keyword := range strings.FieldsSeq(keywords) {
		s.Intern(keyword)
	}
	return s
}

// Intern returns the symbol of name.
func (s *Symbols) Intern(name string) Symbol { return s.internAt(name, 0, len(name)) }

func word(text string, at int) uint64 {
	return binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(text[at:at+8]), 8))
}

func fold(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
}

// internAt takes the name as a part of text, so that it can read eight bytes at once.
func (s *Symbols) internAt(text string, start, end int) Symbol {
	const odd, long = 0x9E3779B97F4A7C15, 1 << 63
	size := end - start
	key := uint64(size) << 56
	switch {
	case size >= 8:
		key = s.seed + uint64(size)
		for at := start; at < end-8; at += 8 {
			key = fold(key^word(text, at), odd)
		}
		key = fold(key^word(text, end-8), odd) | long
	case size == 0:
		return NoSymbol
	case start+8 <= len(text):
		key |= word(text, start) & (1<<(8*uint(size)) - 1)
	default:
		for i := range size {
			key |= uint64(text[start+i]) << (8 * i)
		}
	}
	for i := s.home(key); ; i = (i + 1) & (len(s.slots) - 1) {
		slot := &s.slots[i]
		if slot.key == key && (size < 8 || s.names[slot.symbol] == text[start:end]) {
			return slot.symbol
		} else if slot.key == 0 {
			return s.add(slot, key, text[start:end])
		}
	}
}

func (s *Symbols) home(key uint64) int {
	return int(fold(key^s.seed, 0xD6E8FEB86659FD93)) & (len(s.slots) - 1)
}

func (s *Symbols) add(free *symbolSlot, key uint64, name string) Symbol {
	symbol := Symbol(len(s.names))
	*free, s.names = symbolSlot{key, symbol}, append(intern.Grow(s.names, 1), name)
	if old := s.slots; 4*len(s.names) > 3*len(old) {
		s.slots = make([]symbolSlot, 2*len(old))
		for _, slot := range old {
			i := s.home(slot.key)
			for slot.key != 0 && s.slots[i].key != 0 {
				i = (i + 1) & (len(s.slots) - 1)
			}
			if slot.key != 0 {
				s.slots[i] = slot
			}
		}
	}
	return symbol
}

// Name returns the text of a symbol.
func (s *Symbols) Name(symbol Symbol) string { return s.names[symbol] }

// IsKeyword reports whether the symbol is one of the constants.
func (s Symbol) IsKeyword() bool { return s <= KwVariation }
