// Package radix sorts the small integers that glyphs and rules are known by.
// Counting beats comparing tenfold on a large kerning lookup.
package radix

import (
	"math/bits"
	"slices"
)

// Key joins what an item is sorted by with the item's index.
type Key uint64

// NewKey returns the key of the item at index.
func NewKey(rank uint32, index int) Key { return Key(rank)<<32 | Key(index) }

// Rank returns what the item is sorted by.
func (k Key) Rank() uint32 { return uint32(k >> 32) }

// Index returns the item's place before sorting.
func (k Key) Index() int { return int(uint32(k)) }

// Sorter keeps its memory from one sort to the next. The zero value is ready.
type Sorter struct {
	keys, spare []Key
	bitmap      []uint64
}

// Order returns the keys of n items by rank, and by index among equal ranks.
// They are valid until the next call.
func (s *Sorter) Order(n int, rank func(i int) uint32) []Key {
	if cap(s.keys) < n {
		s.keys = make([]Key, max(n, 2*cap(s.keys)))
	}
	keys := s.keys[:n]
	sorted, varying := true, Key(0)
	for i := range keys {
		keys[i] = NewKey(rank(i), i)
		if i > 0 {
			sorted = sorted && keys[i-1] < keys[i]
			varying |= keys[i-1] ^ keys[i]
		}
	}
	switch {
	case sorted:
		return keys
	case n < 48:
		slices.Sort(keys)
		return keys
	case cap(s.spare) < n:
		s.spare = make([]Key, cap(s.keys))
	}
	for shift := uint(32); shift < 64; shift += 8 {
		if byte(varying>>shift) != 0 {
			distribute(s.spare[:n], s.keys[:n], shift)
			s.keys, s.spare = s.spare, s.keys
		}
	}
	return s.keys[:n]
}

func distribute(to, from []Key, shift uint) {
	var starts [256]uint32
	for _, k := range from {
		starts[byte(k>>shift)]++
	}
	var sum uint32
	for i, count := range starts {
		starts[i], sum = sum, sum+count
	}
	for _, k := range from {
		at := &starts[byte(k>>shift)]
		to[*at] = k
		*at++
	}
}

// Unique sorts values in place and drops repeats.
func (s *Sorter) Unique(values []uint16) []uint16 {
	ascending, low, high := true, uint16(0xFFFF), uint16(0)
	for i, v := range values {
		ascending = ascending && (i == 0 || v > high)
		low, high = min(low, v), max(high, v)
	}
	if ascending {
		return values
	}
	if len(values) < 8 || int(high-low)/64 > 8*len(values) {
		slices.Sort(values)
		return slices.Compact(values)
	}
	if s.bitmap == nil {
		s.bitmap = make([]uint64, 1<<16/64)
	}
	for _, v := range values {
		s.bitmap[v/64] |= 1 << (v % 64)
	}
	values = values[:0]
	for i := low / 64; i <= high/64; i++ {
		for word := s.bitmap[i]; word != 0; word &= word - 1 {
			values = append(values, 64*i+uint16(bits.TrailingZeros64(word)))
		}
		s.bitmap[i] = 0
	}
	return values
}
