package feax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// element is a class or a property of classes.xml.
type element struct {
	isProperty bool
	name       string
	index      int // where its members go; zero for the end
	extensions []string
	words      []string
	tag        source.Span
}

// readClassFile adds the classes of classes.xml, or reports a fault.
func (d *dialect) readClassFile(all classes) bool {
	elements := d.readElements()
	for _, properties := range [...]bool{false, true} {
		for _, e := range elements {
			if e.isProperty == properties {
				all.addElement(e, d.glyphs)
			}
		}
	}
	for _, e := range elements {
		if !lex.IsClassName(e.name) {
			d.Log.Fatalf(e.tag, diag.InvalidValue, "a class cannot be named %.100q", e.name)
		}
		for _, word := range e.words {
			if inner, isClass := strings.CutPrefix(word, "@"); isClass && !e.isProperty {
				if _, known := all[inner]; !known || !lex.IsClassName(inner) {
					d.Log.Fatalf(e.tag, diag.UnknownClass, "the class %.100s, which @%s holds, is not defined", word, e.name)
				}
			}
		}
	}
	return !d.Log.Stopped()
}

func (c classes) addElement(e element, glyphs *glyphSet) {
	members := c[e.name]
	for _, extension := range append(e.extensions, "") {
		for _, word := range e.words {
			if name := word + extension; glyphs.has(name) || extension == "" && word[0] == '@' && !e.isProperty {
				members = slices.Insert(members, min(cmp.Or(e.index, len(members)), len(members)), name)
			}
		}
	}
	if members != nil || !e.isProperty {
		c[e.name] = members
	}
}

func (d *dialect) readElements() (elements []element) {
	path := d.options.ClassFile
	data, err := d.ReadFile(path)
	var reading source.Reading
	if err == nil {
		reading, err = d.Files.Add(source.Decode(path, data).Whole(), source.Cause{})
	}
	if err != nil {
		d.Log.Fatalf(source.Span{}, diag.File, "cannot read %s: %s", path, source.Reason(err))
		return nil
	}
	tags, fault := readTags(source.PlainXML(reading.Text()))
	span := func(t tag) source.Span {
		return source.Span{Pos: reading.Base + source.Pos(t.start), End: reading.Base + source.Pos(t.end)}
	}
	if fault != "" {
		d.Log.Fatalf(span(tags[len(tags)-1]), diag.Syntax, "%s", fault)
		return nil
	}
	for _, t := range tags {
		if t.name == "class" || t.name == "property" && d.options.ClassProperties {
			elements = append(elements, newElement(t, span(t)))
		}
	}
	return elements
}

func newElement(t tag, at source.Span) element {
	e := element{
		isProperty: t.name == "property", name: t.attributes["name"],
		extensions: strings.Fields(t.attributes["exts"]), words: strings.Fields(string(t.text)), tag: at,
	}
	if e.isProperty {
		e.name += "_" + t.attributes["value"]
	} else if name, rest, _ := strings.Cut(e.name, "["); strings.HasSuffix(rest, "]") {
		if index, err := strconv.Atoi(rest[:len(rest)-1]); err == nil && index >= 0 {
			e.name, e.index = name, index
		}
	}
	return e
}
