package fealty_test

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/testfont"
)

func features(text string) fealty.File { return fealty.File{Name: "main.fea", Data: []byte(text)} }

func standardFont() fealty.File {
	return fealty.File{Name: "font.ttf", Data: testfont.Standard().Bytes()}
}

func TestErrorInIncludedFile(t *testing.T) {
	const line = "feature liga { sub a by nope; } liga;"
	files := fstest.MapFS{"inner.fea": {Data: []byte("\n" + line + "\r\n")}}
	options := &fealty.Options{ReadFile: func(path string) ([]byte, error) { return fs.ReadFile(files, path) }}

	result, err := fealty.Compile(features("include(inner.fea);"), standardFont(), options)
	d, ok := errors.AsType[fealty.Diagnostic](err)
	if !ok || result.Font != nil || len(result.Diagnostics) != 1 {
		t.Fatalf("got %v and %+v", err, result.Diagnostics)
	}
	want := fealty.Place{
		File:       "inner.fea",
		Start:      fealty.Position{Line: 2, Column: 25},
		End:        fealty.Position{Line: 2, Column: 29},
		SourceLine: line,
	}
	if d.Place != want {
		t.Errorf("the place is %#v, want %#v", d.Place, want)
	}
	if len(d.Trail) != 1 || d.Trail[0].Place.String() != "main.fea:1:1" {
		t.Errorf("the trail is %v", d.Trail)
	}
}

func TestDamagedFont(t *testing.T) {
	font := standardFont()
	font.Data = font.Data[:100]
	_, err := fealty.Check(features(""), font, nil)
	if d, _ := errors.AsType[fealty.Diagnostic](err); d.Code != "font" || d.Place != (fealty.Place{File: font.Name}) {
		t.Errorf("got %v", err)
	}
}

func TestUnknownTable(t *testing.T) {
	_, err := fealty.Compile(features(""), standardFont(), &fealty.Options{Tables: []string{"glyf"}})
	if _, inInput := errors.AsType[fealty.Diagnostic](err); err == nil || inInput {
		t.Errorf("got %v", err)
	}
}

func TestAnonymousBlocks(t *testing.T) {
	result, err := fealty.Check(features("\nanon sbit {\n72 % { dpi\n} sbit;\n"), standardFont(), nil)
	if err != nil || result.Font != nil || len(result.Anonymous) != 1 {
		t.Fatalf("got %v and %+v", err, result)
	}
	block := result.Anonymous[0]
	if block.Tag != "sbit" || strings.TrimSpace(block.Data) != "72 % { dpi" || block.Place.Start.Line != 2 {
		t.Errorf("got %+v", block)
	}
}

func TestConcurrentCallsShareTheirInput(t *testing.T) {
	code := features("feature kern { pos A V -80; } kern; table head { FontRevision 2.5; } head;")
	font := standardFont()
	fonts := make([][]byte, 4)
	var group sync.WaitGroup
	for i := range fonts {
		group.Go(func() {
			result, err := fealty.Compile(code, font, nil)
			if fonts[i] = result.Font; err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	for _, compiled := range fonts {
		if !bytes.Equal(compiled, fonts[0]) {
			t.Error("the fonts differ")
		}
	}
	if !bytes.Equal(font.Data, standardFont().Data) {
		t.Error("the input was changed")
	}
}
