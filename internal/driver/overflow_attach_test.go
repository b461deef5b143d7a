package driver_test

import (
	"fmt"

	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

// anchorPoint is an anchor, and where it is atExtremes.
type anchorPoint struct {
	code string
	x, y int32
}

func (s *sample) anchor() anchorPoint {
	x, y := s.units(), s.units()
	if s.IntN(16) == 0 {
		return anchorPoint{fmt.Sprintf("<anchor %d (wght=400:0 wght=900:%d)>", x, y), x, y}
	}
	return anchorPoint{fmt.Sprintf("<anchor %d %d>", x, y), x, y}
}

func cursiveGlyphs(s *sample, n int) {
	entries, exits := make([]anchorPoint, n+1), make([]anchorPoint, n+1)
	s.open()
	for g := 1; g <= n; g++ {
		if entries[g], exits[g] = s.anchor(), s.anchor(); g%10 == 0 {
			entries[g] = anchorPoint{code: "<anchor NULL>"}
		}
		s.line("pos cursive %s %s %s;", s.names(g), entries[g].code, exits[g].code)
	}
	s.close()
	for range probesPerSample {
		a, b := s.glyph(n), s.glyph(n)
		want := s.plain(a, b)
		if entry, exit := entries[b], exits[a]; b%10 != 0 {
			want[0].XAdvance = exit.x
			want[1].XAdvance -= entry.x
			want[1].XOffset, want[1].YOffset = -entry.x, exit.y-entry.y
		}
		s.expect(atExtremes, []int{a, b}, want)
	}
}

// markClasses makes marks of the first n glyphs.
func markClasses(s *sample, n, classes int) []anchorPoint {
	marks := make([]anchorPoint, n+1)
	for g := 1; g <= n; g++ {
		marks[g] = s.anchor()
		s.line("markClass %s %s @m%d;", s.names(g), marks[g].code, g%classes)
	}
	return marks
}

func attach(mark *shape.Glyph, own, target anchorPoint, advanceBetween int32) {
	mark.XAdvance, mark.XOffset, mark.YOffset = 0, target.x-own.x-advanceBetween, target.y-own.y
}

// attachments has n marks and n glyphs of a kind that they attach to.
func attachments(kind string, classes int) func(*sample, int) {
	return func(s *sample, n int) {
		marks, joiner := markClasses(s, n, classes), 2*n+1
		components := 1
		s.open()
		if kind == "ligature" {
			components = 2
			s.line("lookupflag IgnoreMarks;")
			for g := n + 1; g <= 2*n; g++ {
				s.line("sub %s by %s;", s.names(g, joiner), s.names(g))
			}
			s.line("lookupflag 0;")
		}
		targets := make([][]anchorPoint, 2*n+1)
		for g := n + 1; g <= 2*n; g++ {
			code := ""
			for i := range components * classes {
				if targets[g] = append(targets[g], s.anchor()); i == classes {
					code += " ligComponent"
				}
				code += fmt.Sprintf(" %s mark @m%d", targets[g][i].code, i%classes)
			}
			s.line("pos %s %s%s;", kind, s.names(g), code)
		}
		s.close()
		for i := range probesPerSample {
			target, mark, component := n+s.glyph(n), s.glyph(n), i%components
			text, want := []int{target, mark}, s.plain(target, mark)
			switch kind {
			case "ligature":
				text = [][]int{{target, mark, joiner}, {target, joiner, mark}}[component]
			case "mark":
				want[0].XAdvance = 0
			}
			attach(&want[1], marks[mark], targets[target][component*classes+mark%classes], want[0].XAdvance)
			s.expect(atExtremes, text, want)
		}
	}
}

// marksAfterMultiple has a few more bases than marks. A mark passes over the second
// glyph of a multiple substitution if its subtable does not cover that glyph.
func marksAfterMultiple(s *sample, n int) {
	marks := markClasses(s, n-10, 1)
	targets := make([]anchorPoint, 2*n+1)
	s.open()
	s.line("sub %s by %s;", s.names(2*n+1), s.names(n+1, 2*n))
	for g := n + 1; g <= 2*n; g++ {
		targets[g] = anchorPoint{fmt.Sprintf("<anchor %d 0>", g), int32(g), 0}
		s.line("pos base %s %s mark @m0;", s.names(g), targets[g].code)
	}
	s.close()
	for mark := 1; mark < len(marks); mark++ {
		want := s.plain(n+1, 2*n, mark)
		attach(&want[2], marks[mark], targets[2*n], testfont.DefaultAdvance)
		s.expect(atExtremes, []int{2*n + 1, mark}, want)
	}
}
