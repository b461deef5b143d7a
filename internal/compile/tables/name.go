package tables

import (
	"math"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

const maxNameID = math.MaxInt16

// names is the state of the name table.
type names struct {
	explicit Strings         // of nameid statements, with their IDs
	table    *font.Names     // nil until it is needed
	added    map[uint16]bool // the IDs that AddNames gave
	addedAt  source.Span     // of the first of them
	full     bool
}

func (b *Blocks) addNameID(s *syntax.NameID) {
	id := b.integer(s.ID, "a name ID", 0, maxNameID)
	b.addString(&b.names.explicit, uint16(id), &s.Name)
}

// nameTable returns the font's names with those of nameid statements. Damage is
// reported at the given place.
func (b *Blocks) nameTable(at source.Span) *font.Names {
	if b.names.table != nil {
		return b.names.table
	}
	table, err := font.ParseNames(b.config.Font.Table("name"))
	if err != nil {
		b.log.Errorf(at, diag.Font, "cannot use the font's names: %v", err)
		table = &font.Names{}
	}
	for key, s := range b.names.explicit.records {
		table.Set(record(key, key.id, s.value))
	}
	b.names.table = table
	return table
}

// hasName reports whether the font or a nameid statement has the ID.
func (b *Blocks) hasName(at source.Span, id uint16) bool {
	return b.nameTable(at).Has(id) && !b.names.added[id]
}

func record(key nameKey, id uint16, value string) font.NameRecord {
	return font.NameRecord{Platform: key.platform, Encoding: key.encoding, Language: key.language, ID: id, Value: []byte(value)}
}

// AddNames gives the groups consecutive unused name IDs from 256 up, and returns the
// first, or zero if there is none. It is called after the whole source, so that
// nameid statements keep their IDs. An empty group is stored as an empty string.
func (b *Blocks) AddNames(at source.Span, groups ...Strings) uint16 {
	if len(groups) == 0 || b.names.full {
		return 0
	}
	table := b.nameTable(at)
	first, ok := table.UnusedIDs(len(groups))
	if !ok {
		b.log.Errorf(at, diag.Overflow, "the name table has too few unused IDs from 256 to %d", maxNameID)
		b.names.full = true
		return 0
	}
	if b.names.added == nil {
		b.names.addedAt = at
	}
	for i, group := range groups {
		id := first + uint16(i)
		put(&b.names.added, id, true)
		if group.Empty() { // or a later name would take the ID
			table.Set(record(nameKey{platform: windows, encoding: windowsUnicode, language: windowsEnglish}, id, ""))
		}
		for key, s := range group.records {
			table.Set(record(key, id, s.value))
		}
	}
	return first
}

func (b *Blocks) buildName(wanted bool, changes map[string][]byte) {
	if !wanted {
		if b.names.added != nil {
			b.log.Warnf(b.names.addedAt, diag.NoEffect, "names are left out of the font, because the name table is not among the tables to build")
		}
		return
	}
	at := b.begun["name"]
	if b.names.explicit.Empty() {
		if b.names.added == nil {
			return
		}
		at = b.names.addedAt
	}
	data, err := b.nameTable(at).Encode()
	if err != nil {
		b.log.Errorf(at, diag.Overflow, "%v", err)
		return
	}
	changes["name"] = data
}
