package driver

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/fealty/fealty/internal/compile"
	"github.com/fealty/fealty/internal/report"
)

// stats is where a run's time and bytes go. Its methods do nothing on nil.
type stats struct {
	text    strings.Builder
	last    time.Time
	lookups []compile.LookupSize
}

func newStats(wanted bool) *stats {
	if !wanted {
		return nil
	}
	return &stats{last: time.Now()}
}

// finished notes the end of a stage.
func (s *stats) finished(stage string) {
	if s != nil {
		now := time.Now()
		fmt.Fprintf(&s.text, "%9.2f ms  %s\n", now.Sub(s.last).Seconds()*1000, stage)
		s.last = now
	}
}

func (s *stats) sizes() func(compile.LookupSize) {
	if s == nil {
		return nil
	}
	return func(size compile.LookupSize) { s.lookups = append(s.lookups, size) }
}

func (o *Outcome) writeStats() {
	s := o.stats
	if s == nil {
		return
	}
	for _, tag := range []string{"GSUB", "GPOS", "GDEF"} {
		if size := len(o.changes[tag]); size > 0 {
			fmt.Fprintf(&s.text, "%9d B   %s\n", size, tag)
		}
	}
	slices.SortStableFunc(s.lookups, func(a, b compile.LookupSize) int { return cmp.Compare(b.Bytes, a.Bytes) })
	for _, l := range s.lookups {
		fmt.Fprintf(&s.text, "%9d B   %s lookup %d, %s, subtables: %d, at %s\n", l.Bytes, l.Table, l.Lookup.Index,
			cmp.Or(l.Name, l.Lookup.Kind.String()), l.Subtables, report.NewPlace(&o.Files, o.Files.Authored(l.At)))
	}
	_, _ = io.WriteString(o.job.Stats, s.text.String()) // The font matters more than its figures.
}
