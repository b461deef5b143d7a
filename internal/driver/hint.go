package driver

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lang/xgridfit"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// hintTag marks the anonymous block that holds an Xgridfit program.
const hintTag = "XGF"

// Hint compiles an Xgridfit program by itself. Every fault is in the outcome's Log.
func Hint(program, fontFile Input) *Outcome {
	o := &Outcome{job: Job{Features: program, Font: fontFile, ReadFile: source.ReadFile}}
	var err error
	if o.font, err = font.Parse(fontFile.Data); err != nil {
		o.Log.Errorf(source.Span{}, diag.Font, "%v", err)
		return o
	}
	o.parseHints(source.Decode(program.Name, program.Data).Whole())
	o.addHints()
	return o
}

// hintBlock takes the program of an anon XGF block.
func (o *Outcome) hintBlock(block *syntax.Anonymous) {
	if o.hints.Program != nil {
		o.Log.Errorf(block.TagSpan, diag.Redefined, "a font has one Xgridfit program, and this is a second").
			Notef(o.hintsAt, "the first is here")
		return
	}
	if o.hints.UsedEarly() {
		o.Log.Errorf(block.TagSpan, diag.Misplaced, "this block must stand before the first call of xgf.device or xgf.eval")
	}
	o.hintsAt, o.hintsBody = block.TagSpan, block.Body
	// Data lacks the braces and a comment after the first, which XML would not take.
	text, data := o.Files.Excerpt(block.Body), strings.TrimSpace(block.Data)
	text.Start += uint32(max(0, strings.LastIndex(text.Text(), data)))
	text.End = min(text.End, text.Start+uint32(len(data)))
	o.parseHints(text)
}

func (o *Outcome) parseHints(text source.Excerpt) {
	report := func(at source.Excerpt, warning bool, message string) {
		cause := source.Cause{From: o.hintsAt, Way: source.Included}
		if at.File == text.File && o.hintsBody.Pos != 0 {
			cause = source.Cause{From: o.hintsBody, Way: source.Called}
		}
		span, _ := o.Files.Locate(at, nil, cause, source.Called) // Past the limit, the message is at the block.
		if warning {
			o.Log.Warnf(span, diag.Hint, "%s", message)
		} else {
			o.hints.Faulty = true
			o.Log.Errorf(span, diag.Hint, "%s", message)
		}
	}
	o.hints.Program = xgridfit.Parse(text, xgridfit.Config{Font: o.font, ReadFile: o.job.ReadFile, Report: report})
}

// addHints adds the program's tables to the changes.
func (o *Outcome) addHints() {
	if o.hints.Program == nil || len(o.job.Tables) > 0 || o.Log.Stopped() {
		return
	}
	if o.changes == nil {
		o.changes = map[string][]byte{}
	}
	for tag, data := range o.hints.Program.Tables() {
		if layout := o.changes[tag]; tag == "head" && layout != nil {
			data = combine(o.font.Table(tag), layout, data)
		}
		o.changes[tag] = data
	}
}

// combine joins two edits of a table that touch different fields.
func combine(original, a, b []byte) []byte {
	both := slices.Clone(a)
	for i := range min(len(original), len(a), len(b)) {
		if b[i] != original[i] {
			both[i] = b[i]
		}
	}
	return both
}
