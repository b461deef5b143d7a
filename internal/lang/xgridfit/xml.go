package xgridfit

import (
	"encoding/xml"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/source"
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
	if e.get("id") == id {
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
	decoder := xml.NewDecoder(strings.NewReader(text.Text()))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // already decoded
	document := &element{at: source.Excerpt{File: text.File, Start: text.Start, End: text.Start}}
	path, texts := []*element{document}, [][]byte{nil}
	for {
		start := text.Start + uint32(decoder.InputOffset())
		token, err := decoder.Token()
		e := &element{at: source.Excerpt{File: text.File, Start: start, End: text.Start + uint32(decoder.InputOffset())}}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			message := err.Error()
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				message = syntax.Msg
			}
			p.fail(e, "malformed XML: %s", message)
			return nil
		}
		top := len(path) - 1
		switch token := token.(type) {
		case xml.StartElement:
			if !p.spend(e, elementCost) || !p.shallow(e, depth+top) {
				return nil
			}
			p.nameElement(e, token)
			path, texts = append(path, e), append(texts, nil)
		case xml.CharData:
			texts[top] = append(texts[top], token...)
		case xml.EndElement:
			done := path[top]
			done.text = strings.TrimSpace(string(texts[top]))
			path, texts = path[:top], texts[:top]
			parent := path[top-1]
			if done.name == "xi:include" {
				parent.children = append(parent.children, p.include(done, open, depth+top)...)
			} else {
				parent.children = append(parent.children, done)
			}
		}
	}
	if len(document.children) != 1 || strings.TrimSpace(string(texts[0])) != "" {
		p.fail(document, "an XML document must have one root element, and no text around it")
		return nil
	}
	return document.children[0]
}

func (p *Program) nameElement(e *element, tag xml.StartElement) {
	switch tag.Name.Space {
	case "", ownNamespace:
		e.name = longElement(tag.Name.Local)
	case includeNamespace, "xi":
		e.name = "xi:" + tag.Name.Local
	default:
		e.name = tag.Name.Space + ":" + tag.Name.Local
	}
	for _, a := range tag.Attr {
		if a.Name.Space == "xmlns" || a.Name.Local == "xmlns" || a.Name.Local == "schemaLocation" {
			continue
		}
		name := longAttribute(a.Name.Local)
		if len(e.attributes) > maxAttributes || e.has(name) {
			p.fail(e, "<%s> has the attribute %s once too often", e.name, name)
			return
		}
		e.attributes = append(e.attributes, attribute{name, strings.TrimSpace(a.Value)})
	}
}

func (p *Program) include(e *element, open []string, depth int) []*element {
	if !p.check(e) || !p.spend(e, includeCost) {
		return nil
	}
	p.choice(e, "parse", "xml", "xml")
	path := filepath.Clean(e.get("href"))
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
