package xgridfit

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/xmlscan"
)

const (
	ownNamespace     = "http://xgridfit.sourceforge.net/Xgridfit2"
	includeNamespace = "http://www.w3.org/2001/XInclude"
)

type attribute struct{ name, value string }

// An element has its long name, and so have its attributes.
type element struct {
	name       string
	attributes []attribute
	children   []*element
	text       string
	at         source.Excerpt // the start tag
}

func (e *element) lookup(name string) (string, bool) {
	for _, a := range e.attributes {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

func (e *element) has(name string) bool {
	_, ok := e.lookup(name)
	return ok
}

func (e *element) get(name string) string { return e.getOr(name, "") }

func (e *element) getOr(name, fallback string) string {
	if value, ok := e.lookup(name); ok {
		return value
	}
	return fallback
}

func (e *element) all(name string) (found []*element) {
	for _, child := range e.children {
		if child.name == name {
			found = append(found, child)
		}
	}
	return found
}

func (e *element) first(name string) *element {
	for _, child := range e.children {
		if child.name == name {
			return child
		}
	}
	return nil
}

func (e *element) withID(id string) *element {
	if e.get("xml:id") == id {
		return e
	}
	for _, child := range e.children {
		if found := child.withID(id); found != nil {
			return found
		}
	}
	return nil
}

// readXML returns the root of a document, or nil after a fault. Open lists the
// files that are being read, and depth counts the elements around this document.
func (p *Program) readXML(text source.Excerpt, open []string, depth int) *element {
	s := xmlscan.New(text.Text())
	place := func(in xmlscan.Span) *element {
		return &element{at: source.Excerpt{File: text.File, Start: text.Start + uint32(in.Start), End: text.Start + uint32(in.End)}}
	}
	document := place(xmlscan.Span{})
	path := []openElement{{element: document}}
	for kind := s.Next(); kind != xmlscan.Done; kind = s.Next() {
		switch top := &path[len(path)-1]; kind {
		case xmlscan.StartTag:
			e := openElement{element: place(s.Span), tag: s.Name}
			for name, value := range s.Attributes() {
				e.written = append(e.written, attribute{name, unmarked(s, value)})
			}
			if s.Fault == nil && (!p.spend(e.element, elementCost) || !p.shallow(e.element, depth+len(path))) {
				return nil
			}
			path = append(path, e)
			p.nameElement(path)
		case xmlscan.Text:
			top.content = append(top.content, unmarked(s, s.Text())...)
		default:
			top.text, path = strings.TrimSpace(string(top.content)), path[:len(path)-1]
			if parent := path[len(path)-1]; top.name == "xi:include" {
				parent.children = append(parent.children, p.include(top.element, open, depth+len(path))...)
			} else {
				parent.children = append(parent.children, top.element)
			}
		}
	}
	if s.Fault != nil {
		p.fail(place(s.Fault.Span), "malformed XML: %s", s.Fault.Message)
		return nil
	}
	if len(document.children) != 1 || strings.TrimSpace(string(path[0].content)) != "" {
		p.fail(document, "an XML document must have one root element, and no text around it")
		return nil
	}
	return document.children[0]
}

// unmarked refuses text that could pass for a name of the compiler's own.
func unmarked(s *xmlscan.Scanner, text string) string {
	if strings.ContainsAny(text, storageMark+controlMark) {
		s.Failf("control characters are not allowed")
	}
	return text
}

type openElement struct {
	*element
	tag     string // as it is written
	written []attribute
	content []byte
}

// qualify returns the name of the last element, with a prefix only if it is not Xgridfit's.
func qualify(path []openElement) string {
	name, declaration := path[len(path)-1].tag, "xmlns"
	prefix, local, prefixed := strings.Cut(name, ":")
	if prefixed {
		declaration += ":" + prefix
	} else {
		local = name
	}
	for _, e := range slices.Backward(path) {
		for _, a := range e.written {
			switch {
			case a.name != declaration:
			case a.value == includeNamespace:
				return "xi:" + local
			case a.value == ownNamespace, a.value == "":
				return local
			default:
				return a.value + ":" + local
			}
		}
	}
	return name
}

func (p *Program) nameElement(path []openElement) {
	e := path[len(path)-1]
	e.name = longElement(qualify(path))
	for _, a := range e.written {
		if strings.HasPrefix(a.name, "xmlns") || strings.HasPrefix(a.name, "xsi:") {
			continue
		}
		name := longAttribute(a.name)
		if e.has(name) {
			p.fail(e.element, "<%s> has the attribute %s twice", e.name, name)
		}
		if name != "href" { // Only in a file's name can a no-break space be meant.
			a.value = strings.ReplaceAll(a.value, "\u00a0", " ")
		}
		e.attributes = append(e.attributes, attribute{name, strings.TrimSpace(a.value)})
	}
}

func (p *Program) include(e *element, open []string, depth int) []*element {
	if !p.check(e) || !p.spend(e, includeCost) {
		return nil
	}
	p.choice(e, "parse", "xml", "xml")
	path := filepath.Clean(strings.ReplaceAll(e.get("href"), `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(e.at.File.Path), path)
	}
	if slices.Contains(open, path) {
		p.fail(e, "%s includes itself", path)
		return nil
	}
	if p.config.ReadFile == nil {
		p.fail(e, "files cannot be included here")
		return nil
	}
	data, err := p.config.ReadFile(path)
	if err != nil {
		p.fail(e, "cannot read %s: %s", path, source.Reason(err))
		return nil
	}
	if !p.spend(e, len(data)/4) {
		return nil
	}
	root := p.readXML(source.Decode(path, data).Whole(), append(slices.Clip(open), path), depth)
	if root == nil {
		return nil
	}
	if id, ok := e.lookup("xpointer"); ok {
		if root = root.withID(strings.TrimSuffix(strings.TrimPrefix(id, "element("), ")")); root == nil {
			p.fail(e, "%s has no element with the xml:id %q; other kinds of xpointer are not supported", path, id)
			return nil
		}
	}
	if root.name == "xgridfit" {
		return root.children
	}
	return []*element{root}
}
