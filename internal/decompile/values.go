package decompile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/layout"
)

const noDevice = "<device NULL>"

// metric spells a distance without its device table.
func (p *printer) metric(m layout.Metric) string {
	if deltas := p.pool.Variation(m.Device); deltas != nil {
		return p.variable(m, deltas)
	}
	return strconv.Itoa(int(m.Units))
}

func (p *printer) device(d layout.Device) string {
	first, pixels := p.pool.Pixels(d)
	if p.spend(len(pixels)); pixels == nil {
		return noDevice
	}
	var entries []string
	for i, amount := range pixels {
		if amount != 0 || i == 0 || i == len(pixels)-1 {
			entries = append(entries, fmt.Sprint(first+i, amount))
		}
	}
	return "<device " + strings.Join(entries, ", ") + ">"
}

// metrics spells distances, then their device tables if any has one.
func (p *printer) metrics(metrics ...layout.Metric) string {
	var distances, devices []string
	hinted := false
	for _, m := range metrics {
		device := p.device(m.Device)
		distances, devices, hinted = append(distances, p.metric(m)), append(devices, device), hinted || device != noDevice
	}
	if hinted {
		distances = append(distances, devices...)
	}
	text := strings.Join(distances, " ")
	p.spend(len(text) / 2)
	return text
}

// value relies on standing outside any feature, where a lone number is always an x advance.
func (p *printer) value(v layout.Value) string {
	r := p.pool.Record(v)
	if advance := r[layout.XAdvance]; r == (layout.ValueRecord{layout.XAdvance: advance}) && p.device(advance.Device) == noDevice {
		return p.metrics(advance)
	}
	return "<" + p.metrics(r[:]...) + ">"
}

func (p *printer) anchor(a layout.Anchor) string {
	if a == 0 {
		return "<anchor NULL>"
	}
	x, y, point := p.pool.Coordinates(a)
	if point != layout.NoPoint {
		return fmt.Sprintf("<anchor %s contourpoint %d>", p.metrics(x, y), point)
	}
	return "<anchor " + p.metrics(x, y) + ">"
}
