package layout

import (
	"github.com/fealty/fealty/internal/intern"
	"github.com/fealty/fealty/internal/pack"
)

// base is the anchors of one base, ligature or mark that marks attach to.
type base struct {
	glyph      Glyph
	components int
	anchors    []BaseAnchor
}

func (e *encoder) markPos(a *Attachments, ligatures bool) {
	if len(a.Marks) == 0 {
		return
	}
	bases := e.bases[:0]
	anchors := sortedBy(e, a.Bases, func(b *BaseAnchor) uint32 { return uint32(b.Glyph) })
	runs(anchors, func(a, b *BaseAnchor) bool { return a.Glyph == b.Glyph }, func(run []BaseAnchor) {
		b := base{glyph: run[0].Glyph, anchors: run}
		for _, anchor := range run {
			b.components = max(b.components, int(anchor.Component)+1)
		}
		bases = append(intern.Grow(bases, 1), b)
	})
	e.bases = bases
	e.markBlock(sortedBy(e, a.Marks, func(m *MarkAnchor) uint32 { return uint32(m.Class) }), bases, ligatures)
}

// markBlock takes marks sorted by class. It splits by class while it can, and keeps
// all bases in each part: which glyph of a multiple substitution takes a mark
// depends on the base coverage.
func (e *encoder) markBlock(marks []MarkAnchor, bases []base, ligatures bool) {
	if len(marks) == 0 || e.hopeless() {
		return
	}
	first := int(marks[0].Class)
	classes := int(marks[len(marks)-1].Class) - first + 1
	size := 2 * classes * len(bases)
	// Each ligature has an array of its own, which others may share.
	largestArray := size
	if ligatures {
		largestArray = 0
		for i := 0; classes > 1 && i < len(bases); i++ {
			largestArray = max(largestArray, 2*classes*bases[i].components)
		}
	}
	if size = max(size, largestArray); largestArray < e.g.Limit() {
		table := e.markTable(marks, bases, classes, ligatures)
		if e.emit(table) {
			return
		}
		size = e.g.Size(table)
	}
	switch {
	case classes > 1:
		parts := e.parts(size, classes)
		part := func(m *MarkAnchor) int { return (int(m.Class) - first) * parts / classes }
		runs(marks, func(a, b *MarkAnchor) bool { return part(a) == part(b) }, func(run []MarkAnchor) {
			e.markBlock(run, bases, ligatures)
		})
	case len(bases) > len(marks) && !e.leaveRoom(marks, bases, ligatures):
		e.markBlock(marks, bases[:len(bases)/2], ligatures)
		e.markBlock(marks, bases[len(bases)/2:], ligatures)
	case len(marks) > 1:
		e.markBlock(marks[:len(marks)/2], bases, ligatures)
		e.markBlock(marks[len(marks)/2:], bases, ligatures)
	default:
		e.failed = true
	}
}

// leaveRoom reports whether all bases fit beside a fair share of marks of one class.
func (e *encoder) leaveRoom(marks []MarkAnchor, bases []base, ligatures bool) bool {
	share := e.g.Limit() / 256
	return len(marks) > share && e.g.Fits(e.markTable(marks[:max(1, share)], bases, 1, ligatures))
}

func (e *encoder) markTable(marks []MarkAnchor, bases []base, classes int, ligatures bool) pack.Node {
	first := int(marks[0].Class)
	marks = sortedBy(e, marks, func(m *MarkAnchor) uint32 { return uint32(m.Glyph) })
	markCoverage := coverageOf(e, marks, func(m *MarkAnchor) Glyph { return m.Glyph })
	baseCoverage := coverageOf(e, bases, func(b *base) Glyph { return b.glyph })
	e.g.U16(len(marks))
	for _, m := range marks {
		e.g.U16(int(m.Class) - first)
		e.g.Offset16(e.anchors[m.Anchor])
	}
	markArray := e.g.End()

	var baseArray pack.Node
	if ligatures {
		attaches := make([]pack.Node, len(bases))
		for i := 0; i < len(bases) && !e.hopeless(); i++ {
			e.g.U16(bases[i].components)
			e.anchorRows(&bases[i], first, classes)
			attaches[i] = e.g.End()
		}
		baseArray = e.offsetList(attaches)
	} else {
		e.g.U16(len(bases))
		for i := range bases {
			e.anchorRows(&bases[i], first, classes)
		}
		baseArray = e.g.End()
	}
	e.g.U16(1)
	e.g.Offset16(markCoverage, baseCoverage)
	e.g.U16(classes)
	e.g.Offset16(markArray, baseArray)
	return e.g.End()
}

// anchorRows writes an offset for each component and each class from first on.
func (e *encoder) anchorRows(b *base, first, classes int) {
	e.nodes = append(e.nodes[:0], make([]pack.Node, b.components*classes)...)
	for _, a := range b.anchors {
		if class := int(a.Class) - first; class >= 0 && class < classes {
			e.nodes[int(a.Component)*classes+class] = e.anchors[a.Anchor]
		}
	}
	e.g.Offset16(e.nodes...)
}
