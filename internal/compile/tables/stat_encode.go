package tables

import (
	"slices"

	"github.com/fealty/fealty/internal/pack"
)

const designAxisSize = 8

// buildStat orders names and axis values as feaLib does.
func (b *Blocks) buildStat(changes map[string][]byte) {
	t := &b.stat
	if t.empty() {
		return
	}
	fallback := t.fallback.id
	if !t.fallback.names.Empty() {
		fallback = b.AddNames(t.fallback.at, t.fallback.names)
	}

	var combined []axisValue
	byAxis := make([][]axisValue, len(t.axes))
	for _, v := range t.values {
		if len(v.locations) > 1 {
			combined = append(combined, v)
		} else {
			i := t.axisIndex[v.locations[0].axis.Text]
			byAxis[i] = append(byAxis[i], v)
		}
	}

	g := pack.NewGraph(pack.MaxOffset)
	var values []pack.Node
	axisNames := make([]uint16, len(t.axes))
	for i, axis := range t.axes {
		axisNames[i] = b.AddNames(axis.Span, axis.names)
		values = append(values, b.encodeAxisValues(g, byAxis[i])...)
	}
	values = append(b.encodeAxisValues(g, combined), values...)

	var axisArray, valueArray pack.Node
	if len(t.axes) > 0 {
		for i, axis := range t.axes {
			g.Bytes(axis.Text)
			g.U16(int(axisNames[i]), int(axis.ordering))
		}
		axisArray = g.End()
	}
	if len(values) > 0 {
		g.Offset16(values...)
		valueArray = g.End()
	}
	minorVersion := 1
	if len(combined) > 0 {
		minorVersion = 2
	}
	g.U16(1, minorVersion, designAxisSize, len(t.axes))
	g.Offset32(axisArray)
	g.U16(len(values))
	g.Offset32(valueArray)
	g.U16(int(fallback))
	b.pack("STAT", g, g.End(), changes)
}

func (b *Blocks) encodeAxisValues(g *pack.Graph, values []axisValue) (nodes []pack.Node) {
	index := func(l axisLocation) int { return b.stat.axisIndex[l.axis.Text] }
	for _, v := range values {
		name := int(b.AddNames(v.at, v.names))
		if l := v.locations[0]; len(v.locations) == 1 {
			format := [...]int{1: 1, 2: 3, 3: 2}[len(l.values)] // a value, a link, a range
			g.U16(format, index(l), int(v.flags), name)
			for _, value := range l.values {
				g.U32(uint32(value))
			}
		} else {
			g.U16(4, len(v.locations), int(v.flags), name)
			slices.SortFunc(v.locations, func(x, y axisLocation) int { return index(x) - index(y) })
			for _, l := range v.locations {
				g.U16(index(l))
				g.U32(uint32(l.values[0]))
			}
		}
		nodes = append(nodes, g.End())
	}
	return nodes
}
