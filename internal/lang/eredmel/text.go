package eredmel

import (
	"slices"
	"sort"
	"strings"

	"github.com/fealty/fealty/internal/source"
)

// Text is a string that knows where each part of it was written.
type Text struct {
	s    string
	runs []run // by start; the first may start before s does
	from int   // where s starts, in the count that runs use
}

type run struct {
	start int
	origin
}

// origin is a place in a file, and the uses of macros that led there.
type origin struct {
	place    source.Excerpt
	verbatim bool // the text is that of the place, byte for byte
	use      *use
}

// use is a text that a macro matched.
type use struct{ origin }

func verbatim(e source.Excerpt) Text {
	return Text{s: e.Text(), runs: []run{{0, origin{place: e, verbatim: true}}}}
}

func madeAt(s string, at origin) Text {
	at.verbatim = false
	return Text{s: s, runs: []run{{0, at}}}
}

func (t Text) String() string { return t.s }

func (t Text) slice(start, end int) Text { return Text{t.s[start:end], t.runs, t.from + start} }

func (t Text) trim() Text {
	rest := strings.TrimLeft(t.s, " \t\n")
	start := len(t.s) - len(rest)
	return t.slice(start, start+len(strings.TrimRight(rest, " \t\n")))
}

func (t Text) runAt(offset int) int {
	return max(0, sort.Search(len(t.runs), func(i int) bool { return t.runs[i].start > t.from+offset })-1)
}

// origin returns where the text starts, and as much of it as stands there.
func (t Text) origin() origin {
	if len(t.runs) == 0 {
		return origin{}
	}
	r := t.runs[t.runAt(0)]
	if r.verbatim {
		r.place.Start = min(r.place.Start+uint32(t.from-r.start), r.place.End)
		r.place.End = min(r.place.Start+uint32(len(t.s)), r.place.End)
	}
	// A text that was cut by a capture ends further on in the same line.
	if len(t.s) > 0 && t.runAt(len(t.s)-1) != t.runAt(0) {
		if last := t.slice(len(t.s)-1, len(t.s)).origin(); last.use == r.use && last.place.File == r.place.File && last.place.End > r.place.End {
			r.place.End = last.place.End
		}
	}
	return r.origin
}

// Origin returns where a stretch of the text was written, and the uses that led there, innermost first.
func (t Text) Origin(start, end uint32) (place source.Excerpt, uses []source.Excerpt) {
	at := t.slice(int(start), int(end)).origin()
	return at.place, at.uses()
}

func (o origin) uses() (places []source.Excerpt) {
	for u := o.use; u != nil; u = u.use {
		places = append(places, u.place)
	}
	return places
}

// builder joins texts.
type builder struct {
	s    strings.Builder
	runs []run
}

// add puts t at the end. If u is not nil, t is part of the body that u uses.
func (b *builder) add(t Text, u *use) {
	if t.s == "" {
		return
	}
	for i := t.runAt(0); i < len(t.runs) && t.runs[i].start < t.from+len(t.s); i++ {
		r := t.runs[i]
		if cut := t.from - r.start; cut > 0 && r.verbatim {
			r.place.Start = min(r.place.Start+uint32(cut), r.place.End)
		}
		if r.start = b.s.Len() + max(0, r.start-t.from); u != nil {
			r.use = u
		}
		b.runs = append(b.runs, r)
	}
	b.s.WriteString(t.s)
}

// addBlanks puts line ends and tabs at the end, which count as part of what precedes them.
func (b *builder) addBlanks(blanks string) { b.s.WriteString(blanks) }

// indentation returns the tabs that start the last line.
func (b *builder) indentation() string {
	line := b.s.String()[strings.LastIndexByte(b.s.String(), '\n')+1:]
	return line[:len(line)-len(strings.TrimLeft(line, "\t"))]
}

// splice is add for a text whose later lines are to be indented as the current line is.
func (b *builder) splice(t Text) {
	if !strings.Contains(t.s, "\n") {
		b.add(t, nil)
		return
	}
	indentation := b.indentation()
	for i, line := range t.lines() {
		if i > 0 {
			b.addBlanks("\n" + indentation)
		}
		b.add(line, nil)
	}
}

func (b *builder) text() Text { return Text{s: b.s.String(), runs: slices.Clip(b.runs)} }

func (t Text) lines() (lines []Text) {
	for {
		end := strings.IndexByte(t.s, '\n')
		if end < 0 {
			return append(lines, t)
		}
		lines, t = append(lines, t.slice(0, end)), t.slice(end+1, len(t.s))
	}
}
