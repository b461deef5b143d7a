package layout

// BaseAxis is one direction of the BASE table.
type BaseAxis struct {
	Baselines []string
	Scripts   []BaseScript
}

// BaseScript has a coordinate for each baseline, or none.
type BaseScript struct {
	Tag       string
	Default   int // an index of Coords
	Coords    []BaseCoord
	Languages []BaseLanguage
}

// BaseLanguage has a language's own extent, then those of features.
type BaseLanguage struct {
	Tag     string
	Extents []BaseExtent
}

// BaseExtent is how far glyphs reach. An end that the font leaves out is nil.
type BaseExtent struct {
	Feature  string
	Min, Max *BaseCoord
}

// BaseCoord is a coordinate, which may follow a glyph's contour point.
type BaseCoord struct {
	Metric
	Glyph Glyph
	Point int // or NoPoint
}

// BASE reads the horizontal and the vertical axis. Read it last, since it has its own variation store.
func (r *Reader) BASE(data []byte) (axes [2]BaseAxis, err error) {
	if len(data) == 0 {
		return axes, nil
	}
	err = r.within("BASE", data, func(v view) {
		if r.store = nil; v.int(2) >= 1 {
			v.follow32(8).useStore()
		}
		for i := range axes {
			axis := &axes[i]
			tags, scripts := v.follow(4+2*i).follow(0), v.follow(4+2*i).follow(2)
			for j := range tags.int(0) {
				axis.Baselines = append(axis.Baselines, tags.tag(2+4*j))
			}
			for j := range scripts.int(0) {
				axis.Scripts = append(axis.Scripts, scripts.follow(6+6*j).baseScript(scripts.tag(2+6*j), len(axis.Baselines)))
			}
		}
	})
	return axes, err
}

func (v view) baseScript(tag string, baselines int) BaseScript {
	values := v.follow(0)
	s := BaseScript{Tag: tag, Default: values.int(0)}
	v.require(values.int(2) == 0 || values.int(2) == baselines && s.Default < baselines, "a script's coordinates do not match the baselines")
	for i := range values.int(2) {
		coord := values.follow(4 + 2*i).baseCoord()
		v.require(coord != nil, "a baseline has no coordinate")
		s.Coords = append(s.Coords, *coord)
	}
	add := func(language string, minMax view) {
		if minMax.null() {
			return
		}
		extent := func(feature string, at int) BaseExtent {
			v.spend(16)
			return BaseExtent{feature, minMax.follow(at).baseCoord(), minMax.follow(at + 2).baseCoord()}
		}
		extents := []BaseExtent{extent("", 0)}
		for i := range minMax.int(4) {
			extents = append(extents, extent(minMax.tag(6+8*i), 10+8*i))
		}
		s.Languages = append(s.Languages, BaseLanguage{language, extents})
	}
	add(DefaultLanguage, v.follow(2))
	for i := range v.int(4) {
		add(v.tag(6+6*i), v.follow(10+6*i))
	}
	return s
}

func (v view) baseCoord() *BaseCoord {
	if v.null() {
		return nil
	}
	c := &BaseCoord{Metric: Metric{Units: int16(v.u16(2))}, Point: NoPoint}
	switch v.format("a coordinate's format", 3) {
	case 2:
		c.Glyph, c.Point = v.u16(4), v.int(6)
		v.require(v.hasGlyph(c.Glyph), "a coordinate follows a glyph that the font lacks")
	case 3:
		c.Device = v.follow(4).device()
	}
	return c
}
