package tables

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// field is a statement that sets bytes at a fixed place in a table.
type field struct {
	table, name string
	offset      int
	version     int // the first of OS/2 to have the field
	encode      func(*Blocks, *syntax.Field) []byte
	mvar        string // its tag in MVAR, if it can vary
}

var fields = [...]field{
	{"head", "FontRevision", 4, 0, (*Blocks).revision, ""},

	{"hhea", "Ascender", 4, 0, (*Blocks).signed, ""},
	{"hhea", "Descender", 6, 0, (*Blocks).signed, ""},
	{"hhea", "LineGap", 8, 0, (*Blocks).signed, ""},
	{"hhea", "CaretSlopeRise", 18, 0, (*Blocks).signed, "hcrs"},
	{"hhea", "CaretSlopeRun", 20, 0, (*Blocks).signed, "hcrn"},
	{"hhea", "CaretOffset", 22, 0, (*Blocks).signed, "hcof"},

	{"vhea", "VertTypoAscender", 4, 0, (*Blocks).signed, "vasc"},
	{"vhea", "VertTypoDescender", 6, 0, (*Blocks).signed, "vdsc"},
	{"vhea", "VertTypoLineGap", 8, 0, (*Blocks).signed, "vlgp"},
	{"vhea", "CaretSlopeRise", 18, 0, (*Blocks).signed, "vcrs"},
	{"vhea", "CaretSlopeRun", 20, 0, (*Blocks).signed, "vcrn"},
	{"vhea", "CaretOffset", 22, 0, (*Blocks).signed, "vcof"},

	{"OS/2", "WeightClass", 4, 0, (*Blocks).unsigned, ""},
	{"OS/2", "WidthClass", 6, 0, (*Blocks).unsigned, ""},
	{"OS/2", "FSType", 8, 0, (*Blocks).unsigned, ""},
	{"OS/2", "SubscriptXSize", 10, 0, (*Blocks).signed, "sbxs"},
	{"OS/2", "SubscriptYSize", 12, 0, (*Blocks).signed, "sbys"},
	{"OS/2", "SubscriptXOffset", 14, 0, (*Blocks).signed, "sbxo"},
	{"OS/2", "SubscriptYOffset", 16, 0, (*Blocks).signed, "sbyo"},
	{"OS/2", "SuperscriptXSize", 18, 0, (*Blocks).signed, "spxs"},
	{"OS/2", "SuperscriptYSize", 20, 0, (*Blocks).signed, "spys"},
	{"OS/2", "SuperscriptXOffset", 22, 0, (*Blocks).signed, "spxo"},
	{"OS/2", "SuperscriptYOffset", 24, 0, (*Blocks).signed, "spyo"},
	{"OS/2", "StrikeoutSize", 26, 0, (*Blocks).signed, "strs"},
	{"OS/2", "StrikeoutPosition", 28, 0, (*Blocks).signed, "stro"},
	{"OS/2", "FamilyClass", 30, 0, (*Blocks).unsigned, ""},
	{"OS/2", "Panose", 32, 0, (*Blocks).panose, ""},
	{"OS/2", "UnicodeRange", 42, 0, (*Blocks).unicodeRanges, ""},
	{"OS/2", "Vendor", 58, 0, (*Blocks).vendor, ""},
	{"OS/2", "TypoAscender", 68, 0, (*Blocks).signed, "hasc"},
	{"OS/2", "TypoDescender", 70, 0, (*Blocks).signed, "hdsc"},
	{"OS/2", "TypoLineGap", 72, 0, (*Blocks).signed, "hlgp"},
	{"OS/2", "winAscent", 74, 0, (*Blocks).unsigned, "hcla"},
	{"OS/2", "winDescent", 76, 0, (*Blocks).unsigned, "hcld"},
	{"OS/2", "CodePageRange", 78, 1, (*Blocks).codePages, ""},
	{"OS/2", "XHeight", 86, 2, (*Blocks).signed, "xhgt"},
	{"OS/2", "CapHeight", 88, 2, (*Blocks).signed, "cpht"},
	{"OS/2", "LowerOpSize", 96, 5, (*Blocks).opticalSize, ""},
	{"OS/2", "UpperOpSize", 98, 5, (*Blocks).opticalSize, ""},
}

// setting is the value that the source gives a field.
type setting struct {
	*field
	at     source.Span
	value  []byte
	varies bool
	deltas []layout.Delta
}

func (b *Blocks) addField(s *syntax.Field) {
	f := &fields[slices.IndexFunc(fields[:], func(f field) bool { return f.table == b.open && f.name == s.Name })]
	next := setting{field: f, at: s.Span, varies: s.Masters != nil}
	encode := func(n syntax.Number) []byte {
		return f.encode(b, &syntax.Field{Name: s.Name, Numbers: []syntax.Number{n}})
	}
	switch {
	case !next.varies:
		next.value = f.encode(b, s)
	case f.mvar == "":
		b.log.Errorf(s.Numbers[0].Span, diag.InvalidValue, "%s cannot vary, because MVAR has no record for it", s.Name)
		return
	default:
		next.value, next.deltas = resolve(b, s.Numbers[0], s.Masters, encode)
	}
	i := slices.IndexFunc(b.settings, func(old setting) bool { return old.field == f })
	if i < 0 {
		b.settings = append(b.settings, next)
		return
	}
	if old := b.settings[i]; !bytes.Equal(old.value, next.value) || !slices.EqualFunc(old.deltas, next.deltas, layout.Delta.Equal) {
		b.log.Warnf(s.Span, diag.Overridden, "this %s replaces an earlier one", s.Name).
			Notef(old.at, "the earlier one is here")
	}
	b.settings[i] = next
}

func (b *Blocks) signed(s *syntax.Field) []byte {
	return binary.BigEndian.AppendUint16(nil, uint16(b.int16(s.Numbers[0], s.Name)))
}

func (b *Blocks) unsigned(s *syntax.Field) []byte {
	return binary.BigEndian.AppendUint16(nil, b.uint16(s.Numbers[0], s.Name))
}

func (b *Blocks) revision(s *syntax.Field) []byte {
	n := s.Numbers[0]
	value, ok := b.fixed(n, s.Name)
	if ok && n.Value <= 0 {
		b.log.Warnf(n.Span, diag.Dialect, "feaLib refuses a FontRevision that is not positive")
	}
	return binary.BigEndian.AppendUint32(nil, uint32(value))
}

func (b *Blocks) opticalSize(s *syntax.Field) []byte {
	if n := s.Numbers[0]; n.Value > 0 && n.Value <= math.MaxUint16/20 { // feaLib cannot store more
		b.log.Warnf(n.Span, diag.Dialect, "%s is in twentieths of a point, so this is %g points; feaLib reads it as %g points",
			s.Name, n.Value/20, n.Value)
	}
	return b.unsigned(s)
}

func (b *Blocks) panose(s *syntax.Field) (digits []byte) {
	for _, n := range s.Numbers {
		digits = append(digits, byte(b.integer(n, "a Panose number", 0, math.MaxUint8)))
	}
	return digits
}

func (b *Blocks) vendor(s *syntax.Field) []byte {
	if len(s.Text) > 4 || strings.ContainsFunc(s.Text, func(r rune) bool { return r < ' ' || r > '~' }) {
		b.log.Errorf(s.Span, diag.InvalidValue, "Vendor must be at most four printable ASCII characters, not %.60q", s.Text)
	}
	return []byte(s.Text + "    ")[:4]
}

func (b *Blocks) unicodeRanges(s *syntax.Field) []byte {
	bits := make([]byte, 16)
	for _, n := range s.Numbers {
		setBit(bits, b.integer(n, "a Unicode range", 0, 127))
	}
	return bits
}

// codePageOfBit has zero for the bits that no code page number names.
var codePageOfBit = [64]int{
	0: 1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258,
	16: 874, 932, 936, 949, 950, 1361,
	48: 869, 866, 865, 864, 863, 862, 861, 860, 857, 855, 852, 775, 737, 708, 850, 437,
}

func (b *Blocks) codePages(s *syntax.Field) []byte {
	bits := make([]byte, 8)
	for _, n := range s.Numbers {
		page := int(n.Value)
		if bit := slices.Index(codePageOfBit[:], page); page != 0 && bit >= 0 {
			setBit(bits, bit)
		} else {
			b.log.Warnf(n.Span, diag.NoEffect, "OS/2 has no bit for code page %d, so it is ignored", page)
		}
	}
	return bits
}

// setBit sets a bit in an array of big-endian 32-bit words.
func setBit(words []byte, bit int) { words[bit/32*4+3-bit%32/8] |= 1 << (bit % 8) }
