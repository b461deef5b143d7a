package feax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/xmlscan"
)

// stepsPerName is what it costs, in a script's steps, to spell a name and to look it up.
const stepsPerName = 32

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
			if e.isProperty != properties {
				continue
			}
			if d.Host.Steps -= stepsPerName * len(e.words) * (1 + len(e.extensions)); d.Host.Steps < 0 {
				d.Log.Fatalf(e.tag, diag.Limit, "the class file's names and extensions make too many combinations")
				return false
			}
			all.addElement(e, d.glyphs)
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
	s := xmlscan.New(reading.Text())
	span := func(in xmlscan.Span) source.Span {
		return source.Span{Pos: reading.Base + source.Pos(in.Start), End: reading.Base + source.Pos(in.End)}
	}
	tags := 0
	for kind := s.Next(); kind != xmlscan.Done; {
		if kind == xmlscan.StartTag {
			tags++
		}
		if kind != xmlscan.StartTag || s.Name != "class" && (s.Name != "property" || !d.options.ClassProperties) {
			kind = s.Next()
			continue
		}
		e := newElement(s, span(s.Span))
		var text strings.Builder // up to the first child
		for kind = s.Next(); kind == xmlscan.Text; kind = s.Next() {
			text.WriteString(s.Text())
		}
		e.words = strings.Fields(text.String())
		elements = append(elements, e)
	}
	if tags == 0 {
		s.Failf("expected XML")
	}
	if s.Fault != nil {
		d.Log.Fatalf(span(s.Fault.Span), diag.Syntax, "%s", s.Fault.Message)
		return nil
	}
	return elements
}

func newElement(s *xmlscan.Scanner, at source.Span) element {
	e := element{isProperty: s.Name == "property", name: s.Attribute("name"), extensions: strings.Fields(s.Attribute("exts")), tag: at}
	if e.isProperty {
		e.name += "_" + s.Attribute("value")
	} else if name, rest, _ := strings.Cut(e.name, "["); strings.HasSuffix(rest, "]") {
		if index, err := strconv.Atoi(rest[:len(rest)-1]); err == nil && index >= 0 {
			e.name, e.index = name, index
		}
	}
	return e
}
