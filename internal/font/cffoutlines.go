package font

import (
	"errors"
	"fmt"
)

// cffOutlines is what it takes to run the charstrings of a CFF or CFF2 table.
type cffOutlines struct {
	*cffTable
	tag          string
	privates     []privateDict // by Font DICT
	fdSelect     []uint16      // by glyph; nil if all use the first Font DICT
	regionCounts []int         // by vsindex
}

type privateDict struct {
	subrs   index
	vsindex int
}

func (f *Font) loadCFFOutlines() (*cffOutlines, error) {
	c := &cffOutlines{tag: f.cffTag()}
	var err error
	if c.cffTable, err = parseCFF(f.Table(c.tag), c.tag == "CFF2", f.numGlyphs); err == nil {
		err = c.loadFontDicts()
	}
	if err == nil && c.cff2 {
		err = c.loadRegionCounts()
	}
	if err != nil {
		return nil, damaged(c.tag, "%w", err)
	}
	return c, nil
}

func (c *cffOutlines) loadFontDicts() error {
	// Private DICTs may share bytes, so their total size needs a limit.
	budget := len(c.data) + 1<<20
	at := c.top.operand(dictFDArray)
	if at == 0 {
		return c.loadPrivate(c.top, &budget)
	}
	fdArray, err := c.index("Font DICT", at)
	if err != nil {
		return err
	}
	if fdArray.count == 0 || fdArray.count > 1<<16 {
		return fmt.Errorf("it has %d Font DICTs", fdArray.count)
	}
	for i := range fdArray.count {
		data, ok := fdArray.item(i)
		if !ok {
			return errors.New("the Font DICT INDEX is malformed")
		}
		fontDict, err := parseDict(data)
		if err != nil {
			return err
		}
		if err := c.loadPrivate(fontDict, &budget); err != nil {
			return err
		}
	}
	if at := c.top.operand(dictFDSelect); at != 0 {
		var ok bool
		if c.fdSelect, ok = parseFDSelect(c.data, at, c.charStrings.count); !ok {
			return errors.New("the FDSelect is malformed or cut short")
		}
	}
	return nil
}

func (c *cffOutlines) loadPrivate(fontDict dict, budget *int) error {
	size, at := fontDict[dictPrivate][0], fontDict[dictPrivate][1]
	data, ok := section(c.data, at, size)
	if !ok {
		return errors.New("a Private DICT lies outside it")
	}
	if *budget -= size; *budget < 0 {
		return errors.New("the Private DICTs overlap")
	}
	d, err := parseDict(data)
	if err != nil {
		return err
	}
	private := privateDict{vsindex: d.operand(dictVSIndex)}
	if offset := d.operand(dictSubrs); offset != 0 {
		private.subrs, err = c.index("Local Subr", at+offset)
	}
	c.privates = append(c.privates, private)
	return err
}

func parseFDSelect(data []byte, at, numGlyphs int) ([]uint16, bool) {
	if at < 0 || at >= len(data) {
		return nil, false
	}
	format, data := data[at], data[at+1:]
	fds := make([]uint16, 0, numGlyphs)
	var glyphSize, fdSize int
	switch format {
	case 0:
		for _, fd := range data[:min(numGlyphs, len(data))] {
			fds = append(fds, uint16(fd))
		}
		return fds, len(fds) == numGlyphs
	case 3:
		glyphSize, fdSize = 2, 1
	case 4:
		glyphSize, fdSize = 4, 2
	default:
		return nil, false
	}
	// After the count and the first glyph, which is 0, the ranges and the
	// sentinel read as pairs of a Font DICT and the glyph where it ends.
	for at := 2 * glyphSize; len(fds) < numGlyphs; at += fdSize + glyphSize {
		pair, ok := section(data, at, fdSize+glyphSize)
		if !ok {
			return nil, false
		}
		fd, end := uint16(bigEndian(pair[:fdSize])), min(bigEndian(pair[fdSize:]), numGlyphs)
		for len(fds) < end {
			fds = append(fds, fd)
		}
	}
	return fds, true
}

// loadRegionCounts reads just enough of the variation store for the blend
// operator to know how many deltas to drop.
func (c *cffOutlines) loadRegionCounts() error {
	at := c.top.operand(dictVariationStore)
	if at == 0 {
		return nil
	}
	const cutShort = "the variation store is cut short"
	store := at + 2 // after its length
	header, ok := section(c.data, store, 8)
	if !ok {
		return errors.New(cutShort)
	}
	offsets, ok := section(c.data, store+8, 4*u16(header, 6))
	if !ok {
		return errors.New(cutShort)
	}
	for i := 0; i < len(offsets); i += 4 {
		variationData, ok := section(c.data, store+int(u32(offsets, i)), 6)
		if !ok {
			return errors.New(cutShort)
		}
		c.regionCounts = append(c.regionCounts, u16(variationData, 4))
	}
	return nil
}
