package lex

import (
	"hash/maphash"
	"strings"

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

// Symbols interns names.
type Symbols struct {
	index intern.Index
	seed  maphash.Seed
	names []string
}

// NewSymbols returns a table that holds the keywords.
func NewSymbols() *Symbols {
	s := &Symbols{seed: maphash.MakeSeed(), names: make([]string, 0, 512)}
	s.index.Reserve(cap(s.names))
	s.Intern("")
	for keyword := range strings.FieldsSeq(keywords) {
		s.Intern(keyword)
	}
	return s
}

// Intern returns the symbol of name.
func (s *Symbols) Intern(name string) Symbol {
	hash := uint32(maphash.String(s.seed, name))
	id, ok := s.index.Find(hash, func(id uint32) bool { return s.names[id] == name })
	if !ok {
		id = uint32(len(s.names))
		s.names = append(intern.Grow(s.names, 1), name)
		s.index.Add(hash, id)
	}
	return Symbol(id)
}

// Name returns the text of a symbol.
func (s *Symbols) Name(symbol Symbol) string { return s.names[symbol] }

// IsKeyword reports whether the symbol is one of the constants.
func (s Symbol) IsKeyword() bool { return s <= KwVariation }
