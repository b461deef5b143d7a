package font

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	sfntHeaderSize  = 12
	tableRecordSize = 16

	// maxTables leaves room to add tables before the directory's 16-bit search
	// fields overflow, at 4,096.
	maxTables = 2048
)

type table struct {
	tag    string
	offset int
	data   []byte
}

// checkSignature accepts a single uncompressed sfnt, and otherwise tries to say
// what the file is instead.
func checkSignature(data []byte) error {
	switch string(data[:min(4, len(data))]) {
	case "\x00\x01\x00\x00", "OTTO", "true":
		return nil
	case "":
		return errors.New("not a font: the file is empty")
	case "wOFF":
		return errors.New("this is a WOFF file; decompress it to a .ttf or .otf file first")
	case "wOF2":
		return errors.New("this is a WOFF2 file; decompress it to a .ttf or .otf file first")
	case "ttcf":
		return errors.New("this is a font collection; extract one font from it first")
	case "PK\x03\x04":
		return errors.New("not a font: this is a ZIP archive")
	}
	start := data[:min(256, len(data))]
	text := bytes.TrimLeft(bytes.TrimPrefix(start, []byte("\uFEFF")), " \t\r\n")
	switch {
	case bytes.HasPrefix(text, []byte("%!")), bytes.HasPrefix(start, []byte("\x80\x01")), bytes.HasPrefix(start, []byte("typ1")):
		return errors.New("not an OpenType font: this is a PostScript file or Type 1 font")
	case bytes.HasPrefix(start, []byte("\x01\x00\x04")):
		return errors.New("not an OpenType font: this is a bare CFF table")
	case bytes.HasPrefix(text, []byte("<")):
		return errors.New("not a font: this is an XML file")
	case !slices.ContainsFunc(text, func(c byte) bool { return c < '\t' || '\r' < c && c < ' ' }):
		return errors.New("not a font: this is a text file")
	}
	return fmt.Errorf("not an OpenType font: the file starts with % X", start[:min(4, len(start))])
}

// parseDirectory returns the tables in the order of their data. It ignores the
// checksums and search fields, which Assemble computes afresh.
func parseDirectory(data []byte) ([]table, error) {
	if len(data) < sfntHeaderSize {
		return nil, errors.New("damaged table directory: the file is cut short")
	}
	count := u16(data, 4)
	records, ok := section(data, sfntHeaderSize, count*tableRecordSize)
	if !ok {
		return nil, errors.New("damaged table directory: the file is cut short")
	}
	if count > maxTables {
		return nil, fmt.Errorf("damaged table directory: it lists %d tables", count)
	}

	tables := make([]table, count)
	total := 0
	for i := range tables {
		record := records[i*tableRecordSize:]
		t := table{tag: string(record[:4]), offset: int(u32(record, 8))}
		if strings.ContainsFunc(t.tag, func(r rune) bool { return r < ' ' || r > '~' }) {
			return nil, fmt.Errorf("damaged table directory: %q is not a table tag", t.tag)
		}
		if t.data, ok = section(data, t.offset, int(u32(record, 12))); !ok {
			return nil, damaged(t.tag, "it runs past the end of the file")
		}
		// A few fonts list the same bytes under two tags. More sharing than
		// that would let a small file assemble into a huge one.
		if total += len(t.data); total > 2*len(data) {
			return nil, errors.New("damaged table directory: the tables overlap")
		}
		tables[i] = t
	}

	slices.SortFunc(tables, compareTags)
	for i := 1; i < count; i++ {
		if tables[i].tag == tables[i-1].tag {
			return nil, fmt.Errorf("damaged table directory: it lists %q twice", tables[i].tag)
		}
	}
	// An empty table starts where the next one does.
	slices.SortStableFunc(tables, func(a, b table) int {
		return cmp.Or(cmp.Compare(a.offset, b.offset), cmp.Compare(len(a.data), len(b.data)))
	})
	return tables, nil
}

func compareTags(a, b table) int { return strings.Compare(a.tag, b.tag) }
