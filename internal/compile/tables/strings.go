package tables

import (
	"encoding/binary"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

const (
	macintosh = 1
	windows   = 3

	windowsUnicode = 1
	windowsEnglish = 0x409
)

// nameKey is what tells one name record from another.
type nameKey struct{ platform, encoding, language, id uint16 }

// nameString is an encoded string and its place.
type nameString struct {
	at    source.Span
	value string
}

// Strings is a group of checked and encoded name records that have no name ID yet.
// The zero value is empty.
type Strings struct{ records map[nameKey]nameString }

// Empty reports whether s has no record.
func (s Strings) Empty() bool { return len(s.records) == 0 }

// Strings checks and encodes the strings of one name.
func (b *Blocks) Strings(list []syntax.NameString) Strings {
	var s Strings
	for i := range list {
		b.addString(&s, 0, &list[i])
	}
	return s
}

// addString adds even a faulty string, so that the group is not also reported as empty.
func (b *Blocks) addString(to *Strings, id uint16, s *syntax.NameString) {
	key := b.nameKey(s.IDs)
	key.id = id
	next := nameString{s.Span, b.encodeString(s, key)}
	if old, ok := to.records[key]; ok && old.value != next.value {
		b.log.Warnf(s.Span, diag.Overridden, "this string replaces an earlier one for the same platform, encoding and language").
			Notef(old.at, "the earlier one is here")
	}
	put(&to.records, key, next)
}

func (b *Blocks) nameKey(ids []syntax.Number) nameKey {
	key := nameKey{platform: windows, encoding: windowsUnicode, language: windowsEnglish}
	switch {
	case len(ids) == 0 || ids[0].Value == windows:
	case ids[0].Value == macintosh:
		key = nameKey{platform: macintosh}
	default:
		b.log.Errorf(ids[0].Span, diag.InvalidValue, "the platform ID must be 1 (Macintosh) or 3 (Windows)")
	}
	if len(ids) == 3 {
		key.encoding, key.language = b.uint16(ids[1], "an encoding ID"), b.uint16(ids[2], "a language ID")
	}
	return key
}

// encodeString returns the bytes of a record. An escape is a code unit of the
// record's encoding, so it works even where text cannot be converted.
func (b *Blocks) encodeString(s *syntax.NameString, key nameKey) string {
	digits := 4
	if key.platform == macintosh {
		digits = 2
	}
	text := strings.ReplaceAll(strings.ReplaceAll(s.Text, "\n", ""), "\r", "")
	var out []byte
	var stray, zero bool
	for rest := text; rest != ""; {
		if unit, ok := escape(rest, digits); ok {
			if key.platform == windows {
				out = append(out, byte(unit>>8))
			}
			out, rest, zero = append(out, byte(unit)), rest[1+digits:], zero || unit == 0
			continue
		}
		stray = stray || rest[0] == '\\'
		end := len(rest)
		if i := strings.IndexByte(rest[1:], '\\'); i >= 0 {
			end = 1 + i
		}
		encoded, err := font.EncodeName(rest[:end], key.platform, key.encoding, key.language)
		if err != nil {
			b.log.Errorf(s.Span, diag.Encoding, "%v", err)
			return ""
		}
		out, rest = append(out, encoded...), rest[end:]
	}

	if stray {
		b.log.Warnf(s.Span, diag.Dialect, "a backslash without %d hexadecimal digits is kept as text, but the specification forbids it", digits).
			Hintf(`write a backslash as \%0*x`, digits, '\\')
	}
	if zero {
		b.log.Warnf(s.Span, diag.Dialect, "an escape of zero is kept, but the specification forbids it")
	}
	if key.platform == macintosh && utf8.RuneCountInString(text) != len(text) {
		b.log.Warnf(s.Span, diag.Dialect, "makeotf refuses a Macintosh string that is not ASCII").
			Hintf(`write other characters as escapes, such as \8e`)
	}
	if key.platform == windows && hasLoneSurrogate(out) {
		b.log.Errorf(s.Span, diag.Encoding, "the string has half of a surrogate pair")
	}
	if len(out) > math.MaxUint16 {
		b.log.Errorf(s.Span, diag.Overflow, "the string takes %d bytes, and the limit is %d", len(out), math.MaxUint16)
	}
	return string(out)
}

// escape reads the backslash and hexadecimal digits that text may start with.
func escape(text string, digits int) (unit uint16, ok bool) {
	if text[0] != '\\' || len(text) <= digits {
		return 0, false
	}
	value, err := strconv.ParseUint(text[1:1+digits], 16, 16)
	return uint16(value), err == nil
}

func hasLoneSurrogate(data []byte) bool {
	unit := func(i int) rune { return rune(binary.BigEndian.Uint16(data[i:])) }
	for i := 0; i < len(data); i += 2 {
		if first := unit(i); utf16.IsSurrogate(first) {
			if i += 2; i == len(data) || utf16.DecodeRune(first, unit(i)) == utf8.RuneError {
				return true
			}
		}
	}
	return false
}
