package font

import (
	"encoding/binary"
	"fmt"
	"strings"
)

// The field readers do not report errors: callers check the length of a whole
// record or array first, with require or section.

func u16(b []byte, at int) int    { return int(binary.BigEndian.Uint16(b[at:])) }
func i16(b []byte, at int) int    { return int(int16(binary.BigEndian.Uint16(b[at:]))) }
func u32(b []byte, at int) uint32 { return binary.BigEndian.Uint32(b[at:]) }

func put16(b []byte, at, v int)        { binary.BigEndian.PutUint16(b[at:], uint16(v)) }
func put32(b []byte, at int, v uint32) { binary.BigEndian.PutUint32(b[at:], v) }

func append16(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

// section returns size bytes of b, if b has them. The result has no spare
// capacity, so appending to it cannot overwrite the font.
func section(b []byte, at, size int) ([]byte, bool) {
	if at < 0 || size < 0 || size > len(b)-at {
		return nil, false
	}
	return b[at : at+size : at+size], true
}

// require checks that a table is present and has at least size bytes.
func require(tag string, data []byte, size int) error {
	switch {
	case data == nil:
		return fmt.Errorf("the font has no %s table", tag)
	case len(data) < size:
		return damaged(tag, "it has %d bytes but needs %d", len(data), size)
	}
	return nil
}

func damaged(tag, format string, args ...any) error {
	return fmt.Errorf("damaged %s table: %w", strings.TrimSpace(tag), fmt.Errorf(format, args...))
}
