package intern

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

// Integer is an element type without padding, whose bytes can be hashed.
type Integer interface {
	~uint16 | ~int32 | ~uint32
}

// Slices interns sequences of integers. The zero value is empty.
type Slices[T Integer] struct {
	index Index
	seed  maphash.Seed
	data  []T
	ends  []uint32
}

// ID returns the number of the sequence, which it copies if it is new.
func (t *Slices[T]) ID(s []T) uint32 {
	if t.ends == nil {
		t.seed, t.ends = maphash.MakeSeed(), make([]uint32, 1, 64)
	}
	hash := t.hash(s)
	if id, ok := t.find(s, hash); ok {
		return id
	}
	id := uint32(t.Len())
	t.data = append(Grow(t.data, len(s)), s...)
	t.ends = append(Grow(t.ends, 1), uint32(len(t.data)))
	t.index.Add(hash, id)
	return id
}

// Find returns the number of the sequence, if it has one.
func (t *Slices[T]) Find(s []T) (uint32, bool) {
	if t.ends == nil {
		return 0, false
	}
	return t.find(s, t.hash(s))
}

func (t *Slices[T]) find(s []T, hash uint32) (uint32, bool) {
	return t.index.Find(hash, func(id uint32) bool { return slices.Equal(t.At(id), s) })
}

func (t *Slices[T]) hash(s []T) uint32 {
	var element T
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(element)))
	return uint32(maphash.Bytes(t.seed, bytes))
}

// At returns a sequence, which the caller must not change.
func (t *Slices[T]) At(id uint32) []T {
	end := t.ends[id+1]
	return t.data[t.ends[id]:end:end]
}

// Len returns the number of sequences.
func (t *Slices[T]) Len() int { return max(0, len(t.ends)-1) }

// Grow makes room for n more elements by doubling. append grows a large slice by
// a quarter, which touches five times the final size when no collector runs.
func Grow[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+n, 16)), s...)
}

// Arena hands out copies of short slices from large chunks.
type Arena[T any] struct {
	free  []T
	chunk int
}

// Copy returns a copy of s that lives as long as its chunk.
func (a *Arena[T]) Copy(s []T) []T {
	if len(s) > len(a.free) {
		a.chunk = min(2*a.chunk+32, 4096)
		a.free = make([]T, max(a.chunk, len(s)))
	}
	kept := a.free[:len(s):len(s)]
	a.free = a.free[len(s):]
	copy(kept, s)
	return kept
}
