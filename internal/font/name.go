package font

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
)

const (
	nameHeaderSize    = 6
	nameRecordSize    = 12
	langTagRecordSize = 4

	// The range of name IDs that a font may give its own meaning.
	firstFontNameID = 256
	lastFontNameID  = 32767
)

// NameRecord is one string of the name table, in its platform's encoding.
type NameRecord struct {
	Platform, Encoding, Language, ID uint16
	Value                            []byte
}

// key orders records as the table must.
func (r NameRecord) key() uint64 {
	return uint64(r.Platform)<<48 | uint64(r.Encoding)<<32 | uint64(r.Language)<<16 | uint64(r.ID)
}

// Names is a name table that can be changed. The zero value is empty.
type Names struct {
	records  map[uint64]NameRecord
	langTags [][]byte
	used     [1 << 16 / 64]uint64 // a bit for each name ID
	taken    int                  // how many IDs from firstFontNameID on are used without a gap
}

// ParseNames reads a name table; nil gives an empty one. The result shares
// memory with table. Of records that differ only in value, the last is kept.
func ParseNames(table []byte) (*Names, error) {
	n := &Names{}
	if table == nil {
		return n, nil
	}
	if err := require("name", table, nameHeaderSize); err != nil {
		return nil, err
	}
	version, storage := u16(table, 0), u16(table, 4)
	if version > 1 {
		return nil, damaged("name", "unknown version %d", version)
	}
	records, ok := section(table, nameHeaderSize, u16(table, 2)*nameRecordSize)
	if !ok {
		return nil, damaged("name", "the name records are cut short")
	}
	for b := range slices.Chunk(records, nameRecordSize) {
		r := NameRecord{
			Platform: uint16(u16(b, 0)), Encoding: uint16(u16(b, 2)),
			Language: uint16(u16(b, 4)), ID: uint16(u16(b, 6)),
		}
		if r.Value, ok = section(table, storage+u16(b, 10), u16(b, 8)); !ok {
			return nil, damaged("name", "the string for name ID %d runs past its end", r.ID)
		}
		n.Set(r)
	}
	if version == 1 {
		if n.langTags, ok = parseLangTags(table, nameHeaderSize+len(records), storage); !ok {
			return nil, damaged("name", "the language tags are cut short")
		}
	}
	return n, nil
}

func parseLangTags(table []byte, at, storage int) (tags [][]byte, ok bool) {
	if len(table) < at+2 {
		return nil, false
	}
	records, ok := section(table, at+2, u16(table, at)*langTagRecordSize)
	for b := range slices.Chunk(records, langTagRecordSize) {
		tag, ok := section(table, storage+u16(b, 2), u16(b, 0))
		if !ok {
			return nil, false
		}
		tags = append(tags, tag)
	}
	return tags, ok
}

// Set adds a record, in place of any with the same four IDs.
func (n *Names) Set(r NameRecord) {
	if n.records == nil {
		n.records = map[uint64]NameRecord{}
	}
	n.records[r.key()] = r
	n.used[r.ID/64] |= 1 << (r.ID % 64)
	for firstFontNameID+n.taken <= lastFontNameID && n.Has(uint16(firstFontNameID+n.taken)) {
		n.taken++
	}
}

// Has reports whether any record has the name ID.
func (n *Names) Has(id uint16) bool { return n.used[id/64]&(1<<(id%64)) != 0 }

// UnusedIDs finds the first run of count unused name IDs from 256 to 32767. It
// does not reserve them: they stay unused until Set is called.
func (n *Names) UnusedIDs(count int) (first uint16, ok bool) {
	start := firstFontNameID + n.taken
	for id := start; id <= lastFontNameID; id++ {
		if n.Has(uint16(id)) {
			start = id + 1
		} else if id-start+1 >= count {
			return uint16(start), true
		}
	}
	return 0, false
}

// Records returns the records in the order of the table.
func (n *Names) Records() []NameRecord {
	return slices.SortedFunc(maps.Values(n.records), func(a, b NameRecord) int {
		return cmp.Compare(a.key(), b.key())
	})
}

// Encode returns the name table, with equal strings stored once.
func (n *Names) Encode() ([]byte, error) {
	version, storageOffset := 0, nameHeaderSize+len(n.records)*nameRecordSize
	if len(n.langTags) > 0 {
		version = 1
		storageOffset += 2 + len(n.langTags)*langTagRecordSize
	}
	if storageOffset > math.MaxUint16 {
		return nil, fmt.Errorf("the name table overflows: %d records are too many for its 16-bit offsets", len(n.records))
	}

	out := append16(make([]byte, 0, storageOffset), version, len(n.records), storageOffset)
	storage := nameStorage{offsets: make(map[string]int, len(n.records))}
	for _, r := range n.Records() {
		offset, err := storage.add(r.Value)
		if err != nil {
			return nil, fmt.Errorf("the name table overflows at name ID %d: %w", r.ID, err)
		}
		out = append16(out, int(r.Platform), int(r.Encoding), int(r.Language), int(r.ID), len(r.Value), offset)
	}
	if version == 1 {
		out = append16(out, len(n.langTags))
	}
	for _, tag := range n.langTags {
		offset, err := storage.add(tag)
		if err != nil {
			return nil, fmt.Errorf("the name table overflows at its language tags: %w", err)
		}
		out = append16(out, len(tag), offset)
	}
	return append(out, storage.data...), nil
}

type nameStorage struct {
	data    []byte
	offsets map[string]int
}

func (s *nameStorage) add(value []byte) (offset int, err error) {
	if offset, ok := s.offsets[string(value)]; ok || len(value) == 0 {
		return offset, nil
	}
	if len(value) > math.MaxUint16 {
		return 0, fmt.Errorf("the string has %d bytes, and the limit is 65535", len(value))
	}
	if offset = len(s.data); offset > math.MaxUint16 {
		return 0, errors.New("the strings before it take more than 65535 bytes")
	}
	s.offsets[string(value)] = offset
	s.data = append(s.data, value...)
	return offset, nil
}
