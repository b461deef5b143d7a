package font

import (
	"bytes"
	"slices"
	"testing"
)

// versionOneNames has one record, "ab", and one language tag, "en".
func versionOneNames() []byte {
	return slices.Concat(words(1, 1, 24, 3, 1, 0x8000, 256, 2, 0, 1, 2, 2), []byte("aben"))
}

func TestNamesEncode(t *testing.T) {
	n, err := ParseNames(versionOneNames())
	if err != nil {
		t.Fatal(err)
	}
	n.Set(NameRecord{3, 1, 0x409, 1, []byte("old")})
	n.Set(NameRecord{3, 1, 0x409, 1, []byte("c")})
	n.Set(NameRecord{1, 0, 0, 2, []byte("ab")})
	want := slices.Concat(words(1, 3, 48,
		1, 0, 0, 2, 2, 0,
		3, 1, 0x409, 1, 1, 2,
		3, 1, 0x8000, 256, 2, 0,
		1, 2, 3), []byte("abcen"))
	if got, err := n.Encode(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%v\ngot  %x\nwant %x", err, got, want)
	}
	_, err = ParseNames(versionOneNames()[:25])
	wantError(t, err, "damaged name table")
}

func TestNamesOverflow(t *testing.T) {
	for _, test := range []struct {
		count, size int
		want        string
	}{
		{5461, 1, "5461 records are too many"},
		{1, 1 << 16, "the string has 65536 bytes"},
		{3, 1 << 15, "overflows at name ID 2"},
	} {
		var n Names
		for id := range test.count {
			n.Set(NameRecord{ID: uint16(id), Value: bytes.Repeat([]byte{byte(id)}, test.size)})
		}
		_, err := n.Encode()
		wantError(t, err, test.want)
	}
}

func TestUnusedIDs(t *testing.T) {
	n, _ := ParseNames(nil)
	for _, id := range []uint16{1, 257, 256, 259, 262, 40000} {
		n.Set(NameRecord{ID: id})
	}
	if !n.Has(259) || n.Has(258) {
		t.Error("Has is wrong")
	}
	for count, want := range map[int]uint16{1: 258, 2: 260, 3: 263, 32505: 263, 32506: 0} {
		if got, ok := n.UnusedIDs(count); got != want || ok != (want != 0) {
			t.Errorf("UnusedIDs(%d) = %d, %v; want %d", count, got, ok, want)
		}
	}
}

func TestEncodeName(t *testing.T) {
	for _, test := range []struct {
		text                         string
		platform, encoding, language uint16
		want, err                    string
	}{
		{"é😀", 3, 1, 0x409, "\x00\xe9\xd8\x3d\xde\x00", ""},
		{"é", 1, 0, 0, "\x8e", ""},
		{"Я", 1, 7, 32, "\x9f", ""},
		{"abc", 1, 1, 11, "abc", ""},
		{"Я", 1, 0, 0, "", "'Я' (U+042F): Mac Roman"},
		{"é", 1, 0, 18, "", "'é' (U+00E9): only ASCII"},
		{"\xff", 3, 1, 0, "", "not valid UTF-8"},
		{"a", 2, 0, 0, "", "platform 2"},
	} {
		got, err := EncodeName(test.text, test.platform, test.encoding, test.language)
		if test.err != "" {
			wantError(t, err, test.err)
		} else if err != nil || string(got) != test.want {
			t.Errorf("%q: got %x, %v; want %x", test.text, got, err, test.want)
		}
	}
}
