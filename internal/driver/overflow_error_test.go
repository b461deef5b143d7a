package driver_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
)

func TestOverflowErrors(t *testing.T) {
	for name, c := range map[string]struct {
		generate    func(*sample, int)
		size, limit int
		want        string
	}{
		"lookups":   {manyLookups, 6600, 0, `^overflow: GPOS cannot list 6600 lookups with 6600 subtables.*the lookup k\d+ takes 14 bytes in 1 subtable`},
		"subtables": {cursiveGlyphs, 1000, 500, `^overflow: GPOS cannot list 1 lookup.* takes \d+ bytes in \d+ subtables`},
		"one rule":  {longRule, 600, 1000, `^overflow: this lookup cannot be split .*the lookup long takes`},
		"carets":    {manyCarets, 200, 1000, `^overflow: GDEF is too large.* 200 lists of carets`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			outcome := driver.Run(generateSample(c.generate, c.size, 1).job(c.limit))
			if got := errorTexts(outcome); !regexp.MustCompile(c.want).MatchString(got) || outcome.Assemble() != nil {
				t.Errorf("got %q, want no font and %q", got, c.want)
			}
		})
	}
}

// longRule has a ligature of n components, each of which needs an offset.
func longRule(s *sample, n int) {
	s.line("markClass %s <anchor 0 0> @m;", s.names(1))
	s.line("lookup long { pos ligature %s", s.names(2))
	s.line("%s<anchor 2 2> mark @m; } long;", strings.Repeat("<anchor 1 1> mark @m ligComponent ", n-1))
}

func manyCarets(s *sample, n int) {
	s.line("table GDEF {")
	for g := 1; g <= n; g++ {
		s.line("LigatureCaretByPos %s %d %d;", s.names(g), g, n+g)
	}
	s.line("} GDEF;")
}
