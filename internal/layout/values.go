package layout

import "math/bits"

// Value is a value record in a Pool. Zero is no record, which differs from a record of zeros.
type Value uint32

// Anchor is an anchor in a Pool. Zero is the null anchor.
type Anchor uint32

// Device is a device table or a list of deltas in a Pool. Zero is none.
type Device uint32

// Metric is a distance with what adjusts it by size or location.
type Metric struct {
	Units  int16
	Device Device
}

// ValueRecord has x and y placement, then x and y advance.
type ValueRecord [4]Metric

// The advances' places in a ValueRecord.
const (
	XAdvance = 2
	YAdvance = 3
)

type valueFormat uint8

const xAdvanceFormat valueFormat = 1 << XAdvance

func (f valueFormat) size() int { return 2 * bits.OnesCount8(uint8(f)) }

// Value returns the number of a value record.
func (p *Pool) Value(r *ValueRecord) Value {
	var format valueFormat
	numbers := p.numbers[:0]
	for i, m := range r {
		numbers = append(numbers, int32(m.Units), int32(m.Device))
		// Some engines read a device only beside its base field.
		if m.Device != 0 {
			format |= 0x11 << i
		} else if m.Units != 0 {
			format |= 1 << i
		}
	}
	p.numbers = numbers
	v := Value(p.values.ID(numbers) + 1)
	if int(v) == len(p.formats) {
		p.formats = append(p.formats, format)
	}
	return v
}

// Advance is Value for the commonest record: a plain x advance.
func (p *Pool) Advance(units int16) Value {
	key := uint32(uint16(units<<1 ^ units>>15)) // small for small values of either sign
	v, ok := p.advances.Get(key)
	if !ok {
		v = p.Value(&ValueRecord{XAdvance: {Units: units}})
		p.advances.Set(key, v)
	}
	return v
}

// NoPoint is the contour point of an anchor that has none.
const NoPoint = -1

// Anchor returns the number of an anchor.
func (p *Pool) Anchor(x, y Metric, point int) Anchor {
	p.numbers = append(p.numbers[:0], int32(x.Units), int32(y.Units), int32(x.Device), int32(y.Device), int32(point))
	return Anchor(p.anchors.ID(p.numbers) + 1)
}

// The first number of a stored device says what the rest are.
const (
	deviceWords  = iota // the table's 16-bit words
	deviceDeltas        // pairs of a region and its delta
)

// Hinting returns the device that adjusts by pixels[i] at the size first+i.
func (p *Pool) Hinting(first int, pixels []int8) Device {
	format := 1
	for _, v := range pixels {
		if v < -8 || v > 7 {
			format = 3
		} else if v < -2 || v > 1 {
			format = max(format, 2)
		}
	}
	width := 1 << format
	words := append(p.numbers[:0], deviceWords, int32(first), int32(first+len(pixels)-1), int32(format))
	for i, v := range pixels {
		used := i * width % 16
		if used == 0 {
			words = append(words, 0)
		}
		words[len(words)-1] |= int32(v) & (1<<width - 1) << (16 - width - used)
	}
	p.numbers = words
	return Device(p.devices.ID(words) + 1)
}

// HintingTable returns the bytes of a device that Hinting made.
func (p *Pool) HintingTable(d Device) string {
	var table []byte
	for _, word := range p.devices.At(uint32(d - 1))[1:] {
		table = append(table, byte(word>>8), byte(word))
	}
	return string(table)
}

// Region is a variation region in a Pool.
type Region int32

// MaxRegions is the most that a variation store holds.
const MaxRegions = 0x7FFF

// Region returns the number of the region with a start, peak and end for each axis, in F2DOT14.
func (p *Pool) Region(coordinates []uint16) Region { return Region(p.regions.ID(coordinates)) }

// Deltas returns the device that adds each delta in its region. The regions ascend.
func (p *Pool) Deltas(regions []Region, deltas []int32) Device {
	numbers := append(p.numbers[:0], deviceDeltas)
	for i, delta := range deltas {
		if n := len(numbers); n > 1 && numbers[n-2] == int32(regions[i]) {
			numbers[n-1] += delta // two masters closer than F2DOT14 tells apart
		} else if delta != 0 {
			numbers = append(numbers, int32(regions[i]), delta)
		}
	}
	if p.numbers = numbers; len(numbers) == 1 {
		return 0
	}
	return Device(p.devices.ID(numbers) + 1)
}
