package layout

import (
	"cmp"
	"math/bits"
	"slices"
)

// A matrix of class pairs is mostly zeros. Rows that kern against the same second
// classes, as those of one script do, take less room in a narrow subtable of their own.

const (
	// maxClusters and clusterCost bound and price the subtables that a shaper must try.
	maxClusters = 5
	clusterCost = 300
	// maxDraftClusters keeps the search linear in the number of rows.
	maxDraftClusters = 24
)

type cluster struct {
	rows    []row
	columns []uint64 // a bit for each second class that a row kerns against
	format  pairFormat
	cost    int
}

// clustering estimates the bytes of clusters.
type clustering struct {
	columnCost int // in the ClassDef, on average
}

func (c clustering) unionCost(a, b *cluster) int {
	columns := 1
	for i, word := range a.columns {
		columns += bits.OnesCount64(word | b.columns[i])
	}
	format := pairFormat{a.format.first | b.format.first, a.format.second | b.format.second}
	rows := len(a.rows)
	if a != b {
		rows += len(b.rows)
	}
	return clusterCost + columns*(rows*format.size()+c.columnCost)
}

func (c clustering) loss(a, b *cluster) int { return c.unionCost(a, b) - a.cost - b.cost }

func (c clustering) absorb(a, b *cluster) {
	a.cost, a.rows = c.unionCost(a, b), append(a.rows, b.rows...)
	a.format = pairFormat{a.format.first | b.format.first, a.format.second | b.format.second}
	for i, word := range b.columns {
		a.columns[i] |= word
	}
}

// clusters partitions rows. The longest go first, each to the cluster that it widens
// least; then clusters merge for as long as that pays.
func (m *matrix) clusters(rows []row) [][]row {
	const maxBits = 1 << 26
	if len(rows) < 2 || len(rows)*len(m.seconds) < clusterCost || len(rows)*len(m.seconds) > maxBits {
		return [][]row{rows}
	}
	var c clustering
	for _, s := range m.seconds {
		c.columnCost += 6 * countRanges(m.Members(s))
	}
	c.columnCost /= len(m.seconds)
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(len(b.cells), len(a.cells)) })
	var clusters []*cluster
	one := &cluster{columns: make([]uint64, (len(m.seconds)+63)/64)}
	for i, r := range rows {
		clear(one.columns)
		for _, p := range r.cells {
			one.columns[p.Second/64] |= 1 << (p.Second % 64)
		}
		one.rows, one.format = rows[i:i+1:i+1], m.format(rows[i:i+1])
		one.cost = c.unionCost(one, one)
		best, least := -1, 0
		for j, other := range clusters {
			if loss := c.loss(other, one); best < 0 || loss < least {
				best, least = j, loss
			}
		}
		// A new cluster may gain more rows, so it need not pay for itself at once.
		if best < 0 || least > -clusterCost-c.columnCost*len(r.cells)/2 && len(clusters) < maxDraftClusters {
			clusters = append(clusters, &cluster{one.rows, slices.Clone(one.columns), one.format, one.cost})
		} else {
			c.absorb(clusters[best], one)
		}
	}
	clusters = c.merge(clusters)
	parts := make([][]row, len(clusters))
	for i, cluster := range clusters {
		parts[i] = cluster.rows
	}
	return parts
}

func (c clustering) merge(clusters []*cluster) []*cluster {
	for len(clusters) > 1 {
		into, from, least := 0, 0, 0
		for j := range clusters {
			for i := range j {
				if loss := c.loss(clusters[i], clusters[j]); from == 0 || loss < least {
					into, from, least = i, j, loss
				}
			}
		}
		if least > 0 && len(clusters) <= maxClusters {
			break
		}
		c.absorb(clusters[into], clusters[from])
		clusters = slices.Delete(clusters, from, from+1)
	}
	return clusters
}

// hidesRows reports whether two subtables of class pairs share a first glyph. Clusters
// leave more second glyphs in class 0, on which some shapers go on to the next subtable.
func (e *encoder) hidesRows(l *Lookup) bool {
	covered := &e.contexts.counted
	covered.Clear()
	for _, s := range l.Subtables {
		for i := 0; s.Classes != nil && i < len(s.Classes.Firsts); i++ {
			for _, g := range e.Members(s.Classes.Firsts[i]) {
				if covered.Has(uint32(g)) {
					return true
				}
				covered.Set(uint32(g), struct{}{})
			}
		}
	}
	return false
}
