package layout

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// Reader fills the model from a font's tables. Read GDEF before GPOS, whose
// variable values it holds.
type Reader struct {
	Pool *Pool
	Axes int
	// Omit is told of what the font has and the model cannot hold.
	Omit func(what string)

	data      []byte
	steps     int // left, since offsets let a small table stand for a huge one
	store     *StoreReader
	coverages map[int][]Glyph
	sets      map[int]Set
	classDefs map[int]*classSets
	devices   map[int]Device
}

// readFault ends the reading of a table.
type readFault string

// within runs read on a table, and turns a fault into an error.
func (r *Reader) within(tag string, data []byte, read func(table view)) (err error) {
	const leastSteps, stepsPerByte, mostSteps = 1 << 22, 64, 1 << 26
	r.data, r.steps = data, min(leastSteps+stepsPerByte*len(data), mostSteps)
	r.coverages, r.sets, r.classDefs, r.devices = map[int][]Glyph{}, map[int]Set{}, map[int]*classSets{}, map[int]Device{}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case readFault:
			err = fmt.Errorf("the %s table is damaged: %s", tag, fault)
		default:
			panic(fault)
		}
	}()
	table := view{r, 0}
	table.format("its major version", 1)
	read(table)
	return nil
}

func (r *Reader) require(sound bool, fault string) {
	if !sound {
		panic(readFault(fault))
	}
}

func (r *Reader) spend(steps int) {
	r.steps -= steps
	r.require(r.steps >= 0, "it expands to far more rules than its size accounts for")
}

func (r *Reader) hasGlyph(g Glyph) bool { return int(g) < len(r.Pool.singles) }

// output checks a glyph that a substitution makes.
func (r *Reader) output(g Glyph) Glyph {
	r.require(r.hasGlyph(g), "a substitution has a glyph that the font lacks")
	return g
}

// view is a place in the table. The target of a null offset reads as zeros.
type view struct {
	*Reader
	start int // negative for null
}

func (v view) null() bool { return v.start < 0 }

func (v view) bytes(at, size int) []byte {
	v.spend(1 + size/2)
	if v.null() {
		return make([]byte, size)
	}
	v.require(v.start+at <= len(v.data)-size, "an offset or a count leads past its end")
	return v.data[v.start+at:][:size]
}

func (v view) u16(at int) uint16 { return binary.BigEndian.Uint16(v.bytes(at, 2)) }
func (v view) int(at int) int    { return int(v.u16(at)) }
func (v view) tag(at int) string { return string(v.bytes(at, 4)) }
func (v view) follow(at int) view {
	return v.offset(uint32(v.u16(at)))
}

func (v view) follow32(at int) view { return v.offset(binary.BigEndian.Uint32(v.bytes(at, 4))) }

func (v view) offset(by uint32) view {
	if by == 0 {
		return view{v.Reader, -1}
	}
	v.require(uint64(by) <= uint64(len(v.data)-v.start), "an offset leads past its end")
	return view{v.Reader, v.start + int(by)}
}

// format returns the first word, which must be from one to last.
func (v view) format(what string, last int) int {
	format := v.int(0)
	if format < 1 || format > last {
		panic(readFault(fmt.Sprintf("%s is %d, which is unknown", what, format)))
	}
	return format
}

func (v view) words(at, count int) []uint16 {
	data, words := v.bytes(at, 2*count), make([]uint16, count)
	for i := range words {
		words[i] = binary.BigEndian.Uint16(data[2*i:])
	}
	return words
}

// counted returns the words that follow their count.
func (v view) counted(at int) []uint16 { return v.words(at+2, v.int(at)) }

// coverage returns the glyphs by coverage index, even those that the font lacks.
func (v view) coverage() []Glyph {
	glyphs, known := v.coverages[v.start]
	if known || v.null() {
		return glyphs
	}
	if v.format("a coverage's format", 2) == 1 {
		glyphs = v.counted(2)
	} else {
		for i := range v.int(2) {
			for g, last := v.int(4+6*i), v.int(6+6*i); g <= last; g++ {
				v.spend(1)
				glyphs = append(glyphs, Glyph(g))
			}
		}
	}
	v.coverages[v.start] = glyphs
	return glyphs
}

// covered visits, once each, the font's glyphs among the first count of a coverage.
func (v view) covered(count int, visit func(index int, g Glyph)) {
	const entryCost = 4
	glyphs, seen := v.coverage(), map[Glyph]bool{}
	for i, g := range glyphs[:min(count, len(glyphs))] {
		if v.spend(entryCost); v.hasGlyph(g) && !seen[g] {
			seen[g] = true
			visit(i, g)
		}
	}
}

// allCovered is a count that leaves no glyph out.
const allCovered = 1 << 16

func (r *Reader) setOf(glyphs ...Glyph) Set {
	r.spend(len(glyphs))
	return r.Pool.Set(slices.DeleteFunc(slices.Clone(glyphs), func(g Glyph) bool { return !r.hasGlyph(g) }))
}

func (v view) coverageSet() Set {
	set, known := v.sets[v.start]
	if !known {
		set = v.setOf(v.coverage()...)
		v.sets[v.start] = set
	}
	return set
}

// classSets is a class definition. Class zero has every glyph that no other has.
type classSets struct {
	*Reader
	classOf map[Glyph]uint16
	members map[uint16][]Glyph
	known   map[uint16]Set
}

func (v view) classDef() *classSets {
	if c := v.classDefs[v.start]; c != nil {
		return c
	}
	c := &classSets{v.Reader, map[Glyph]uint16{}, map[uint16][]Glyph{}, map[uint16]Set{}}
	v.classDefs[v.start] = c
	switch {
	case v.null():
	case v.format("a class definition's format", 2) == 1:
		for i, class := range v.counted(4) {
			c.add(v.int(2)+i, class)
		}
	default:
		for i := range v.int(2) {
			for g, last, class := v.int(4+6*i), v.int(6+6*i), v.u16(8+6*i); g <= last; g++ {
				c.add(g, class)
			}
		}
	}
	return c
}

func (c *classSets) add(glyph int, class uint16) {
	c.spend(2)
	if g := Glyph(glyph); class != 0 && glyph < len(c.Pool.singles) && c.classOf[g] == 0 {
		c.classOf[g], c.members[class] = class, append(c.members[class], g)
	}
}

func (c *classSets) set(class uint16) Set {
	set, known := c.known[class]
	if !known {
		glyphs := c.members[class]
		if class == 0 {
			c.spend(len(c.classOf))
			glyphs = slices.DeleteFunc(slices.Clone(c.Pool.singles), func(g Glyph) bool { return c.classOf[g] != 0 })
		}
		set = c.setOf(glyphs...)
		c.known[class] = set
	}
	return set
}

// split sorts the glyphs of a coverage into their classes.
func (c *classSets) split(coverage view) map[uint16][]Glyph {
	parts := map[uint16][]Glyph{}
	coverage.covered(allCovered, func(_ int, g Glyph) { parts[c.classOf[g]] = append(parts[c.classOf[g]], g) })
	return parts
}
