package font

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Assemble returns the font file with the tables in changes replaced or added;
// a nil value deletes the table. Every other table is copied byte for byte,
// except for the checkSumAdjustment field of head.
func (f *Font) Assemble(changes map[string][]byte) []byte {
	tables := f.changedTables(changes)
	directorySize := sfntHeaderSize + len(tables)*tableRecordSize
	size := directorySize
	for i := range tables {
		tables[i].offset = size
		size += padded(len(tables[i].data))
	}
	slices.SortFunc(tables, compareTags)

	out := make([]byte, size)
	entrySelector := max(bits.Len(uint(len(tables)))-1, 0)
	searchRange := tableRecordSize << entrySelector
	put32(out, 0, f.sfntVersion)
	put16(out, 4, len(tables))
	put16(out, 6, searchRange)
	put16(out, 8, entrySelector)
	put16(out, 10, len(tables)*tableRecordSize-searchRange)

	var head []byte
	var total uint32
	for i, t := range tables {
		data := out[t.offset:][:padded(len(t.data))]
		copy(data, t.data)
		if t.tag == "head" && len(t.data) >= headSize {
			head = data
			put32(head, headChecksumAdjustment, 0)
		}
		sum := checksum(data)
		total += sum

		record := out[sfntHeaderSize+i*tableRecordSize:]
		copy(record[:4], t.tag)
		put32(record, 4, sum)
		put32(record, 8, uint32(t.offset))
		put32(record, 12, uint32(len(t.data)))
	}
	if head != nil {
		put32(head, headChecksumAdjustment, 0xB1B0AFBA-total-checksum(out[:directorySize]))
	}
	return out
}

// changedTables keeps the font's tables in the order that its maker chose, and
// puts new ones after them.
func (f *Font) changedTables(changes map[string][]byte) []table {
	tables := make([]table, 0, len(f.tables)+len(changes))
	for _, t := range f.tables {
		if data, ok := changes[t.tag]; ok {
			t.data = data
		}
		if t.data != nil {
			tables = append(tables, t)
		}
	}
	kept := len(tables)
	for tag, data := range changes {
		if data != nil && f.Table(tag) == nil {
			tables = append(tables, table{tag: tag, data: data})
		}
	}
	slices.SortFunc(tables[kept:], compareTags)
	return tables
}

func padded(size int) int { return (size + 3) &^ 3 }

// checksum adds up the 32-bit words of b, whose length is a multiple of four.
func checksum(b []byte) uint32 {
	// Only the low half of each sum counts, so two words can share a load.
	var even, odd uint64
	for ; len(b) >= 32; b = b[32:] {
		p, q := binary.BigEndian.Uint64(b), binary.BigEndian.Uint64(b[8:])
		r, s := binary.BigEndian.Uint64(b[16:]), binary.BigEndian.Uint64(b[24:])
		even += p>>32 + q>>32 + r>>32 + s>>32
		odd += p + q + r + s
	}
	sum := uint32(even + odd)
	for ; len(b) >= 4; b = b[4:] {
		sum += u32(b, 0)
	}
	return sum
}
