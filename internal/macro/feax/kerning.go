package feax

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// pair has glyph names, or the names of groups after an at sign.
type pair struct {
	First, Second string
	Value         float64
}

// kerning returns the UFO's pairs by name, without those that the font has no glyphs for.
func (d *dialect) kerning() []pair {
	sides := map[string]string{}
	side := func(name string) string {
		if _, known := sides[name]; !known {
			sides[name] = ""
			if members, isGroup := d.Host.UFO.Groups[name]; isGroup && slices.ContainsFunc(members, d.usable) {
				sides[name] = "@" + strings.TrimLeft(name, "@")
			} else if !isGroup && d.usable(name) {
				sides[name] = name
			}
		}
		return sides[name]
	}
	pairs, kerning := []pair{}, d.Host.UFO.Kerning
	for _, first := range slices.Sorted(maps.Keys(kerning)) {
		for _, second := range slices.Sorted(maps.Keys(kerning[first])) {
			if p := (pair{side(first), side(second), kerning[first][second]}); p.First != "" && p.Second != "" {
				pairs = append(pairs, p)
			}
		}
	}
	return pairs
}

// kernpairs = "kernpairs" ";"
func (d *dialect) kernPairs(keyword lex.Token) {
	if !d.hasUFO(keyword) {
		return
	}
	const glyphGlyph, enumerated, glyphClass, classGlyph, classClass = 0, 1, 2, 3, 4
	pairs, startsGlyphPair := d.kerning(), map[string]bool{}
	for _, p := range pairs {
		startsGlyphPair[p.First] = startsGlyphPair[p.First] || p.Second[0] != '@'
	}
	var rules [classClass + 1][]byte
	for _, p := range pairs {
		for _, name := range [...]string{p.First, p.Second} {
			if name[0] == '@' && !lex.IsClassName(name[1:]) {
				d.Log.Errorf(keyword.Span, diag.InvalidValue, "the kerning uses the group %.100q, and a class cannot have that name", name[1:])
				return
			}
		}
		kind, verb := glyphGlyph, "pos"
		switch first, second := p.First[0] == '@', p.Second[0] == '@'; {
		case first && second:
			kind = classClass
		case first:
			kind = classGlyph
		case second && startsGlyphPair[p.First]:
			kind = glyphClass
		case second:
			kind, verb = enumerated, "enum pos"
		}
		rules[kind] = fmt.Appendf(rules[kind], "%s %s %s %d;\n", verb, d.spell(p.First), d.spell(p.Second), truncate(math.RoundToEven(p.Value)))
	}
	file := &source.File{Path: "<kernpairs>", Text: string(slices.Concat(rules[:]...)), Generated: true}
	d.Read(file.Whole(), source.Cause{From: keyword.Span, Way: source.Called})
}
