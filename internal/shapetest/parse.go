// Package shapetest runs shaping tests in the JSON format of fontbakery.
package shapetest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/source"
)

// Suite is a file of tests.
type Suite struct {
	name      string
	saved     []byte   // the file, in its own encoding
	data      []byte   // as UTF-8
	forbidden []string // glyphs, or sequences joined by |
	tests     []test
}

type test struct {
	object, expectation value
	line                int
	input, note         string
	settings            []string // the options, as the user is shown them
	options             shape.Options
	only, exclude       []string
	expected            map[string]string // by font file, or under defaultKey
	unsupported         string            // why the test cannot run
}

const defaultKey = "default"

// parser keeps the first fault.
type parser struct {
	*Suite
	err error
}

// Parse reads a file of tests. An error starts with the name, line and column.
func Parse(name string, data []byte) (*Suite, error) {
	decoded := source.Decode(name, data).Text
	p := parser{Suite: &Suite{name: name, saved: data, data: []byte(decoded)}}
	if _, whole := source.EncodeLike(data, decoded); !whole {
		p.fail(value{}, "the file's UTF-16 or UTF-32 is damaged; save it as UTF-8")
		return nil, p.err
	}
	data = source.PlainJSON(decoded)
	text := bytes.TrimLeft(data, space)
	root := value{start: len(data) - len(text)}
	if err := json.Unmarshal(text, &root.raw); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			root.start += max(0, int(syntax.Offset)-1)
		}
		p.fail(root, "%v", err)
		return nil, p.err
	}
	top := root.members()
	if !top["tests"].opensWith('[') {
		p.fail(root, `expected an object with a list named "tests"`)
	}
	configuration := p.object(top["configuration"]).members()
	p.read(configuration["forbidden_glyphs"], &p.forbidden, "a list of glyph names")
	defaults := p.object(configuration["defaults"]).members()
	line, counted := 1, 0
	for _, object := range top["tests"].parts() {
		t := p.test(object, defaults)
		line += bytes.Count(data[counted:object.start], []byte("\n"))
		t.line, counted = line, object.start
		p.tests = append(p.tests, t)
	}
	return p.Suite, p.err
}

func (p *parser) fail(at value, format string, args ...any) {
	if p.err == nil {
		place := (&source.File{Text: string(p.data)}).Place(uint32(at.start))
		p.err = fmt.Errorf("%s:%d:%d: error: %s", p.name, place.Line, place.Column, fmt.Sprintf(format, args...))
	}
}

func (p *parser) read(v value, into any, kind string) {
	if v.key != "note" && !utf8.Valid(v.raw) {
		p.fail(v, "%q has bytes that are not UTF-8, perhaps Latin-1 or Mac Roman; save the file as UTF-8", v.key)
	}
	if v.present() && json.Unmarshal(v.raw, into) != nil {
		p.fail(v, "%q must be %s", v.key, kind)
	}
}

func (p *parser) text(v value) (text string) {
	p.read(v, &text, "a string")
	return text
}

func (p *parser) object(v value) value {
	if v.present() && !v.opensWith('{') {
		p.fail(v, "%q must be an object", v.key)
	}
	return v
}

func (p *parser) test(object value, defaults map[string]value) test {
	own := object.members()
	if !own["input"].present() {
		p.fail(object, `a test must be an object with an "input"`)
	}
	keys := maps.Clone(defaults)
	maps.Copy(keys, own)
	t := test{object: object, expectation: own["expectation"], input: p.text(own["input"]), note: p.text(own["note"])}
	p.read(keys["only"], &t.only, "a list of file names")
	p.read(keys["exclude"], &t.exclude, "a list of file names")
	if t.expectation.opensWith('"') {
		t.expected = map[string]string{defaultKey: p.text(t.expectation)}
	} else {
		p.read(t.expectation, &t.expected, "a string, or an object of strings")
	}
	if shaper := p.text(keys["shaper"]); cmp.Or(shaper, "ot") != "ot" {
		t.unsupported = fmt.Sprintf("the shaper %q is not supported", shaper)
	}
	if kind := p.text(keys["input_type"]); cmp.Or(kind, "string") != "string" {
		t.unsupported = fmt.Sprintf("the input type %q is not supported", kind)
	}
	p.options(&t, keys)
	return t
}

func (p *parser) options(t *test, keys map[string]value) {
	add := func(at value, word string) {
		if _, err := shape.ParseOptions(word); err != nil {
			p.fail(at, "%v", err)
		}
		t.settings = append(t.settings, word)
	}
	for _, feature := range p.object(keys["features"]).parts() {
		switch tag := p.tag(feature); string(feature.raw) {
		case "true":
			add(feature, "+"+tag)
		case "false":
			add(feature, "-"+tag)
		default:
			var number uint32
			p.read(feature, &number, "true, false or a whole number")
			add(feature, fmt.Sprintf("+%s=%d", tag, number))
		}
	}
	for _, axis := range p.object(keys["variations"]).parts() {
		var number float32
		p.read(axis, &number, "a number")
		add(axis, p.tag(axis)+"="+strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%f", number), "0"), "."))
	}
	if direction := p.text(keys["direction"]); direction != "" {
		add(keys["direction"], "direction="+strings.ToLower(direction))
	}
	t.options, _ = shape.ParseOptions(t.settings...) // Each word is checked.
	script, language := p.text(keys["script"]), p.text(keys["language"])
	if err := t.options.SetLocale(script, language); err != nil {
		p.fail(keys["script"], "%v", err)
	}
	if script != "" {
		t.settings = append(t.settings, "script="+script)
	}
	if language != "" {
		t.settings = append(t.settings, "language="+language)
	}
}

func (p *parser) tag(v value) string {
	tag := strings.TrimRight(v.key, " ")
	if tag == "" || len(tag) > 4 || strings.ContainsAny(tag, "+-=[]") {
		p.fail(v, "%q is not an OpenType tag", v.key)
	}
	return tag
}
