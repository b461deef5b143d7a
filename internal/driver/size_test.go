package driver_test

import (
	"fmt"
	"testing"

	"github.com/fealty/fealty/internal/font"
)

func tableSize(t *testing.T, compiled []byte, tag string) int {
	t.Helper()
	f, err := font.Parse(compiled)
	if err != nil {
		t.Fatal(err)
	}
	return len(f.Table(tag))
}

// added returns the bytes that the second of two sources has beyond the first.
func added(t *testing.T, tag string, limit int, write func(s *sample, more bool)) int {
	t.Helper()
	size := func(more bool) int {
		s := generateSample(func(s *sample, _ int) { write(s, more) }, 0, 1)
		s.expect("", []int{2000}, s.plain(2000))
		return tableSize(t, s.check(t, limit), tag)
	}
	return size(true) - size(false)
}

func TestRulesThatDifferInTheirFirstClassCountOnce(t *testing.T) {
	s := generateSample(func(s *sample, contexts int) {
		s.line("lookup A { sub %s by %s; } A;", s.names(1), s.names(2))
		s.open()
		for first := 1; first < 9; first += 2 {
			for i := range contexts {
				var scattered []int
				for j := range 12 {
					scattered = append(scattered, 100+5*(i+contexts*j))
				}
				s.line("sub [%s] [%s]' lookup A [%s];", s.names(scattered...), s.names(first, first+1), s.names(20, 21))
			}
		}
		s.close()
		s.expect("", []int{100, 1, 20}, s.plain(100, 2, 20))
	}, 30, 1)
	if subtables, _ := countPieces(t, s.check(t, 0)); subtables != 2 {
		t.Errorf("%d subtables, but one of class rules is smaller", subtables)
	}
}

func TestExtensionsDoNotCopyWhatOtherLookupsHold(t *testing.T) {
	const limit, classes = 8000, 10
	got := added(t, "GSUB", limit, func(s *sample, more bool) {
		s.line("lookup A { sub %s by %s; } A;", s.names(1), s.names(2))
		s.line("lookup B { sub %s by %s; } B;", s.names(1), s.names(3))
		var first, second string
		for i := range classes {
			s.line("@c%d = [%s];", i, s.names(s.subset(220, 1000)...))
			first += fmt.Sprintf("sub @c%d %s' lookup A;\n", i, s.names(1))
			second += fmt.Sprintf("sub @c%d %s' lookup B;\n", i, s.names(1))
		}
		s.open()
		s.line("lookup Filler useExtension { sub [%s] by %s; } Filler;", s.names(s.subset(1000, 1900)...), s.names(1))
		s.line("lookup X useExtension {\n%s} X;", first)
		if more {
			s.line("lookup Y {\n%s} Y;", second)
		}
		s.close()
	})
	if got > 40*classes {
		t.Errorf("a second lookup over the same classes takes %d bytes", got)
	}
}

func TestSinglePositioningSharesTheCoverageOfARule(t *testing.T) {
	size := func(context ...int) int {
		s := generateSample(func(s *sample, _ int) {
			s.line("lookup A { pos [%s] 10; pos %s 20; pos %s 30; } A;", s.names(1, 2, 3, 4, 5), s.names(6), s.names(7))
			s.line("feature test { pos [%s]' lookup A [%s]; } test;", s.names(context...), s.names(8, 9))
		}, 0, 1)
		return tableSize(t, s.check(t, 0), "GPOS")
	}
	if shared, apart := size(1, 2, 3, 4, 5), size(1, 2, 3, 4, 6); shared >= apart {
		t.Errorf("%d bytes with a coverage to share, and %d without", shared, apart)
	}
}
