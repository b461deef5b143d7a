package font

import (
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	platformUnicode   = 0
	platformMacintosh = 1
	platformWindows   = 3
)

// EncodeName encodes UTF-8 text as the value of a name record. The Unicode and
// Windows platforms take UTF-16BE. On the Macintosh platform ASCII always
// works, and other characters do if the record is in Mac Roman or Mac Cyrillic.
func EncodeName(text string, platform, encoding, language uint16) ([]byte, error) {
	if !utf8.ValidString(text) {
		return nil, errors.New("the name is not valid UTF-8")
	}
	switch platform {
	case platformUnicode, platformWindows:
		out := make([]byte, 0, 2*len(text))
		for _, unit := range utf16.Encode([]rune(text)) {
			out = append16(out, int(unit))
		}
		return out, nil
	case platformMacintosh:
		return encodeMacName(text, encoding, language)
	}
	return nil, fmt.Errorf("cannot encode a name for platform %d", platform)
}

func encodeMacName(text string, encoding, language uint16) ([]byte, error) {
	set, setName := macCharacterSet(encoding, language)
	out := make([]byte, 0, len(text))
	for _, r := range text {
		if r < utf8.RuneSelf {
			out = append(out, byte(r))
			continue
		}
		if set == nil {
			return nil, fmt.Errorf("cannot encode %q (%U): only ASCII is supported for Macintosh encoding %d, language %d",
				r, r, encoding, language)
		}
		c, ok := set.EncodeRune(r)
		if !ok {
			return nil, fmt.Errorf("cannot encode %q (%U): %s has no such character", r, r, setName)
		}
		out = append(out, c)
	}
	return out, nil
}

// macCharacterSet returns nil for a character set that this package lacks.
func macCharacterSet(encoding, language uint16) (set *charmap.Charmap, name string) {
	const roman, cyrillic = 0, 7
	switch encoding {
	case roman:
		switch language {
		case 15, 17, 18, 37: // Icelandic, Turkish, Croatian and Romanian have their own variants
		case 24, 25, 26, 27, 28, 36, 38, 39, 40: // these use Mac Central European
		default:
			return charmap.Macintosh, "Mac Roman"
		}
	case cyrillic:
		return charmap.MacintoshCyrillic, "Mac Cyrillic"
	}
	return nil, ""
}
