package layout

import (
	"cmp"
	"slices"
)

// Record returns the fields of a value, which are zero if there is none.
func (p *Pool) Record(v Value) (r ValueRecord) {
	if v != 0 {
		numbers := p.values.At(uint32(v - 1))
		for i := range r {
			r[i] = Metric{int16(numbers[2*i]), Device(numbers[2*i+1])}
		}
	}
	return r
}

// Coordinates returns the parts of an anchor that is not null.
func (p *Pool) Coordinates(a Anchor) (x, y Metric, point int) {
	n := p.anchors.At(uint32(a - 1))
	return Metric{int16(n[0]), Device(n[2])}, Metric{int16(n[1]), Device(n[3])}, int(n[4])
}

// Pixels returns what Hinting was given, or nothing for another device.
func (p *Pool) Pixels(d Device) (first int, pixels []int8) {
	if d == 0 || p.devices.At(uint32(d - 1))[0] != deviceWords {
		return 0, nil
	}
	n := p.devices.At(uint32(d - 1))
	width := 1 << n[3]
	for i := range int(n[2]-n[1]) + 1 {
		pixels = append(pixels, int8(int16(n[4+i*width/16]<<(i*width%16))>>(16-width)))
	}
	return int(n[1]), pixels
}

// Variation returns the deltas of a device, or nothing if it is not for a variable value.
func (p *Pool) Variation(d Device) (deltas []Delta) {
	if d == 0 || p.devices.At(uint32(d - 1))[0] != deviceDeltas {
		return nil
	}
	for pair := range slices.Chunk(p.devices.At(uint32(d - 1))[1:], 2) {
		deltas = append(deltas, Delta{p.regions.At(uint32(pair[0])), pair[1]})
	}
	return deltas
}

// AllRegions returns the coordinates of every region.
func (p *Pool) AllRegions() [][]uint16 {
	regions := make([][]uint16, p.regions.Len())
	for i := range regions {
		regions[i] = p.regions.At(uint32(i))
	}
	return regions
}

// useStore makes this the store that devices refer to.
func (v view) useStore() {
	if v.store = nil; !v.null() && v.Axes > 0 {
		v.store = ReadStore(v.data[v.start:], v.Axes)
		v.require(!v.store.Damaged, "its variation store cannot be read")
	}
}

func (v view) device() Device {
	const variationIndex = 0x8000
	d, known := v.devices[v.start]
	if known || v.null() {
		return d
	}
	switch first, last, format := v.int(0), v.int(2), v.int(4); {
	case format == variationIndex && v.store != nil:
		d = v.deltas(uint32(first)<<16 | uint32(last))
	case 1 <= format && format <= 3 && first <= last:
		width, pixels := 1<<format, make([]int8, last-first+1)
		for i := range pixels {
			pixels[i] = int8(int16(v.u16(6+i*width/16*2)<<(i*width%16)) >> (16 - width))
		}
		d = v.Pool.Hinting(first, pixels)
	}
	v.devices[v.start] = d
	return d
}

func (r *Reader) deltas(index uint32) Device {
	row := r.store.Row(index)
	r.require(!r.store.Damaged, "the variation store that it uses cannot be read")
	r.spend(len(row) * r.Axes)
	slices.SortStableFunc(row, func(a, b Delta) int { return cmp.Compare(r.Pool.Region(a.Region), r.Pool.Region(b.Region)) })
	regions, amounts := make([]Region, len(row)), make([]int32, len(row))
	for i, d := range row {
		regions[i], amounts[i] = r.Pool.Region(d.Region), d.Amount
	}
	return r.Pool.Deltas(regions, amounts)
}

func (v view) valueFormat(at int) valueFormat {
	format := v.u16(at)
	v.require(format <= 0xFF, "a value format has unknown bits")
	return valueFormat(format)
}

// value reads a record whose devices' offsets count from v.
func (v view) value(at int, format valueFormat) Value {
	if format == 0 {
		return 0
	}
	var record ValueRecord
	for bit := range 8 {
		if format&(1<<bit) == 0 {
			continue
		}
		if bit < len(record) {
			record[bit].Units = int16(v.u16(at))
		} else {
			record[bit-len(record)].Device = v.follow(at).device()
		}
		at += 2
	}
	return v.Pool.Value(&record)
}

func (v view) anchor() Anchor {
	if v.null() {
		return 0
	}
	x, y, point := Metric{Units: int16(v.u16(2))}, Metric{Units: int16(v.u16(4))}, NoPoint
	switch v.format("an anchor's format", 3) {
	case 2:
		point = v.int(6)
	case 3:
		x.Device, y.Device = v.follow(6).device(), v.follow(8).device()
	}
	return v.Pool.Anchor(x, y, point)
}
