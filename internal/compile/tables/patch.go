package tables

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/diag"
)

const (
	headSize          = 54
	metricsHeaderSize = 36 // of hhea and vhea
	appleOS2Size      = 68 // old TrueType fonts end version 0 early

	maxContextOffset  = 94
	maxContextVersion = 2
)

// os2Size returns the size of a version of the OS/2 table.
func os2Size(version int) int { return [...]int{78, 86, 96, 96, 96, 100}[min(version, 5)] }

// buildFields writes the settings of one table into a copy of it.
func (b *Blocks) buildFields(tag string, changes map[string][]byte) {
	settings := slices.DeleteFunc(slices.Clone(b.settings), func(s setting) bool { return s.table != tag })
	if len(settings) == 0 {
		return
	}
	data := b.copyTable(tag)
	if data == nil {
		return
	}
	for _, s := range settings {
		if tag == "OS/2" {
			data = upgradeOS2(data, s.version)
		}
		copy(data[s.offset:], s.value)
	}
	changes[tag] = data
}

// copyTable returns a table to change, or reports damage and returns nil.
func (b *Blocks) copyTable(tag string) []byte {
	data := b.config.Font.Table(tag)
	size := metricsHeaderSize
	switch {
	case data == nil && tag == "vhea":
		return append([]byte{0, 1, 0x10, 0}, make([]byte, size-4)...) // version 1.1
	case data == nil && tag == "OS/2":
		return make([]byte, os2Size(0))
	case data == nil:
		b.log.Errorf(b.begun[tag], diag.Font, "the font has no %s table", tag)
		return nil
	case tag == "head":
		size = headSize
	case tag == "OS/2":
		size = appleOS2Size
		if version := os2Version(data); version > 0 {
			size = os2Size(version)
		}
	}
	if len(data) < size {
		b.log.Errorf(b.begun[tag], diag.Font, "the font's %s table is damaged: it has %d bytes and needs %d", tag, len(data), size)
		return nil
	}
	return slices.Clone(data)
}

func os2Version(data []byte) int {
	if len(data) < 2 {
		return 0
	}
	return int(binary.BigEndian.Uint16(data))
}

// upgradeOS2 makes data a whole table of at least the version, with zero in new fields.
func upgradeOS2(data []byte, version int) []byte {
	if old := os2Version(data); old >= version {
		version = old
	} else {
		data = data[:min(len(data), os2Size(old))] // padding must not turn into values
	}
	binary.BigEndian.PutUint16(data, uint16(version))
	return append(data, make([]byte, max(0, os2Size(version)-len(data)))...)
}

func (b *Blocks) setMaxContext(maxContext int, changes map[string][]byte) {
	data := changes["OS/2"]
	if data == nil && !b.log.Failed() && os2Version(b.config.Font.Table("OS/2")) >= maxContextVersion {
		data = b.copyTable("OS/2")
	}
	if os2Version(data) >= maxContextVersion {
		binary.BigEndian.PutUint16(data[maxContextOffset:], uint16(min(maxContext, math.MaxUint16)))
		changes["OS/2"] = data
	}
}

// setCharacterRange brings usFirstCharIndex and usLastCharIndex in line with cmap,
// as fontTools does whenever it writes OS/2.
func (b *Blocks) setCharacterRange(os2 []byte) {
	const firstCharIndex = 64
	if first, last, ok := b.config.Font.CharacterRange(); ok {
		binary.BigEndian.PutUint16(os2[firstCharIndex:], uint16(min(first, math.MaxUint16)))
		binary.BigEndian.PutUint16(os2[firstCharIndex+2:], uint16(min(last, math.MaxUint16)))
	}
}
