package shape

import (
	"fmt"
	"strings"
)

// Glyph is a placed glyph, in font units.
type Glyph struct {
	Name               string
	Cluster            int
	XOffset, YOffset   int32
	XAdvance, YAdvance int32
}

// String returns the glyph as hb-shape prints it: name=cluster@dx,dy+advance. An
// offset of zero is left out, and a vertical advance follows after a comma.
func (g Glyph) String() string {
	text := fmt.Sprintf("%s=%d", g.Name, g.Cluster)
	if g.XOffset != 0 || g.YOffset != 0 {
		text += fmt.Sprintf("@%d,%d", g.XOffset, g.YOffset)
	}
	text += fmt.Sprintf("+%d", g.XAdvance)
	if g.YAdvance != 0 {
		text += fmt.Sprintf(",%d", g.YAdvance)
	}
	return text
}

// Run is shaped text, from left to right.
type Run []Glyph

// String returns the run as hb-shape prints it, without the brackets.
func (r Run) String() string { return r.join("|", Glyph.String) }

// Compare returns an error unless the run is as expected. The expectation is the
// run's String, or only its glyph names with spaces between them.
func (r Run) Compare(expected string) error {
	expected = strings.Join(strings.Fields(expected), " ")
	if expected == r.String() || expected == r.join(" ", func(g Glyph) string { return g.Name }) {
		return nil
	}
	return fmt.Errorf("shaped as %s, want %s", r, expected)
}

func (r Run) join(separator string, format func(Glyph) string) string {
	parts := make([]string, len(r))
	for i, g := range r {
		parts[i] = format(g)
	}
	return strings.Join(parts, separator)
}
