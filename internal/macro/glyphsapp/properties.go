package glyphsapp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/macro/module"
)

func isProperty(name string) bool {
	switch name {
	case "width", "LSB", "RSB", "TSB", "BSB":
		return true
	}
	return strings.HasPrefix(name, "anchors.")
}

func (p property) value(host *module.Host) (float64, error) {
	if !isProperty(p.name) {
		return 0, fmt.Errorf("%.100s is not a glyph property; they are width, LSB, RSB, TSB, BSB, anchors.NAME.x and anchors.NAME.y", p.name)
	}
	if anchor, ok := strings.CutPrefix(p.name, "anchors."); ok {
		return p.anchor(host, anchor)
	}
	glyph, ok := host.Font.GlyphID(p.glyph)
	if !ok {
		return 0, fmt.Errorf(`the font has no glyph named "%.100s"`, p.glyph)
	}
	width, err := host.Font.Advance(glyph)
	if err != nil || p.name == "width" {
		return float64(width), err
	}
	bounds, err := host.Font.Bounds(glyph)
	switch {
	case err != nil || p.name == "LSB":
		return float64(bounds.XMin), err
	case p.name == "RSB":
		return float64(width - bounds.XMax), nil
	}
	top, bottom, err := verticalEdges(host, glyph, bounds)
	if p.name == "TSB" {
		return top - float64(bounds.YMax), err
	}
	return float64(bounds.YMin) - bottom, err
}

func (p property) anchor(host *module.Host, path string) (float64, error) {
	name, isX := strings.CutSuffix(path, ".x")
	if !isX {
		if name = strings.TrimSuffix(path, ".y"); name == path {
			return 0, errors.New("expected .x or .y after the name of the anchor")
		}
	}
	if host.UFO == nil {
		return 0, errors.New("a compiled font has no anchors; name its source with --ufo")
	}
	glyph := host.UFO.Glyph(p.glyph)
	if glyph == nil {
		return 0, fmt.Errorf(`the UFO has no glyph named "%.100s"`, p.glyph)
	}
	for _, anchor := range glyph.Anchors {
		if anchor.Name == name && isX {
			return anchor.X, nil
		} else if anchor.Name == name {
			return anchor.Y, nil
		}
	}
	return 0, fmt.Errorf(`the glyph %.100s has no anchor named "%.100s"`, p.glyph, name)
}

// verticalEdges returns where a glyph's vertical advance starts and ends.
func verticalEdges(host *module.Host, glyph uint16, bounds font.Rect) (top, bottom float64, err error) {
	const metricsCount, typoAscender, typoDescender = 34, 68, 70 // offsets in vhea and OS/2
	u16 := func(table []byte, at int) uint16 {
		if at < 0 || at+2 > len(table) {
			err = errors.New("the font's vertical metrics are missing or damaged")
			return 0
		}
		return binary.BigEndian.Uint16(table[at:])
	}
	if vmtx := host.Font.Table("vmtx"); vmtx != nil {
		g, long := int(glyph), int(u16(host.Font.Table("vhea"), metricsCount))
		top = float64(bounds.YMax + int(int16(u16(vmtx, min(4*g+2, 2*g+2*long)))))
		bottom = top - float64(u16(vmtx, 4*min(g, long-1)))
		return top, bottom, err
	}
	metric := func(key string, offset int) float64 {
		if host.UFO != nil {
			switch value := host.UFO.Info[key].(type) {
			case int64:
				return float64(value)
			case float64:
				return value
			}
		}
		return float64(int16(u16(host.Font.Table("OS/2"), offset)))
	}
	top, bottom = metric("ascender", typoAscender), metric("descender", typoDescender)
	return top, bottom, err
}
