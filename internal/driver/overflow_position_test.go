package driver_test

import (
	"fmt"

	"github.com/fealty/fealty/internal/shape"
)

// atExtremes is where variable values and devices take effect. A pixel is then 100 units.
const atExtremes = "wght=900 ppem=10"

// adjustment is a value record, and what it does atExtremes.
type adjustment struct {
	code            string
	offset, advance int32
}

func (a adjustment) apply(g *shape.Glyph) {
	g.XOffset += a.offset
	g.XAdvance += a.advance
}

func (s *sample) units() int32 { return 1 + s.Int32N(3000) }

func (s *sample) advance() adjustment {
	v := -s.units()
	return adjustment{fmt.Sprintf("<0 0 %d 0>", v), 0, v}
}

func (s *sample) adjustment() adjustment {
	x, v := s.units(), -s.units()
	switch s.IntN(8) {
	case 0:
		return s.advance()
	case 1:
		return adjustment{fmt.Sprintf("<%d 0 (wght=400:%d wght=900:%d) 0>", x, -x, v), x, v}
	}
	pixels := s.Int32N(200) - 100
	const format = "<%d 0 %d 0 <device NULL> <device NULL> <device 9 1, 10 %d> <device NULL>>"
	return adjustment{fmt.Sprintf(format, x, v, pixels), x, v + 100*pixels}
}

func singlePositions(s *sample, n int) {
	values := make([]adjustment, n+1)
	s.open()
	for g := 1; g <= n; g++ {
		values[g] = s.adjustment()
		s.line("pos %s %s;", s.names(g), values[g].code)
	}
	s.close()
	for range probesPerSample {
		g := s.glyph(n)
		want := s.plain(g)
		values[g].apply(&want[0])
		s.expect(atExtremes, []int{g}, want)
	}
}

type kerning struct {
	first, second adjustment
	consumes      bool
}

// expectKerning takes what applies to a pair of glyphs.
func (s *sample) expectKerning(text []int, find func(a, b int) kerning) {
	want := s.plain(text...)
	for i := 0; i+1 < len(text); i++ {
		k := find(text[i], text[i+1])
		if k.first.apply(&want[i]); k.consumes {
			i++
			k.second.apply(&want[i])
		}
	}
	s.expect(atExtremes, text, want)
}

func (s *sample) writePair(first, second string, k kerning) {
	if k.consumes {
		s.line("pos %s %s %s %s;", first, k.first.code, second, k.second.code)
	} else {
		s.line("pos %s %s %s;", first, second, k.first.code)
	}
}

func glyphPairs(firsts int) func(*sample, int) {
	return func(s *sample, n int) {
		pairs := map[[2]int]kerning{}
		s.open()
		for second := 1; second <= n; second++ {
			first, k := 1+second%firsts, kerning{s.adjustment(), s.advance(), s.IntN(8) > 0}
			pairs[[2]int{first, second}] = k
			s.writePair(s.names(first), s.names(second), k)
		}
		s.close()
		for range probesPerSample {
			a, b := s.glyph(n), s.glyph(firsts)
			s.expectKerning([]int{1 + a%firsts, a, 1 + b%firsts, b, s.glyph(n)}, func(a, b int) kerning { return pairs[[2]int{a, b}] })
		}
	}
}

// classPairs has n classes a side, some rows of zeros, and a later subtable that
// all rows must hide. Unlike HarfBuzz, the shaper goes on to that subtable if the
// second glyph is in class 0, so the probes keep to glyphs that some row kerns.
func classPairs(consumes bool) func(*sample, int) {
	return func(s *sample, n int) {
		const hidden = 77
		cells := make([]kerning, n*n)
		for class := range n {
			s.line("@c%d = [%s];", class, s.names(1+class, 1+class+n))
		}
		s.open()
		for i := range cells {
			k := kerning{s.advance(), s.advance(), consumes}
			if zero := (adjustment{code: "<0 0 0 0>"}); i/n%7 == 3 {
				k.first, k.second = zero, zero
			} else if i%n > 0 && i%n == i/n {
				continue
			}
			cells[i] = k
			s.writePair(fmt.Sprint("@c", i/n), fmt.Sprint("@c", i%n), k)
		}
		all := s.names(s.subset(2*n+1, 2*n+1)...)
		s.line("subtable; pos [%s] [%[1]s] %d;", all, hidden)
		s.close()
		for range probesPerSample {
			text := []int{2*n + 1, s.glyph(2 * n), s.glyph(2 * n), s.glyph(2 * n), 4, s.glyph(2 * n)}
			s.expectKerning(text, func(a, b int) kerning {
				if a > 2*n {
					return kerning{first: adjustment{advance: hidden}}
				}
				k := cells[(a-1)%n*n+(b-1)%n]
				k.consumes = consumes
				return k
			})
		}
	}
}

// diagonalClassPairs kerns each of n classes against itself alone.
func diagonalClassPairs(s *sample, n int) {
	s.open()
	for g := 1; g <= n; g++ {
		s.line("pos [%s] [%[1]s] %d;", s.names(g), g)
	}
	s.close()
	for range probesPerSample {
		a, b := s.glyph(n), s.glyph(n)
		s.expectKerning([]int{a, a, b, b}, func(a, b int) kerning {
			if a != b {
				return kerning{}
			}
			return kerning{first: adjustment{advance: int32(a)}}
		})
	}
}

// longRow has one first class, whose row no subtable holds.
func longRow(s *sample, n int) {
	cells := make([]kerning, n+1)
	s.open()
	for g := 1; g <= n; g++ {
		cells[g] = kerning{adjustment{fmt.Sprintf("<%d 0 %d 0>", g, -g), int32(g), int32(-g)}, s.advance(), true}
		s.writePair("[g1 g3]", "["+s.names(g)+"]", cells[g])
	}
	s.close()
	for range probesPerSample {
		s.expectKerning([]int{1, s.glyph(n), 3, s.glyph(n), 3, 1, s.glyph(n)}, func(a, b int) kerning {
			if a != 1 && a != 3 {
				return kerning{}
			}
			return kerning{cells[b].first, cells[b].second, true}
		})
	}
}

func manyLookups(s *sample, n int) {
	for g := 1; g <= n; g++ {
		s.line("lookup k%d { pos %s %[1]d; } k%[1]d;", g, s.names(g))
	}
	// The features' lists are long too, and must not come between the lookups.
	for feature, tag := range []string{"test", "tst1", "tst2"} {
		s.line("feature %s {", tag)
		for g := 1 + feature; g <= n; g++ {
			s.line("lookup k%d;", g)
		}
		s.line("} %s;", tag)
	}
	text := append(s.subset(probesPerSample, n), 1, n)
	want := s.plain(text...)
	for i, g := range text {
		want[i].XAdvance += int32(g)
	}
	s.expect("", text, want)
}
