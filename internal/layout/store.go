package layout

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/intern"
)

// Store is GDEF's item variation store, made of all the deltas in a Pool.
type Store struct {
	data    []byte   // nil if nothing varies
	indices []uint32 // the outer and inner index of each device
}

// rowGroup is rows of deltas that share an ItemVariationData.
type rowGroup struct {
	columns []column // sorted by region
	rows    []uint32
}

// column is a region, shifted, with the width of its deltas in the low bits.
type column int32

const widthBits = 3

func (c column) region() int32 { return int32(c >> widthBits) }
func (c column) width() int    { return int(c & (1<<widthBits - 1)) }

// NewStore arranges the pool's deltas. The pool must get no more devices.
func NewStore(p *Pool) *Store {
	s := &Store{indices: make([]uint32, p.devices.Len())}
	var groups []rowGroup
	for _, g := range mergeGroups(groupByWidths(p)) {
		for rows := range slices.Chunk(g.rows, math.MaxUint16) {
			groups = append(groups, rowGroup{g.columns, rows})
		}
	}
	if len(groups) == 0 {
		return s
	}
	be := binary.BigEndian
	regionList := 8 + 4*len(groups)
	data := be.AppendUint16(be.AppendUint32([]byte{0, 1}, uint32(regionList)), uint16(len(groups)))
	data = append(data, make([]byte, 4*len(groups))...)
	data = be.AppendUint16(be.AppendUint16(data, uint16(len(p.regions.At(0))/3)), uint16(p.regions.Len()))
	for region := range uint32(p.regions.Len()) {
		for _, coordinate := range p.regions.At(region) {
			data = be.AppendUint16(data, coordinate)
		}
	}
	for outer, g := range groups {
		be.PutUint32(data[8+4*outer:], uint32(len(data)))
		data = g.appendData(data, p)
		for inner, row := range g.rows {
			s.indices[row] = uint32(outer<<16 | inner)
		}
	}
	s.data = data
	return s
}

func groupByWidths(p *Pool) []rowGroup {
	var shapes intern.Slices[column]
	var groups []rowGroup
	var columns []column
	for id := range uint32(p.devices.Len()) {
		row := p.devices.At(id)
		if row[0] != deviceDeltas {
			continue
		}
		columns = columns[:0]
		for i := 1; i < len(row); i += 2 {
			width := column(4)
			if delta := row[i+1]; delta == int32(int8(delta)) {
				width = 1
			} else if delta == int32(int16(delta)) {
				width = 2
			}
			columns = append(columns, column(row[i])<<widthBits|width)
		}
		shape := shapes.ID(columns)
		if int(shape) == len(groups) {
			groups = append(groups, rowGroup{columns: shapes.At(shape)})
		}
		groups[shape].rows = append(groups[shape].rows, id)
	}
	return groups
}

// mergeGroups joins groups where wider rows cost less than another header.
func mergeGroups(groups []rowGroup) []rowGroup {
	const candidates = 128 // keeps the search linear
	slices.SortStableFunc(groups, func(a, b rowGroup) int { return cmp.Compare(len(b.rows), len(a.rows)) })
	var merged []rowGroup
	var sizes []int
	var union []column
	for _, g := range groups {
		best, bestGain, size := -1, 0, groupSize(g.columns, len(g.rows))
		for i := max(0, len(merged)-candidates); i < len(merged); i++ {
			union = appendUnion(union[:0], g.columns, merged[i].columns)
			if gain := size + sizes[i] - groupSize(union, len(g.rows)+len(merged[i].rows)); gain > bestGain {
				best, bestGain = i, gain
			}
		}
		if best < 0 {
			merged, sizes = append(merged, g), append(sizes, size)
			continue
		}
		merged[best] = rowGroup{appendUnion(nil, g.columns, merged[best].columns), append(merged[best].rows, g.rows...)}
		sizes[best] += size - bestGain
	}
	return merged
}

func groupSize(columns []column, rows int) int {
	size := 10 + 2*len(columns)
	for _, c := range columns {
		size += rows * c.width()
	}
	return size
}

func appendUnion(union, a, b []column) []column {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].region() < b[0].region():
			union, a = append(union, a[0]), a[1:]
		case a[0].region() > b[0].region():
			union, b = append(union, b[0]), b[1:]
		default:
			union, a, b = append(union, max(a[0], b[0])), a[1:], b[1:]
		}
	}
	return append(append(union, a...), b...)
}

// appendData writes an ItemVariationData, whose wide columns come first.
func (g *rowGroup) appendData(data []byte, p *Pool) []byte {
	const longWords = 0x8000
	be := binary.BigEndian
	narrow, wideCount := 1, 0
	if slices.ContainsFunc(g.columns, func(c column) bool { return c.width() == 4 }) {
		narrow, wideCount = 2, longWords
	}
	columns := slices.Clone(g.columns)
	slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(b.width(), a.width()) })
	type cell struct{ end, width int }
	cells, rowSize := make([]cell, g.columns[len(g.columns)-1].region()+1), 0
	for _, c := range columns {
		if c.width() > narrow {
			wideCount++
		}
		width := max(c.width(), narrow)
		rowSize += width
		cells[c.region()] = cell{rowSize, width}
	}
	data = be.AppendUint16(be.AppendUint16(be.AppendUint16(data, uint16(len(g.rows))), uint16(wideCount)), uint16(len(columns)))
	for _, c := range columns {
		data = be.AppendUint16(data, uint16(c.region()))
	}
	start := len(data)
	data = append(data, make([]byte, rowSize*len(g.rows))...)
	for _, id := range g.rows {
		for row := p.devices.At(id)[1:]; len(row) > 0; row = row[2:] {
			c := cells[row[0]]
			for i := range c.width {
				data[start+c.end-1-i] = byte(row[1] >> (8 * i))
			}
		}
		start += rowSize
	}
	return data
}
