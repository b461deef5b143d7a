package compile

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"unicode"

	"github.com/fealty/fealty/internal/compile/tables"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// featureParams is the FeatureParams of size, a stylistic set or a character variant.
type featureParams struct {
	at source.Span
	// labels are the one name of size or a set, or a variant's label, tooltip and sample text.
	labels     [3][]syntax.NameString
	parameters []tables.Strings
	characters []int
	size       []uint16 // design size, subfamily, and the range's start and end

	encoded []byte
}

func (p *featureParams) bytes() []byte {
	if p == nil {
		return nil
	}
	return p.encoded
}

// numbered reports whether tag is the prefix and a number from 01 to last.
func numbered(tag, prefix, last string) bool {
	return len(tag) == 4 && tag[:2] == prefix && "01" <= tag[2:] && tag[2:] <= last && '0' <= tag[3] && tag[3] <= '9'
}

// paramsOf returns the open feature's parameters, or nil if they may not have the statement.
func (c *Compiler) paramsOf(at source.Span, allowed func(tag string) bool, fault string) *featureParams {
	if c.feature == nil || !allowed(c.feature.tag) {
		c.Log.Errorf(at, diag.Misplaced, "%s", fault)
		return nil
	}
	if c.params == nil {
		c.params = map[string]*featureParams{}
	}
	if c.params[c.feature.tag] == nil {
		c.params[c.feature.tag] = &featureParams{at: at}
	}
	return c.params[c.feature.tag]
}

func (c *Compiler) featureNames(s *syntax.FeatureNames) {
	allowed := func(tag string) bool { return numbered(tag, "ss", "20") }
	if p := c.paramsOf(s.Span, allowed, "featureNames belongs in the features ss01 to ss20"); p != nil {
		p.labels[0] = append(p.labels[0], s.Names...)
	}
}

func (c *Compiler) cvParameters(s *syntax.CVParameters) {
	allowed := func(tag string) bool { return numbered(tag, "cv", "99") }
	p := c.paramsOf(s.Span, allowed, "cvParameters belongs in the features cv01 to cv99")
	if p == nil {
		return
	}
	for i, names := range [...][]syntax.NameString{s.Label, s.Tooltip, s.SampleText} {
		p.labels[i] = append(p.labels[i], names...)
	}
	for _, names := range s.ParameterLabels {
		p.parameters = append(p.parameters, c.tables.Strings(names))
	}
	for _, n := range s.Characters {
		p.characters = append(p.characters, c.integer(n, "a character", 0, unicode.MaxRune))
	}
	if len(p.characters) > math.MaxUint16 {
		c.Log.Errorf(s.Span, diag.Overflow, "a feature lists at most %d characters", math.MaxUint16)
	}
}

func isSize(tag string) bool { return tag == "size" }

func (c *Compiler) sizeParameters(s *syntax.SizeParameters) {
	p := c.paramsOf(s.Span, isSize, "parameters belongs in the size feature")
	if p == nil {
		return
	}
	if p.size != nil {
		c.Log.Warnf(s.Span, diag.Overridden, "the size feature has parameters twice; the last count")
	}
	p.size = make([]uint16, 4)
	for i, n := range s.Numbers {
		if n.Fraction { // points, where a whole number is decipoints
			n.Value = math.Round(10 * n.Value)
		}
		p.size[i] = uint16(c.integer(n, "a size in decipoints or a subfamily", 0, math.MaxUint16))
	}
}

func (c *Compiler) sizeMenuName(s *syntax.SizeMenuName) {
	if p := c.paramsOf(s.Span, isSize, "sizemenuname belongs in the size feature"); p != nil {
		p.labels[0] = append(p.labels[0], s.Name)
	}
}

// encodeParams comes last, so that names take no ID that the source sets.
func (c *Compiler) encodeParams() {
	for _, f := range c.features {
		if isSize(f.tag) && (c.params[f.tag] == nil || c.params[f.tag].size == nil) && !c.Log.Failed() {
			c.Log.Errorf(f.span, diag.Incomplete, "the size feature needs a parameters statement")
		}
	}
	for _, tag := range slices.Sorted(maps.Keys(c.params)) {
		p := c.params[tag]
		id := func(label int, none uint16) uint16 {
			if strings := c.tables.Strings(p.labels[label]); !strings.Empty() {
				return c.tables.AddNames(p.at, strings)
			}
			return none
		}
		var words []uint16
		switch tag[:2] {
		case "ss":
			if name := id(0, 0); name != 0 {
				words = []uint16{0, name}
			}
		case "cv":
			const none = 0xFFFF // as fontTools writes it
			words = []uint16{0, id(0, none), id(1, none), id(2, none), uint16(len(p.parameters)), none, uint16(len(p.characters))}
			if len(p.parameters) > 0 {
				words[5] = c.tables.AddNames(p.at, p.parameters...)
			}
		default:
			if name := id(0, 0); p.size != nil {
				words = slices.Insert(p.size, 2, name)
			}
		}
		for _, word := range words {
			p.encoded = binary.BigEndian.AppendUint16(p.encoded, word)
		}
		for _, r := range p.characters {
			p.encoded = append(p.encoded, byte(r>>16), byte(r>>8), byte(r))
		}
	}
}
