package compile

import (
	"slices"

	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/source"
)

// LookupSize is what a lookup takes in its table, with all that it shares with others.
type LookupSize struct {
	layout.LookupSize
	Table, Name string
	At          source.Span
}

func (c *Compiler) reportSizes(job encoding) {
	slices.SortFunc(job.sizes, func(a, b layout.LookupSize) int { return a.Lookup.Index - b.Lookup.Index })
	for _, size := range job.sizes {
		l := job.table.byIndex[size.Lookup.Index]
		c.Sizes(LookupSize{size, job.tag, c.Symbols.Name(l.name), l.span})
	}
}
