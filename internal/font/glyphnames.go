package font

import (
	"encoding/binary"
	"hash/maphash"
	"strconv"
	"unsafe"

	"github.com/fealty/fealty/internal/intern"
)

// GlyphID returns the glyph with the given name or alias.
func (f *Font) GlyphID(name string) (uint16, bool) {
	g, ok := f.glyphNamed(name)
	if !ok {
		g, ok = f.aliases.glyphs[name]
	}
	return g, ok
}

func (f *Font) glyphNamed(name string) (uint16, bool) {
	if f.names != nil {
		return f.names.find(name, f.names.hash(name))
	}
	if name == notdef {
		return 0, true
	}
	if cid, ok := parseCIDName(name); ok && cid != 0 {
		return f.cids.glyph(cid)
	}
	return 0, false
}

// GlyphName returns the name of a glyph. Names are unique, and are those that
// fontTools gives, because feature code in the wild is written against them.
// An ID beyond the last glyph gets a name like glyph00012.
func (f *Font) GlyphName(id uint16) string {
	switch {
	case int(id) >= f.numGlyphs:
		return numberedName("glyph", int(id))
	case f.names != nil:
		return f.names.names[id]
	}
	return f.cids.name(id)
}

func (f *Font) loadGlyphNames() error {
	if data := f.Table("CFF "); data != nil {
		if err := f.loadCharset(data); err != nil {
			return damaged("CFF ", "%w", err)
		}
		return nil
	}
	names, err := postNames(f.Table("post"), f.numGlyphs)
	if names == nil && err == nil {
		names, err = cmapNames(f.Table("cmap"), f.numGlyphs)
	}
	if err != nil {
		return err
	}
	f.names = newGlyphNames(names)
	return nil
}

const notdef = ".notdef"

// glyphNames maps between glyph IDs and unique names.
type glyphNames struct {
	names []string
	seed  maphash.Seed
	index intern.Index
}

// newGlyphNames takes over names. It replaces an empty name with one like
// glyph00012, and gives a repeated name the first free suffix of .1, .2, ….
func newGlyphNames(names []string) *glyphNames {
	g := &glyphNames{names: names, seed: maphash.MakeSeed()}
	g.index.Reserve(len(names))
	var repeats []int
	for id := range names {
		if names[id] == "" {
			names[id] = numberedName("glyph", id)
		}
		if !g.add(id) {
			repeats = append(repeats, id)
		}
	}
	// Repeats go last so that a made-up name never displaces a real one.
	lastSuffix := map[string]int{}
	for _, id := range repeats {
		base := names[id]
		for added := false; !added; added = g.add(id) {
			lastSuffix[base]++
			names[id] = base + "." + strconv.Itoa(lastSuffix[base])
		}
	}
	return g
}

// add indexes the name of a glyph, unless another glyph has that name.
func (g *glyphNames) add(id int) bool {
	hash := g.hash(g.names[id])
	if _, taken := g.find(g.names[id], hash); taken {
		return false
	}
	g.index.Add(hash, uint32(id))
	return true
}

func (g *glyphNames) hash(name string) uint32 { return uint32(maphash.String(g.seed, name)) }

func (g *glyphNames) find(name string, hash uint32) (uint16, bool) {
	id, ok := g.index.Find(hash, func(id uint32) bool { return g.names[id] == name })
	return uint16(id), ok
}

// numberedName appends a 16-bit number to prefix, in five digits.
func numberedName(prefix string, n int) string {
	var digits [5]byte
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i] = '0' + byte(n%10)
		n /= 10
	}
	return prefix + string(digits[:])
}

// A nameDecoder turns the Latin-1 names in one block of a table into strings.
// Almost every block is ASCII, and then the strings share its memory.
type nameDecoder struct{ ascii bool }

func newNameDecoder(block []byte) nameDecoder {
	var all uint64
	for ; len(block) >= 8; block = block[8:] {
		all |= binary.LittleEndian.Uint64(block)
	}
	for _, c := range block {
		all |= uint64(c)
	}
	return nameDecoder{ascii: all&0x8080808080808080 == 0}
}

func (d nameDecoder) decode(name []byte) string {
	if d.ascii {
		return unsafe.String(unsafe.SliceData(name), len(name))
	}
	return decodeLatin1(name)
}

func decodeLatin1(name []byte) string {
	runes := make([]rune, len(name))
	for i, c := range name {
		runes[i] = rune(c)
	}
	return string(runes)
}
