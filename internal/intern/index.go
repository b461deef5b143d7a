// Package intern gives equal values equal small integers.
//
// IDs count up in order of first sight, so nothing that depends on them depends
// on the hash seed. The tables hold no pointers and, unlike a Go map, never copy
// a key: the compiler interns every name, glyph list and table fragment.
package intern

// Index is an open-addressed hash table of IDs whose keys the caller stores.
// The zero value is empty.
type Index struct {
	slots []slot
	count int
}

type slot struct {
	hash uint32
	ref  uint32 // the ID plus one; zero marks a free slot
}

// Find returns the ID with the given hash for which equal holds.
func (x *Index) Find(hash uint32, equal func(id uint32) bool) (uint32, bool) {
	mask := uint32(len(x.slots) - 1)
	for i := hash & mask; int(i) < len(x.slots) && x.slots[i].ref != 0; i = (i + 1) & mask {
		if s := x.slots[i]; s.hash == hash && equal(s.ref-1) {
			return s.ref - 1, true
		}
	}
	return 0, false
}

// Add records an ID that Find did not find.
func (x *Index) Add(hash, id uint32) {
	x.count++
	if 4*x.count > 3*len(x.slots) {
		x.Reserve(2 * x.count)
	}
	x.place(slot{hash, id + 1})
}

// Reserve makes room for n IDs in all.
func (x *Index) Reserve(n int) {
	size := 64
	for 3*size < 4*n {
		size *= 2
	}
	if size <= len(x.slots) {
		return
	}
	old := x.slots
	x.slots = make([]slot, size)
	for _, s := range old {
		if s.ref != 0 {
			x.place(s)
		}
	}
}

func (x *Index) place(s slot) {
	mask := uint32(len(x.slots) - 1)
	i := s.hash & mask
	for x.slots[i].ref != 0 {
		i = (i + 1) & mask
	}
	x.slots[i] = s
}
