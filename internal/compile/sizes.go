package compile

import (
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
	for _, size := range job.sizes {
		l := job.table.byIndex[size.Lookup.Index]
		c.Sizes(LookupSize{size, job.tag, c.Symbols.Name(l.name), l.span})
	}
}
