package layout

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"
)

// readDeltas returns a row of the store, with a delta for each of its regions.
func readDeltas(store []byte, index uint32) []int32 {
	be := binary.BigEndian
	deltas := make([]int32, be.Uint16(store[be.Uint32(store[2:])+2:]))
	data := store[be.Uint32(store[8+4*(index>>16):]):]
	wide, columns, narrow := int(be.Uint16(data[2:])&0x7FFF), int(be.Uint16(data[4:])), 1+int(data[2]>>7)
	row := data[6+2*columns+int(index&0xFFFF)*narrow*(columns+wide):]
	for i := range columns {
		width := narrow
		if i < wide {
			width *= 2
		}
		delta := int32(int8(row[0]))
		for _, b := range row[1:width] {
			delta = delta<<8 | int32(b)
		}
		deltas[be.Uint16(data[6+2*i:])], row = delta, row[width:]
	}
	return deltas
}

func checkStore(t *testing.T, rows [][]int32) {
	t.Helper()
	p := NewPool(1)
	var regions []Region
	for i := range rows[0] {
		regions = append(regions, p.Region([]uint16{0, uint16(i + 1), 0x4000}))
	}
	p.Hinting(9, []int8{1}) // a device that has no row
	devices := make([]Device, len(rows))
	for i, row := range rows {
		devices[i] = p.Deltas(regions, row)
	}
	s := NewStore(p)
	for i, d := range devices {
		got := make([]int32, len(regions))
		if d != 0 {
			got = readDeltas(s.data, s.indices[d-1])
		}
		if !slices.Equal(got, rows[i]) {
			t.Fatalf("got %v, want %v", got, rows[i])
		}
	}
}

func TestStoreKeepsDeltasOfEveryWidth(t *testing.T) {
	edges := []int32{0, 0, 1, 127, -128, 128, -129, 32767, -32768, 32768, -32769, 1 << 30}
	r := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		rows, regions, widest := make([][]int32, 1+r.IntN(200)), 1+r.IntN(8), 1+r.IntN(len(edges))
		for i := range rows {
			for range regions {
				rows[i] = append(rows[i], edges[r.IntN(widest)])
			}
		}
		checkStore(t, rows)
	}
}

func TestStoreHoldsMoreRowsThanOneIndexCounts(t *testing.T) {
	rows := make([][]int32, 70000)
	for i := range rows {
		rows[i] = []int32{int32(200 + i%300), int32(200 + i/300)}
	}
	checkStore(t, rows)
}
