package shapetest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/shape"
)

// Results is what a suite came to with one font.
type Results struct {
	suite    *Suite
	fontName string
	shaper   *shape.Shaper
	results  []result
}

type result struct {
	*test
	run       shape.Run
	want, got []string // glyphs, in the form of the expectation
	expects   bool     // the test has an expectation for this font
	forbidden []string
	skipped   bool
	updated   bool
}

func (r *result) differs() bool { return r.expects && !slices.Equal(r.want, r.got) }

func (r *result) failed() bool { return r.differs() && !r.updated || r.forbidden != nil }

// Run shapes each test that is meant for the font, whose file has the base name fontName.
func (s *Suite) Run(fontName string, font []byte) (_ *Results, err error) {
	defer catchDamage(&err)
	shaper, err := shape.New(font)
	if err != nil {
		return nil, err
	}
	all := &Results{suite: s, fontName: fontName, shaper: shaper}
	for i := range s.tests {
		all.results = append(all.results, all.shape(&s.tests[i]))
	}
	return all, nil
}

// catchDamage is deferred around the shaping library, which trusts some indexes in a font.
func catchDamage(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("the shaper failed, perhaps on a damaged table: %v", fault)
	}
}

func (all *Results) shape(t *test) result {
	if t.unsupported != "" || slices.Contains(t.exclude, all.fontName) || len(t.only) > 0 && !slices.Contains(t.only, all.fontName) {
		return result{test: t, skipped: true}
	}
	r := result{test: t, run: all.shaper.Text(t.input, t.options)}
	expected, own := t.expected[all.fontName]
	if r.expects = own; !own {
		expected, r.expects = t.expected[defaultKey]
	}
	if expected = strings.TrimSpace(expected); expected != "" {
		r.want = strings.Split(expected, "|")
	}
	names := make([]string, len(r.run))
	for i, g := range r.run {
		names[i] = g.Name
	}
	if r.got = names; expected == "" || strings.ContainsAny(expected, "+=") {
		r.got = placed(r.run, r.want)
	}
	joined := "|" + strings.Join(names, "|") + "|"
	for _, sequence := range all.suite.forbidden {
		if strings.Contains(joined, "|"+sequence+"|") {
			r.forbidden = append(r.forbidden, sequence)
		}
	}
	return r
}

// placed spells glyphs with positions. As in fontbakery they have no vertical advances,
// unless the expectation has some, as from hb-shape.
func placed(run shape.Run, want []string) []string {
	vertical := slices.ContainsFunc(want, func(text string) bool { return parseGlyph(text).YAdvance != 0 })
	glyphs := make([]string, len(run))
	for i, g := range run {
		if !vertical {
			g.YAdvance = 0
		}
		glyphs[i] = g.String()
	}
	return glyphs
}

// parseGlyph reads as much of name=cluster@dx,dy+advance as is there.
func parseGlyph(text string) shape.Glyph {
	text, advance, _ := strings.Cut(text, "+")
	text, offset, _ := strings.Cut(text, "@")
	g := shape.Glyph{Name: glyphName(text)}
	_, _ = fmt.Sscanf(offset, "%d,%d", &g.XOffset, &g.YOffset)
	_, _ = fmt.Sscanf(advance, "%d,%d", &g.XAdvance, &g.YAdvance)
	return g
}

func glyphName(text string) string {
	name, _, _ := strings.Cut(text, "=")
	return name
}

// Failed reports whether a test failed.
func (all *Results) Failed() bool {
	return slices.ContainsFunc(all.results, func(r result) bool { return r.failed() })
}

func (all *Results) summary() string {
	counts := map[string]int{}
	for _, r := range all.results {
		counts[r.status()]++
	}
	text := fmt.Sprintf("%d passed, %d failed", counts["passed"], counts["failed"])
	for _, status := range []string{"updated", "unchecked", "skipped"} {
		if counts[status] > 0 {
			text += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	return text
}

func (r *result) status() string {
	switch {
	case r.skipped:
		return "skipped"
	case r.failed():
		return "failed"
	case r.updated:
		return "updated"
	case !r.expects:
		return "unchecked"
	}
	return "passed"
}
