package tables

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

const mvarHeaderSize, mvarRecordSize = 12, 8

// resolve returns a value at the default location, and its deltas that are not zero.
// Check sees the value at every master.
func resolve[T any](b *Blocks, n syntax.Number, masters []syntax.Master, check func(syntax.Number) T) (T, []layout.Delta) {
	if masters == nil {
		return check(n), nil
	}
	for _, m := range masters {
		check(syntax.Number{Span: n.Span, Value: float64(m.Value)})
	}
	value, deltas := b.config.Deltas(n.Span, masters)
	n.Value = float64(value)
	return check(n), slices.DeleteFunc(deltas, func(d layout.Delta) bool { return d.Amount == 0 })
}

func (b *Blocks) encodeStore(tag string, store *layout.StoreBuilder, at source.Span) []byte {
	data, ok := store.Encode(len(b.config.Font.Axes()))
	if !ok {
		b.log.Errorf(at, diag.Overflow, "the variable values of %s need more than the %d regions that it can hold", tag, layout.MaxRegions)
	}
	return data
}

// buildMVAR replaces the records of the fields that were given masters, and keeps the font's others.
func (b *Blocks) buildMVAR(wanted func(tag string) bool, changes map[string][]byte) {
	settings := slices.DeleteFunc(slices.Clone(b.settings), func(s setting) bool { return !s.varies || !wanted(s.table) })
	if len(settings) == 0 {
		return
	}
	at := settings[0].at
	records, ok := readMVAR(b.config.Font.Table("MVAR"), len(b.config.Font.Axes()))
	if !ok {
		b.log.Errorf(at, diag.Font, "the font's MVAR table is damaged")
		return
	}
	for _, s := range settings {
		records[s.mvar] = s.deltas
	}
	maps.DeleteFunc(records, func(_ string, deltas []layout.Delta) bool { return len(deltas) == 0 })
	storeOffset := mvarHeaderSize + mvarRecordSize*len(records)
	if len(records) == 0 {
		changes["MVAR"] = nil
		return
	} else if storeOffset > math.MaxUint16 {
		b.log.Errorf(at, diag.Overflow, "the MVAR table is too large for its 16-bit offsets")
		return
	}
	var store layout.StoreBuilder
	var rows []*uint32
	tags := slices.Sorted(maps.Keys(records))
	for _, tag := range tags {
		rows = append(rows, store.Add(records[tag]))
	}
	encoded, be := b.encodeStore("MVAR", &store, at), binary.BigEndian
	data := be.AppendUint16(be.AppendUint16([]byte{0, 1, 0, 0, 0, 0, 0, mvarRecordSize}, uint16(len(tags))), uint16(storeOffset))
	for i, tag := range tags {
		data = be.AppendUint32(append(data, tag...), *rows[i])
	}
	changes["MVAR"] = append(data, encoded...)
}

func readMVAR(data []byte, axes int) (records map[string][]layout.Delta, ok bool) {
	records, be := map[string][]layout.Delta{}, binary.BigEndian
	if len(data) < mvarHeaderSize || be.Uint16(data) != 1 {
		return records, data == nil
	}
	size, count, offset := int(be.Uint16(data[6:])), int(be.Uint16(data[8:])), int(be.Uint16(data[10:]))
	if count == 0 {
		return records, true
	}
	if size < mvarRecordSize || mvarHeaderSize+size*count > len(data) || offset == 0 || offset > len(data) {
		return nil, false
	}
	store := layout.ReadStore(data[offset:], axes)
	for record := range slices.Chunk(data[mvarHeaderSize:][:size*count], size) {
		records[string(record[:4])] = store.Row(be.Uint32(record[4:]))
	}
	return records, !store.Damaged
}
