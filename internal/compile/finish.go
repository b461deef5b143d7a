package compile

import (
	"cmp"
	"encoding/binary"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/layout"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/pack"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/work"
)

// parallelStatements is the size of source from which waking another thread pays.
const parallelStatements = 2500

// Finish reports what only the whole source shows, and returns the tables that
// change, with nil for one to delete. They are of no use if the log has an error.
func (c *Compiler) Finish() map[string][]byte {
	if c.Log.Stopped() {
		return nil
	}
	for _, l := range c.lookups {
		c.closeAttachments(l)
	}
	c.inferGlyphClasses()
	c.buildAalt()
	c.encodeParams()
	gsub, gpos := c.buildTable(false), c.buildTable(true)
	if c.Log.Failed() {
		c.checkRules()
		return c.tables.Build(c.Wanted, -1)
	}

	encoder := layout.Encoder{Pool: c.pool, Store: layout.NewStore(c.pool), OffsetLimit: cmp.Or(c.OffsetLimit, pack.MaxOffset)}
	jobs := [...]encoding{{tag: "GSUB", table: gsub}, {tag: "GPOS", table: gpos}}
	var workers work.Group
	for i := range jobs {
		if job := &jobs[i]; c.Wanted(job.tag) && !job.table.isEmpty() {
			encoder := encoder
			if c.Sizes != nil {
				encoder.Measure = func(sizes []layout.LookupSize) { job.sizes = sizes }
			}
			encode := func() { job.data, job.overflow = encoder.Table(&job.table.Table) }
			if c.statements < parallelStatements {
				encode()
			} else {
				workers.Go(encode)
			}
		}
	}
	c.checkRules()
	changes := c.tables.Build(c.Wanted, c.maxContext(jobs[:]))
	if changes == nil {
		changes = map[string][]byte{}
	}
	c.encodeGDEF(encoder, changes)
	if c.Debug {
		changes["Debg"] = c.debugTable(gsub, gpos)
	}
	workers.Wait()
	for _, job := range jobs {
		if job.overflow != nil {
			c.reportOverflow(job)
		} else if c.Wanted(job.tag) {
			changes[job.tag] = job.data
			c.reportSizes(job)
		}
	}
	return changes
}

// encoding is the work on GSUB or GPOS.
type encoding struct {
	tag      string
	table    *tableBuilder
	data     []byte
	overflow *layout.Overflow
	sizes    []layout.LookupSize
}

func (c *Compiler) checkRules() {
	c.checkSkips()
	c.checkIgnoreLigatures()
	c.checkShadows()
}

func (c *Compiler) encodeGDEF(encoder layout.Encoder, changes map[string][]byte) {
	if !c.Wanted("GDEF") {
		if d := &c.gdef; (c.Wanted("GSUB") || c.Wanted("GPOS")) && len(d.MarkGlyphSets)+len(d.attachSets)+len(c.masters.models) > 0 {
			c.Log.Warnf(source.Span{}, diag.Incomplete, "GDEF is not among the tables to build, but lookup flags or variable values refer to it")
		}
		return
	}
	for g, points := range c.gdef.AttachPoints {
		c.gdef.AttachPoints[g] = c.sorter.Unique(points)
	}
	data, err := encoder.GDEF(&c.gdef.GDEF)
	if err != nil {
		c.Log.Errorf(source.Span{}, diag.Overflow, "GDEF is too large: its glyph classes, %d lists of points and %d lists of carets must share 64 KB",
			len(c.gdef.AttachPoints), len(c.gdef.Carets))
	}
	changes["GDEF"] = data
}

// maxContext returns OS/2's usMaxContext, or -1 if the font ends up without GSUB and GPOS.
func (c *Compiler) maxContext(jobs []encoding) int {
	const at = 94 // in OS/2
	longest := -1
	for i := range jobs {
		tag, table := jobs[i].tag, jobs[i].table
		if os2 := c.Font.Table("OS/2"); !c.Wanted(tag) && c.Font.Table(tag) != nil && len(os2) >= at+2 {
			longest = max(longest, int(binary.BigEndian.Uint16(os2[at:])))
		} else if c.Wanted(tag) && !table.isEmpty() {
			longest = max(longest, table.MaxContext(c.pool))
		}
	}
	return longest
}

func (c *Compiler) reportOverflow(job encoding) {
	const listed = 5
	o, t := job.overflow, job.table
	var at source.Span
	if len(o.Lookups) > 0 {
		at = t.byIndex[cmp.Or(o.Indivisible, o.Lookups[0].Lookup).Index].span
	}
	var d *diag.Diagnostic
	if o.Indivisible != nil {
		d = c.Log.Errorf(at, diag.Overflow, "this lookup cannot be split into subtables that fit in %s", job.tag)
	} else {
		d = c.Log.Errorf(at, diag.Overflow, "%s cannot list %d lookups with %d subtables, %d features and %d language systems",
			job.tag, len(t.Lookups), o.Subtables, len(t.Features), len(t.LanguageSystems))
	}
	for _, size := range o.Lookups[:min(listed, len(o.Lookups))] {
		l, name := t.byIndex[size.Lookup.Index], "this lookup"
		if l.name != lex.NoSymbol {
			name = "the lookup " + c.Symbols.Name(l.name)
		}
		d.Notef(l.span, "%s takes %d bytes in %d subtables", name, size.Bytes, size.Subtables)
	}
}
