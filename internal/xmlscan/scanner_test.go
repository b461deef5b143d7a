package xmlscan_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/xmlscan"
)

// read writes a document as (name attribute=value|content).
func read(text string) (string, *xmlscan.Error) {
	var out strings.Builder
	s := xmlscan.New(text)
	for kind := s.Next(); kind != xmlscan.Done; kind = s.Next() {
		switch kind {
		case xmlscan.StartTag:
			out.WriteString("(" + s.Name)
			for name, value := range s.Attributes() {
				fmt.Fprintf(&out, " %s=%s", name, value)
			}
			out.WriteString("|")
		case xmlscan.EndTag:
			out.WriteString(")")
		default:
			out.WriteString(s.Text())
		}
	}
	return out.String(), s.Fault
}

func documents() map[string]string {
	return map[string]string{
		`<?xml version="1.0"?><!-- <b> --><a/>`:          "(a|)",
		`<a x = '1>"' y="&lt;&#x41;&#66;"><b/>c</a >`:    `(a x=1>" y=<AB|(b|)c)`,
		`<a><![CDATA[<&]]>&amp;</a>`:                     "(a|<&&)",
		`<!DOCTYPE a [<!ENTITY e "f">]><a/>`:             "(a|)",
		`<!DOCTYPE plist PUBLIC "-//A//EN" "b"><a/>`:     "(a|)",
		"<a\u00a0x='\u00a0'\u00a0y='©'>\u00a0</a\u00a0>": "(a x=\u00a0 y=©|\u00a0)",
	}
}

func TestDocuments(t *testing.T) {
	for text, want := range documents() {
		if got, fault := read(text); got != want || fault != nil {
			t.Errorf("%s gives %q and %v, want %q", text, got, fault, want)
		}
	}
}

// In each text, ^ stands before the fault.
func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		`<a>^<b>`:        "<b> is not closed",
		`<a>^</b>`:       "</b> does not close",
		`^</a>`:          "</a> does not close",
		`<a>1 ^< 2</a>`:  "write &lt;",
		`^<a x>`:         `expected name="value"`,
		`^<a x=“1”/>`:    "straight quotes",
		`^<a x="1/><b/>`: "is not closed",
		`<a>^&e;</a>`:    "unknown entity &e",
		`^<a x="&#0;"/>`: "unknown entity",
		`<a/>^<!-- b`:    "the closing --> is missing",
		`<a>^</a`:        "expected a name and >",
		"^<a" + strings.Repeat(` x=""`, 101) + ">": "more than 100 attributes",
		strings.Repeat("<a>", 200) + "^<a>":        "more than 200 deep",
	} {
		_, fault := read(strings.Replace(text, "^", "", 1))
		if fault == nil || !strings.Contains(fault.Message, want) || fault.Start != strings.Index(text, "^") {
			t.Errorf("%.40s gives %+v, want %q", text, fault, want)
		}
	}
}

func readWithLibrary(text string) (string, error) {
	var out strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.Token()
		switch token := token.(type) {
		case nil:
			return out.String(), err
		case xml.StartElement:
			out.WriteString("(" + token.Name.Local)
			for _, a := range token.Attr {
				fmt.Fprintf(&out, " %s=%s", a.Name.Local, a.Value)
			}
			out.WriteString("|")
		case xml.EndElement:
			out.WriteString(")")
		case xml.CharData:
			out.Write(token)
		case xml.Directive:
			return "", errors.New("the library reads declarations more closely")
		}
	}
}

func FuzzScanner(f *testing.F) {
	for text := range documents() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, fault := read(text)
		if fault != nil {
			if fault.Start > fault.End || fault.End > len(text) {
				t.Errorf("the fault is outside the text: %+v", fault)
			}
			return
		}
		// The library also resolves prefixes and changes line ends.
		if want, err := readWithLibrary(text); errors.Is(err, io.EOF) && got != want && !strings.ContainsAny(text, ":\r") {
			t.Errorf("got %q, and encoding/xml %q", got, want)
		}
	})
}
