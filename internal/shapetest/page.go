package shapetest

import (
	"bytes"
	_ "embed" // for the style sheet
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/shape"
)

//go:embed page.css
var style string

// emPixels is the size at which glyphs are drawn.
const emPixels = 72

// page is HTML in the making. It does without html/template, which is slow to start.
type page struct {
	bytes.Buffer
	shaper  *shape.Shaper
	escaper *strings.Replacer
	paths   []string       // each outline once
	numbers map[string]int // the index in paths
}

// add formats markup, and escapes each string among the arguments.
func (p *page) add(format string, args ...any) {
	escaped := slices.Clone(args)
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			escaped[i] = p.escaper.Replace(text)
		}
	}
	fmt.Fprintf(p, format, escaped...)
}

// Page returns a self-contained HTML page that draws the tests, failures first.
func (all *Results) Page() (_ []byte, err error) {
	defer catchDamage(&err)
	p := &page{
		shaper: all.shaper, numbers: map[string]int{},
		escaper: strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;"),
	}
	p.add(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>%s: %s</title>
`, all.fontName, all.summary())
	p.WriteString("<style>\n" + style + "</style>\n")
	p.add("<h1>%s</h1>\n<p>%s: %s</p>\n", all.fontName, all.suite.name, all.summary())
	for _, failed := range []bool{true, false} {
		for _, r := range all.results {
			if r.failed() == failed {
				p.section(&r)
			}
		}
	}
	p.add(`<svg width="0" height="0" aria-hidden="true"><defs>`)
	for i, path := range p.paths {
		p.add("\n"+`<path id="g%d" d="%s"/>`, i, path)
	}
	p.add("</defs></svg>\n</html>\n")
	return p.Bytes(), nil
}

func (p *page) section(r *result) {
	p.add(`<section><h2><span class="%s">%[1]s</span> <bdi>%s</bdi> <small>line %d %s</small></h2>`,
		r.status(), r.input, r.line, strings.Join(r.settings, " "))
	for _, remark := range r.remarks() {
		p.add("<p>%s</p>", remark)
	}
	p.add(`<div class="runs">`)
	if r.differs() {
		var wantDiffers, gotDiffers []bool
		for _, c := range align(r.want, r.got) {
			if c.want != "" {
				wantDiffers = append(wantDiffers, c.want != c.got)
			}
			if c.got != "" {
				gotDiffers = append(gotDiffers, c.want != c.got)
			}
		}
		want, got := p.draw(p.expectedRun(r), r.options), p.draw(r.run, r.options)
		want.top, want.bottom = max(want.top, got.top), min(want.bottom, got.bottom)
		got.top, got.bottom = want.top, want.bottom // for a common baseline
		p.figure("Expected", want, r.want, wantDiffers)
		p.figure("Actual", got, r.got, gotDiffers)
	} else if !r.skipped {
		p.figure("Actual", p.draw(r.run, r.options), r.got, nil)
	}
	p.add("</div></section>\n")
}

// expectedRun takes the advances that an expectation leaves out from the font.
func (p *page) expectedRun(r *result) (run shape.Run) {
	vertical := slices.ContainsFunc(r.run, func(g shape.Glyph) bool { return g.YAdvance != 0 })
	for _, text := range r.want {
		g := parseGlyph(text)
		if vertical && g.YAdvance == 0 {
			g.YAdvance = -int32(p.shaper.Em())
		} else if !strings.Contains(text, "+") {
			outline, _ := p.shaper.Outline(g.Name, r.options)
			g.XAdvance = outline.Advance
		}
		run = append(run, g)
	}
	return run
}

// drawing is a run as outlines, in font units.
type drawing struct {
	glyphs                   []drawnGlyph
	left, bottom, right, top float32
}

type drawnGlyph struct {
	path    int
	x, y    float32
	missing bool
}

func (p *page) draw(run shape.Run, options shape.Options) (d drawing) {
	var penX, penY float32
	for _, g := range run {
		outline, found := p.shaper.Outline(g.Name, options)
		number, known := p.numbers[outline.Path]
		if !known {
			number = len(p.paths)
			p.numbers[outline.Path], p.paths = number, append(p.paths, outline.Path)
		}
		x, y := penX+float32(g.XOffset), penY+float32(g.YOffset)
		d.glyphs = append(d.glyphs, drawnGlyph{number, x, y, !found})
		d.left, d.right = min(d.left, x+outline.Left), max(d.right, x+outline.Right)
		d.bottom, d.top = min(d.bottom, y+outline.Bottom), max(d.top, y+outline.Top)
		penX, penY = penX+float32(g.XAdvance), penY+float32(g.YAdvance)
	}
	return d
}

func (p *page) figure(caption string, d drawing, glyphs []string, differs []bool) {
	em := float32(max(1, p.shaper.Em()))
	margin := em / 10
	width, height := d.right-d.left+2*margin, d.top-d.bottom+2*margin
	class := func(i int) string {
		if i < len(differs) && differs[i] {
			return "differs"
		}
		return "same"
	}
	p.add(`<figure><figcaption>%s</figcaption><div><svg role="img" aria-label="%[1]s glyphs" width="%.0f" height="%.0f" viewBox="%.0f %.0f %.0f %.0f">`,
		caption, width*emPixels/em, height*emPixels/em, d.left-margin, -d.top-margin, width, height)
	p.add(`<g transform="scale(1 -1)">`)
	for i, g := range d.glyphs {
		p.add(`<use href="#g%d" x="%.0f" y="%.0f" class="%s"/>`, g.path, g.x, g.y, class(i))
	}
	p.add("</g></svg></div>")
	for i, text := range glyphs {
		if d.glyphs[i].missing {
			text += " (not in the font)"
		}
		p.add(`<code class="%s">%s</code> `, class(i), text)
	}
	p.add("</figure>")
}
