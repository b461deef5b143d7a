package font

import (
	"strconv"
	"strings"
)

// cmapNames makes up names for a font that stores none: each glyph is named for
// the lowest character that any Unicode subtable maps to it.
func cmapNames(cmap []byte, numGlyphs int) ([]string, error) {
	subtables, err := unicodeSubtables(cmap)
	if err != nil {
		return nil, err
	}
	const unmapped = -1
	lowest := make([]rune, numGlyphs)
	for id := range lowest {
		lowest[id] = unmapped
	}
	for _, s := range subtables {
		err := s.each(numGlyphs, func(r rune, id uint16) {
			if lowest[id] == unmapped || r < lowest[id] {
				lowest[id] = r
			}
		})
		if err != nil {
			return nil, err
		}
	}

	agl := aglNames()
	uses := map[rune]int{} // subtables can disagree about a character's glyph
	names := make([]string, numGlyphs)
	names[0] = notdef
	for id, r := range lowest {
		if r == unmapped {
			continue
		}
		names[id] = characterName(agl, r)
		if n := uses[r]; n > 0 {
			names[id] += ".alt" + strconv.Itoa(n)
		}
		uses[r]++
	}
	return names, nil
}

// characterName returns the AGLFN name of r, or one like uni4E00 or u1F600.
func characterName(agl map[rune]string, r rune) string {
	if name, ok := agl[r]; ok {
		return name
	}
	hex := strings.ToUpper(strconv.FormatInt(int64(r), 16))
	if r > 0xFFFF {
		return "u" + hex
	}
	return "uni" + "0000"[len(hex):] + hex
}

func aglNames() map[rune]string {
	entries := strings.Fields(aglfn)
	names := make(map[rune]string, len(entries))
	for _, entry := range entries {
		code, name, _ := strings.Cut(entry, ";")
		r, _ := strconv.ParseUint(code, 16, 16) // the list is a constant
		names[rune(r)] = name
	}
	return names
}
