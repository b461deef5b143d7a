package source

import (
	"strings"
	"testing"
)

func TestColumnsOfALongLine(t *testing.T) {
	const before = "é\r\n"
	line := strings.Repeat("aé字😀", runeBlock/2)
	file, column := File{Text: before + line}, 1
	for offset := range line + " " {
		if place := file.Place(uint32(len(before) + offset)); place.Line != 2 || place.Column != column {
			t.Fatalf("byte %d is at %d:%d, want 2:%d", offset, place.Line, place.Column, column)
		}
		column++
	}
}
