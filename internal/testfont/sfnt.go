package testfont

import (
	"encoding/binary"
	"maps"
	"math/bits"
	"slices"
)

// words appends 16-bit values.
func words(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

// longs appends 32-bit values.
func longs(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.BigEndian.AppendUint32(data, uint32(v))
	}
	return data
}

func zeros(data []byte, count int) []byte { return append(data, make([]byte, count)...) }

// sfnt joins tables into a file. It does not use package font, so that tests of the
// compiler do not read only what the compiler wrote.
func sfnt(tables map[string][]byte) []byte {
	count := len(tables)
	log := bits.Len(uint(count)) - 1
	file := words(nil, 1, 0, count, 16<<log, log, 16*count-16<<log)
	var body []byte
	var headOffset int
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		data, offset := tables[tag], 12+16*count+len(body)
		if tag == "head" {
			headOffset = offset
		}
		padded := zeros(data, -len(data)&3)
		file = longs(append(file, tag...), int(checksum(padded)), offset, len(data))
		body = append(body, padded...)
	}
	file = append(file, body...)
	binary.BigEndian.PutUint32(file[headOffset+8:], 0xB1B0AFBA-checksum(file))
	return file
}

func checksum(data []byte) (sum uint32) {
	for word := range slices.Chunk(data, 4) {
		sum += binary.BigEndian.Uint32(word)
	}
	return sum
}
