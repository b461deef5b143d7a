package testfont

import (
	"maps"
	"math"
	"slices"
	"unicode"
	"unicode/utf16"
)

const (
	unitsPerEm             = 1000
	ascender, descender    = 800, -200
	xMin, yMin, xMax, yMax = 50, 0, 450, 700
	firstPrivateRune       = 0xF0000
	firstAxisName          = 256
)

func head() []byte {
	t := longs(nil, 0x10000, 0x10000, 0, 0x5F0F3CF5) // version, revision, checksum, magic
	t = words(t, 3, unitsPerEm)                      // flags first
	t = zeros(t, 16)                                 // dates
	t = words(t, xMin, yMin, xMax, yMax)
	return words(t, 0, 8, 2, 1, 0) // style, least size, direction, long loca, glyf format
}

func (f Font) hhea() []byte {
	widest := DefaultAdvance
	for _, advance := range f.Advances {
		widest = max(widest, advance)
	}
	t := words(nil, 1, 0, ascender, descender, 0, widest, xMin, 0, xMax, 1) // to the caret's rise
	return words(zeros(t, 14), len(f.Glyphs))
}

func (f Font) hmtx() (t []byte) {
	for _, name := range f.Glyphs {
		advance, given := f.Advances[name]
		if !given {
			advance = DefaultAdvance
		}
		t = words(t, advance, f.box(name).XMin)
	}
	return t
}

func (f Font) maxp() []byte {
	t := words(nil, 1, 0, len(f.Glyphs), 4, 1, 0, 0, 1) // points, contours, of composites, zones
	return zeros(t, 16)
}

func os2() []byte {
	t := words(nil, 4, DefaultAdvance, 400, 5) // version, average width, weight, width class
	t = append(zeros(t, 50), "TEST"...)
	t = words(t, 0x40, 'A', 0xFFFF) // regular; first and last character
	t = words(t, ascender, descender, 0, ascender, -descender)
	t = longs(t, 1, 0)                    // code pages
	return words(t, 500, yMax, 0, ' ', 0) // x-height to usMaxContext
}

func (f Font) box(name string) Box {
	if box, given := f.Boxes[name]; given {
		return box
	}
	return Box{xMin, yMin, xMax, yMax}
}

func (f Font) outlines() (glyf, loca []byte) {
	const onCurve = 0x0101 // the flags of two points
	loca = longs(nil, 0)
	for _, name := range f.Glyphs {
		b := f.box(name)
		glyf = words(glyf, 1, b.XMin, b.YMin, b.XMax, b.YMax, 3, 0, onCurve, onCurve)
		glyf = words(glyf, b.XMin, 0, b.XMax-b.XMin, 0)
		glyf = words(glyf, b.YMin, b.YMax-b.YMin, 0, b.YMin-b.YMax)
		loca = longs(loca, len(glyf))
	}
	return glyf, loca
}

func (f Font) cmap() []byte {
	letters := map[int]int{}
	for id, name := range f.Glyphs {
		if len(name) == 1 && unicode.IsLetter(rune(name[0])) {
			letters[int(name[0])] = id
		}
		if r, given := f.Characters[name]; given {
			letters[int(r)] = id
		}
	}
	var groups []byte
	for _, letter := range slices.Sorted(maps.Keys(letters)) {
		groups = longs(groups, letter, letter, letters[letter])
	}
	groups = longs(groups, firstPrivateRune, firstPrivateRune+len(f.Glyphs)-1, 0)

	t := longs(words(nil, 0, 1, 3, 10), 12) // one subtable, for all of Unicode on Windows
	t = longs(words(t, 12, 0), 16+len(groups), 0, len(groups)/12)
	return append(t, groups...)
}

func (f Font) post() []byte {
	const standardNames = 258
	t := words(zeros(words(nil, 2, 0), 28), len(f.Glyphs), 0)
	var names []byte
	for i, name := range f.Glyphs[1:] {
		t = words(t, standardNames+i)
		names = append(append(names, byte(len(name))), name...)
	}
	return append(t, names...)
}

func (f Font) name() []byte {
	names := map[int]string{1: "Test", 2: "Regular", 4: "Test Regular", 5: "Version 1.000", 6: "Test-Regular"}
	for i, axis := range f.Axes {
		names[firstAxisName+i] = axis.Tag
	}
	t := words(nil, 0, len(names), 6+12*len(names))
	var text []byte
	for _, id := range slices.Sorted(maps.Keys(names)) {
		units := utf16.Encode([]rune(names[id]))
		t = words(t, 3, 1, 0x409, id, 2*len(units), len(text))
		for _, unit := range units {
			text = words(text, int(unit))
		}
	}
	return append(t, text...)
}

func (f Font) fvar() []byte {
	fixed := func(v float64) int { return int(math.Round(v * (1 << 16))) }
	t := words(nil, 1, 0, 16, 2, len(f.Axes), 20, 0, 4+4*len(f.Axes))
	for i, axis := range f.Axes {
		t = append(t, (axis.Tag + "    ")[:4]...)
		t = words(longs(t, fixed(axis.Min), fixed(axis.Default), fixed(axis.Max)), 0, firstAxisName+i)
	}
	return t
}

func (f Font) avar() []byte {
	f2dot14 := func(v float64) int { return int(math.Round(v * (1 << 14))) }
	t := words(nil, 1, 0, 0, len(f.Axes))
	for _, axis := range f.Axes {
		t = words(t, len(axis.Map))
		for _, pair := range axis.Map {
			t = words(t, f2dot14(pair[0]), f2dot14(pair[1]))
		}
	}
	return t
}
