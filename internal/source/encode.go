package source

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
)

// EncodeLike returns text in the encoding of data, with a byte order mark if that has
// one. It fails if decoding loses something of data, or would of the result.
func EncodeLike(data []byte, text string) (encoded []byte, ok bool) {
	old := Decode("", data).Text
	for _, width := range []int{1, 2, 4} {
		for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
			for _, mark := range []string{"", "\uFEFF"} {
				if bytes.Equal(encode(mark+old, width, order), data) {
					encoded = encode(mark+text, width, order)
					return encoded, Decode("", encoded).Text == text
				}
			}
		}
	}
	return nil, false
}

// encode writes text in units of width bytes.
func encode(text string, width int, order binary.AppendByteOrder) (data []byte) {
	switch width {
	case 1:
		return []byte(text)
	case 2:
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
	default:
		for _, r := range text {
			data = order.AppendUint32(data, uint32(r))
		}
	}
	return data
}
