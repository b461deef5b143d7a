package decompile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/font"
)

// parameters returns the lines that describe a feature, the first time that they are asked for.
func (t *table) parameters(tag string) (lines []string) {
	var data []byte
	t.spend(len(t.Features))
	for _, f := range t.Features {
		if f.Tag == tag && data == nil {
			data = f.Params
		} else if f.Tag == tag && f.Params != nil && !bytes.Equal(data, f.Params) {
			t.omit(fmt.Sprintf("a second set of parameters for %s", bare(tag)))
		}
	}
	if data == nil || t.described[tag] {
		return nil
	}
	t.described[tag] = true
	word := func(i int) uint16 { return binary.BigEndian.Uint16(data[2*i:]) }
	switch numbered := strings.Trim(tag[2:], "0123456789") == "" && tag[2:] != "00"; {
	case tag == "size":
		lines = []string{fmt.Sprintf("parameters %d %d %d %d;", word(0), word(1), word(3), word(4))}
		return append(lines, t.nameLines("sizemenuname", word(2))...)
	case numbered && "ss01" <= tag && tag <= "ss20":
		return group("featureNames", t.nameLines("name", word(1)))
	case numbered && tag[:2] == "cv":
		for i, label := range []string{"FeatUILabelNameID", "FeatUITooltipTextNameID", "SampleTextNameID"} {
			lines = append(lines, group(label, t.nameLines("name", word(1+i)))...)
		}
		for i := range word(4) {
			lines = append(lines, group("ParamUILabelNameID", t.nameLines("name", word(5)+i))...)
		}
		for c := range slices.Chunk(data[14:], 3) {
			lines = append(lines, fmt.Sprintf("Character 0x%04X;", int(c[0])<<16|int(c[1])<<8|int(c[2])))
		}
		return group("cvParameters", lines)
	}
	t.omit(fmt.Sprintf("parameters for %s", bare(tag)))
	return nil
}

func group(keyword string, lines []string) []string {
	if lines == nil {
		return nil
	}
	for i := range lines {
		lines[i] = "    " + lines[i]
	}
	return slices.Concat([]string{keyword + " {"}, lines, []string{"};"})
}

func (p *printer) nameLines(keyword string, id uint16) (lines []string) {
	const macintosh, windows, none = 1, 3, 0xFFFF
	if p.spend(1); id == 0 || id == none {
		return nil
	}
	if p.names == nil {
		p.names = map[uint16][]font.NameRecord{}
		// A damaged table has no names, of which the caller warns.
		if names, err := font.ParseNames(p.font.Table("name")); err == nil {
			for _, r := range names.Records() {
				p.names[r.ID] = append(p.names[r.ID], r)
			}
		}
	}
	if p.names[id] == nil {
		p.warnf("a feature refers to the name %d, which cannot be read from the name table", id)
	}
	for _, r := range p.names[id] {
		switch p.spend(32 + 3*len(r.Value)); {
		case r.Platform == windows && r.Encoding == 1 && r.Language == 0x409:
			lines = append(lines, fmt.Sprintf(`%s "%s";`, keyword, escape(r.Value, 2)))
		case r.Platform == windows:
			lines = append(lines, fmt.Sprintf(`%s 3 %d %d "%s";`, keyword, r.Encoding, r.Language, escape(r.Value, 2)))
		case r.Platform == macintosh:
			lines = append(lines, fmt.Sprintf(`%s 1 %d %d "%s";`, keyword, r.Encoding, r.Language, escape(r.Value, 1)))
		default:
			p.omit("a feature's name for a platform other than Windows and Macintosh")
		}
	}
	return lines
}

// escape spells code units of a width in bytes. A dollar sign could start a macro.
func escape(value []byte, width int) string {
	var text strings.Builder
	for ; len(value) >= width; value = value[width:] {
		c := value[width-1]
		if (width == 1 || value[0] == 0) && ' ' <= c && c <= '~' && c != '"' && c != '\\' && c != '$' {
			text.WriteByte(c)
		} else {
			fmt.Fprintf(&text, `\%X`, value[:width])
		}
	}
	return text.String()
}
