package layout

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Delta is an amount that applies in a region, which has a start, peak and end for each axis.
type Delta struct {
	Region []uint16
	Amount int32
}

// Equal reports whether two deltas are the same.
func (d Delta) Equal(other Delta) bool {
	return d.Amount == other.Amount && slices.Equal(d.Region, other.Region)
}

// StoreBuilder makes the item variation store of a table other than GDEF.
type StoreBuilder struct {
	pool    Pool
	devices []Device
	indices []*uint32
}

// Add takes a row of deltas. Encode sets the result to its outer and inner index.
func (b *StoreBuilder) Add(deltas []Delta) *uint32 {
	cells := make([][2]int32, len(deltas))
	for i, d := range deltas {
		cells[i] = [2]int32{int32(b.pool.Region(d.Region)), d.Amount}
	}
	slices.SortStableFunc(cells, func(a, b [2]int32) int { return cmp.Compare(a[0], b[0]) })
	regions, amounts := make([]Region, len(cells)), make([]int32, len(cells))
	for i, cell := range cells {
		regions[i], amounts[i] = Region(cell[0]), cell[1]
	}
	device := b.pool.Deltas(regions, amounts)
	if device == 0 { // Not every reader knows the index that stands for no variation.
		device = Device(b.pool.devices.ID([]int32{deviceDeltas, 0, 0}) + 1)
	}
	b.devices, b.indices = append(b.devices, device), append(b.indices, new(uint32))
	return b.indices[len(b.indices)-1]
}

// Encode returns the store, or nil if it has no rows. It fails if they need too many regions.
func (b *StoreBuilder) Encode(axes int) (data []byte, ok bool) {
	if len(b.devices) == 0 || b.pool.regions.Len() > MaxRegions {
		return nil, len(b.devices) == 0
	}
	if b.pool.regions.Len() == 0 {
		b.pool.Region(make([]uint16, 3*axes))
	}
	store := NewStore(&b.pool)
	for i, device := range b.devices {
		*b.indices[i] = store.indices[device-1]
	}
	return store.data, true
}

// StoreReader reads the rows of a font's item variation store.
type StoreReader struct {
	// Damaged tells that something could not be read.
	Damaged bool

	data    []byte
	regions [][]uint16
	budget  int // of cells, since subtables may overlap
}

// ReadStore takes the bytes from the start of a store for that many axes.
func ReadStore(data []byte, axes int) *StoreReader {
	r := &StoreReader{data: data, budget: 16 * len(data)}
	list := r.number(2, 4)
	count := r.number(list+2, 2)
	if r.number(0, 2) != 1 || count > 0 && r.number(list, 2) != axes || list+4+6*axes*count > len(data) {
		r.Damaged = true
		return r
	}
	for i := range count {
		region := make([]uint16, 3*axes)
		for j := range region {
			region[j] = binary.BigEndian.Uint16(data[list+4+6*axes*i+2*j:])
		}
		r.regions = append(r.regions, region)
	}
	return r
}

func (r *StoreReader) number(at, size int) (n int) {
	if at < 0 || at > len(r.data)-size {
		r.Damaged = true
		return 0
	}
	for _, b := range r.data[at : at+size] {
		n = n<<8 | int(b)
	}
	return n
}

// Row returns the deltas at an outer and inner index. One that the store lacks has none.
func (r *StoreReader) Row(index uint32) (deltas []Delta) {
	const longWords = 0x8000
	outer, inner := int(index>>16), int(index&0xFFFF)
	if r.Damaged || outer >= r.number(6, 2) {
		return nil
	}
	start := r.number(8+4*outer, 4)
	if start == 0 || inner >= r.number(start, 2) {
		return nil
	}
	wide, columns, narrow := r.number(start+2, 2), r.number(start+4, 2), 1
	if wide&longWords != 0 {
		wide, narrow = wide-longWords, 2
	}
	r.budget -= columns
	r.Damaged = r.Damaged || wide > columns || r.budget < 0
	at := start + 6 + 2*columns + inner*(columns+wide)*narrow
	for i := 0; i < columns && !r.Damaged; i++ {
		size := narrow
		if i < wide {
			size *= 2
		}
		region, unused := r.number(start+6+2*i, 2), 32-8*size
		if amount := int32(r.number(at, size)) << unused >> unused; region >= len(r.regions) {
			r.Damaged = true
		} else if amount != 0 {
			deltas = append(deltas, Delta{r.regions[region], amount})
		}
		at += size
	}
	return deltas
}
