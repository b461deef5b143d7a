package layout

import "slices"

func (v view) singleSubsts() (substs []Subst) {
	if v.format("a single substitution's format", 2) == 2 {
		return v.substitutes(4)
	}
	v.follow(2).covered(allCovered, func(_ int, g Glyph) { substs = append(substs, Subst{List(g), List(v.output(g + v.u16(4)))}) })
	return substs
}

// substitutes pairs the subtable's coverage with a counted list of glyphs.
func (v view) substitutes(at int) (substs []Subst) {
	v.follow(2).covered(v.int(at), func(i int, g Glyph) { substs = append(substs, Subst{List(g), List(v.output(v.u16(at + 2 + 2*i)))}) })
	return substs
}

func (v view) sequences() (substs []Subst) {
	v.format("a substitution's format", 1)
	v.follow(2).covered(v.int(4), func(i int, g Glyph) {
		glyphs := v.follow(6 + 2*i).counted(0)
		for _, made := range glyphs {
			v.output(made)
		}
		substs = append(substs, Subst{List(g), v.Pool.List(glyphs)})
	})
	return substs
}

// ligatures leaves out those that an earlier one hides, since the model tries longer ones first.
func (v view) ligatures() (substs []Subst) {
	v.format("a ligature substitution's format", 1)
	var earlier Prefixes
	v.follow(2).covered(v.int(4), func(i int, g Glyph) {
		set := v.follow(6 + 2*i)
		for j := range set.int(0) {
			ligature := set.follow(2 + 2*j)
			if ligature.int(2) == 0 {
				continue
			}
			components := append([]Glyph{g}, ligature.words(4, ligature.int(2)-1)...)
			if v.spend(4 * len(components)); v.hasGlyph(slices.Max(components)) && earlier.Add(components) {
				substs = append(substs, Subst{v.Pool.List(components), List(v.output(ligature.u16(0)))})
			}
		}
	})
	return substs
}

// Prefixes is a tree of the sequences that a lookup has tried. The zero value is empty.
type Prefixes struct {
	next map[uint64]uint32 // by node and glyph
	ends map[uint32]bool
}

// Add adds a sequence, unless it starts with an earlier one and so can never match.
func (p *Prefixes) Add(glyphs []Glyph) bool {
	if p.next == nil {
		p.next, p.ends = map[uint64]uint32{}, map[uint32]bool{}
	}
	var node uint32
	for _, g := range glyphs {
		edge := uint64(node)<<16 | uint64(g)
		if node = p.next[edge]; node == 0 {
			node = uint32(len(p.next) + 1)
			p.next[edge] = node
		} else if p.ends[node] {
			return false
		}
	}
	p.ends[node] = true
	return true
}

func (v view) reverseRule() Rule {
	v.format("a reverse substitution's format", 1)
	backtrack := v.counted(4)
	lookahead := v.counted(6 + 2*len(backtrack))
	slices.Reverse(backtrack)
	r := Rule{Backtrack: len(backtrack), Input: 1, Substs: v.substitutes(8 + 2*len(backtrack) + 2*len(lookahead))}
	for _, offset := range slices.Concat(backtrack, []uint16{v.u16(2)}, lookahead) {
		r.Sets = append(r.Sets, v.coverageAt(offset))
	}
	return r
}
