package xgridfit

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/fealty/fealty/internal/font"
)

func appendWords(out []byte, values ...int) []byte {
	for _, v := range values {
		out = binary.BigEndian.AppendUint16(out, uint16(v))
	}
	return out
}

// cvar returns the variations of the control values, or nil if there are none.
func (c *compiler) cvar() []byte {
	const embeddedPeak, intermediate, privatePoints, maxTuples = 0x8000, 0x4000, 0x2000, 0xFFF
	var headers, data []byte
	count := 0
	for _, table := range c.root.all("cvar") {
		for _, tuple := range table.children {
			peak, start, end := c.region(tuple)
			deltas := c.deltas(tuple)
			if deltas == nil {
				continue
			}
			flags := embeddedPeak | privatePoints
			for i, p := range peak {
				if start[i] != min(p, 0) || end[i] != max(p, 0) {
					flags |= intermediate
				}
			}
			headers = appendWords(appendWords(headers, len(deltas), flags), peak...)
			if flags&intermediate != 0 {
				headers = appendWords(appendWords(headers, start...), end...)
			}
			data = append(data, deltas...)
			if count++; count > maxTuples || max(8+len(headers), len(deltas)) > math.MaxUint16 {
				c.fail(tuple, "the cvar table is too large")
				return nil
			}
		}
	}
	if count == 0 {
		return nil
	}
	return slices.Concat(appendWords(nil, 1, 0, count, 8+len(headers)), headers, data)
}

func (c *compiler) region(tuple *element) (peak, start, end []int) {
	axes := c.config.Font.Axes()
	peak, start, end = make([]int, len(axes)), make([]int, len(axes)), make([]int, len(axes))
	if tuple.first("region") == nil {
		c.fail(tuple, "<tuple> needs a <region>")
	}
	for _, e := range tuple.all("region") {
		i := slices.IndexFunc(axes, func(a font.Axis) bool { return a.Tag == e.get("tag") })
		if i < 0 {
			c.fail(e, "the font has no axis %s", e.get("tag"))
			continue
		}
		peak[i] = c.coordinate(e, "peak", 0)
		start[i], end[i] = c.coordinate(e, "bot", min(peak[i], 0)), c.coordinate(e, "top", max(peak[i], 0))
		if start[i] > peak[i] || peak[i] > end[i] {
			c.fail(e, "the peak of a <region> must lie between bot and top")
		}
	}
	return peak, start, end
}

func (c *compiler) coordinate(e *element, name string, fallback int) int {
	if !e.has(name) {
		return fallback
	}
	v, err := strconv.ParseFloat(e.get(name), 64)
	if err != nil || math.IsNaN(v) || math.Abs(v) > 1 {
		c.fail(e, "%s of <region> must be a number from -1 to 1, not %q", name, e.get(name))
		return fallback
	}
	return int(math.Floor(v*(1<<14) + 0.5))
}

// deltas returns the packed data of a tuple, or nil if it changes nothing.
func (c *compiler) deltas(tuple *element) []byte {
	const wordRun, runLength = 0x40, 64
	values := map[string]int{}
	for _, e := range tuple.all("cvv") {
		name := e.get("name")
		if sym := c.find(name, c.globals); sym != nil && sym.kind == controlSymbol {
			name = sym.node.get("name")
		} else {
			c.warn(e, "there is no control value named %s, so this has no effect", name)
		}
		if _, again := values[name]; again {
			c.warn(e, "the tuple already has a value for %s; the first counts", name)
		} else {
			values[name] = c.integer(e, "value", math.MinInt16, math.MaxInt16)
		}
	}
	if !c.spend(tuple, len(c.controls)) {
		return nil
	}
	deltas, changed := make([]int, len(c.controls)), false
	for i, control := range c.controls {
		if v, ok := values[control.name]; ok && v != control.value {
			if deltas[i], changed = v-control.value, true; deltas[i] != int(int16(deltas[i])) {
				c.fail(tuple, "the change of %s does not fit in 16 bits", control.name)
			}
		}
	}
	if !changed {
		return nil
	}
	out := []byte{0} // all control values
	for run := range slices.Chunk(deltas, runLength) {
		if slices.Min(run) < math.MinInt8 || slices.Max(run) > math.MaxInt8 {
			out = appendWords(append(out, wordRun|byte(len(run)-1)), run...)
			continue
		}
		out = append(out, byte(len(run)-1))
		for _, d := range run {
			out = append(out, byte(d))
		}
	}
	return out
}
