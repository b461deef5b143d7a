package layout

// GDEF reads the glyph definition table. An absent table is empty.
func (r *Reader) GDEF(data []byte) (*GDEF, error) {
	d := &GDEF{AttachPoints: map[Glyph][]uint16{}, Carets: map[Glyph][]Caret{}}
	if len(data) == 0 {
		return d, nil
	}
	return d, r.within("GDEF", data, func(v view) {
		if v.int(2) >= 3 {
			v.follow32(14).useStore()
		}
		d.GlyphClasses, d.MarkAttachClasses = v.follow(4).glyphClasses(ComponentGlyph), v.follow(10).glyphClasses(0xFF)
		points, carets := v.follow(6), v.follow(8)
		points.follow(0).covered(points.int(2), func(i int, g Glyph) { d.AttachPoints[g] = points.follow(4 + 2*i).counted(0) })
		carets.follow(0).covered(carets.int(2), func(i int, g Glyph) { d.Carets[g] = carets.follow(4 + 2*i).carets() })
		if v.int(2) >= 2 {
			sets := v.follow(12)
			for i := range sets.int(2) {
				d.MarkGlyphSets = append(d.MarkGlyphSets, sets.follow32(4+4*i).coverageSet())
			}
		}
	})
}

func (v view) glyphClasses(last uint16) []uint8 {
	classOf := v.classDef().classOf
	if len(classOf) == 0 {
		return nil
	}
	classes := make([]uint8, len(v.Pool.singles))
	for g := range classes {
		if class := classOf[Glyph(g)]; class <= last {
			classes[g] = uint8(class)
		} else {
			v.Omit("a glyph class of GDEF that has no meaning")
		}
	}
	return classes
}

func (v view) carets() (carets []Caret) {
	for i := range v.int(0) {
		from := v.follow(2 + 2*i)
		caret := Caret{Metric{Units: int16(from.u16(2))}, NoPoint}
		switch from.format("a caret's format", 3) {
		case 2:
			caret = Caret{Point: from.int(2)}
		case 3:
			caret.Device = from.follow(4).device()
		}
		carets = append(carets, caret)
	}
	return carets
}
