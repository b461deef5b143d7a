package font

import (
	"errors"
	"fmt"
)

// DICT operators. A two-byte operator is escape<<8 plus its second byte.
const (
	escape = 12

	dictCharset        = 15
	dictCharStrings    = 17
	dictPrivate        = 18
	dictSubrs          = 19
	dictVSIndex        = 22
	dictVariationStore = 24
	dictROS            = escape<<8 | 30
	dictFDArray        = escape<<8 | 36
	dictFDSelect       = escape<<8 | 37
)

// cffTable is the top level of a CFF or CFF2 table.
type cffTable struct {
	data        []byte
	cff2        bool
	top         dict
	strings     index // CFF only
	globalSubrs index
	charStrings index
}

func parseCFF(data []byte, cff2 bool, numGlyphs int) (*cffTable, error) {
	if len(data) < 5 {
		return nil, errors.New("the header is cut short")
	}
	t := &cffTable{data: data, cff2: cff2}
	parseTop := t.parseTop
	if cff2 {
		parseTop = t.parseTop2
	}
	end, err := parseTop(int(data[2]))
	if err != nil {
		return nil, err
	}
	if t.globalSubrs, err = t.index("Global Subr", end); err != nil {
		return nil, err
	}
	offset := t.top.operand(dictCharStrings)
	if offset == 0 {
		return nil, errors.New("it has no CharStrings INDEX")
	}
	if t.charStrings, err = t.index("CharStrings", offset); err != nil {
		return nil, err
	}
	if t.charStrings.count != numGlyphs {
		return nil, fmt.Errorf("it has %d glyphs but maxp counts %d", t.charStrings.count, numGlyphs)
	}
	return t, nil
}

// parseTop reads what lies between the header and the Global Subr INDEX of a
// CFF table, and returns where that ends.
func (t *cffTable) parseTop(headerSize int) (end int, err error) {
	if t.data[0] != 1 {
		return 0, fmt.Errorf("unknown version %d", t.data[0])
	}
	names, err := t.index("Name", headerSize)
	if err != nil {
		return 0, err
	}
	tops, err := t.index("Top DICT", names.end)
	if err != nil {
		return 0, err
	}
	top, ok := tops.item(0)
	if !ok {
		return 0, errors.New("it has no Top DICT")
	}
	if t.top, err = parseDict(top); err != nil {
		return 0, err
	}
	t.strings, err = t.index("String", tops.end)
	return t.strings.end, err
}

// parseTop2 is parseTop for CFF2.
func (t *cffTable) parseTop2(headerSize int) (end int, err error) {
	if t.data[0] != 2 {
		return 0, fmt.Errorf("unknown version %d", t.data[0])
	}
	top, ok := section(t.data, headerSize, u16(t.data, 3))
	if !ok {
		return 0, errors.New("the Top DICT is cut short")
	}
	t.top, err = parseDict(top)
	return headerSize + len(top), err
}

// index is an INDEX, whose items are located only when they are asked for.
type index struct {
	count   int
	offSize int
	offsets []byte
	data    []byte
	end     int // the offset in the table of whatever follows
}

func (t *cffTable) index(name string, at int) (index, error) {
	countSize := 2
	if t.cff2 {
		countSize = 4
	}
	x, ok := parseIndex(t.data, at, countSize)
	if !ok {
		return index{}, fmt.Errorf("the %s INDEX is malformed or cut short", name)
	}
	return x, nil
}

func parseIndex(data []byte, at, countSize int) (x index, ok bool) {
	count, ok := section(data, at, countSize)
	if !ok {
		return x, false
	}
	at += countSize
	if x.count = bigEndian(count); x.count == 0 {
		return index{end: at}, true
	}
	if x.count < 0 || x.count >= len(data)-at || data[at] < 1 || data[at] > 4 {
		return x, false
	}
	x.offSize = int(data[at])
	if x.offsets, ok = section(data, at+1, (x.count+1)*x.offSize); !ok {
		return x, false
	}
	at += 1 + len(x.offsets)
	x.data, ok = section(data, at, x.offset(x.count))
	x.end = at + len(x.data)
	return x, ok
}

func (x *index) offset(i int) int { return bigEndian(x.offsets[i*x.offSize:][:x.offSize]) - 1 }

func (x *index) item(i int) ([]byte, bool) {
	if i < 0 || i >= x.count {
		return nil, false
	}
	start := x.offset(i)
	return section(x.data, start, x.offset(i+1)-start)
}

func bigEndian(b []byte) (n int) {
	for _, c := range b {
		n = n<<8 | int(c)
	}
	return n
}

// dict holds the last two operands of each operator in a DICT. The operators
// that this package reads have no more, and take only integers.
type dict map[int][2]int

// operand returns an operator's last operand, or zero if it is absent.
func (d dict) operand(op int) int { return d[op][1] }

func parseDict(b []byte) (dict, error) {
	d := dict{}
	var operands [2]int
	for len(b) > 0 {
		value, size := 0, 1
		switch op := int(b[0]); {
		case op < 28:
			if op == escape && len(b) > 1 {
				op, size = escape<<8|int(b[1]), 2
			}
			d[op], operands = operands, [2]int{}
			b = b[size:]
			continue
		case op == 29 && len(b) >= 5:
			value, size = int(int32(u32(b, 1))), 5
		case op == 30: // a real number, whose last nibble is 0xF
			for size < len(b) && b[size]&0xF != 0xF {
				size++
			}
			size++
		default:
			value, size = cffInteger(b)
		}
		if size == 0 || size > len(b) {
			return nil, errors.New("a DICT has a malformed operand")
		}
		operands = [2]int{operands[1], value}
		b = b[size:]
	}
	return d, nil
}

// cffInteger decodes the integer forms that DICTs and charstrings have in
// common. The size is zero if b does not start with one.
func cffInteger(b []byte) (value, size int) {
	switch b0 := int(b[0]); {
	case 32 <= b0 && b0 <= 246:
		return b0 - 139, 1
	case 247 <= b0 && b0 <= 250 && len(b) >= 2:
		return (b0-247)<<8 + int(b[1]) + 108, 2
	case 251 <= b0 && b0 <= 254 && len(b) >= 2:
		return -(b0-251)<<8 - int(b[1]) - 108, 2
	case b0 == 28 && len(b) >= 3:
		return i16(b, 1), 3
	}
	return 0, 0
}
