package tables_test

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/fealty/fealty/internal/compile/tables"
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/syntax"
)

// device stands for every device table that is not NULL.
const device = "\x00\x0b\x00\x0b\x00\x01\x40\x00"

// run is a source that has been read but not built.
type run struct {
	*tables.Blocks
	font   *font.Font
	files  source.Set
	log    diag.List
	groups []tables.Strings // of featureNames blocks
}

// goFont returns Go Regular with some tables replaced.
func goFont(t *testing.T, changes map[string][]byte) *font.Font {
	t.Helper()
	f, err := font.Parse(goregular.TTF)
	if err == nil && changes != nil {
		f, err = font.Parse(f.Assemble(changes))
	}
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func read(f *font.Font, text string) *run {
	r := &run{font: f}
	alphabet := lex.NewAlphabet()
	r.Blocks = tables.New(tables.Config{
		Font: f, Log: &r.log,
		Glyphs: func(g *syntax.Glyphs) (ids []uint16) {
			for _, token := range g.Tokens {
				id, ok := f.GlyphID(alphabet.Name(token.Symbol()))
				if !ok {
					r.log.Errorf(token.Span, diag.UnknownGlyph, "no such glyph")
					return nil
				}
				ids = append(ids, id)
			}
			return ids
		},
		Device: func(d *syntax.Device) string {
			if len(d.Numbers) == 0 {
				return ""
			}
			return device
		},
	})
	tokens := macro.New(source.Decode("test.fea", []byte(text)), macro.Config{Files: &r.files, Alphabet: alphabet, Log: &r.log})
	parser := syntax.New(tokens, syntax.Config{Files: &r.files, Symbols: alphabet.Symbols, Log: &r.log})
	for s := parser.Next(); s != nil; s = parser.Next() {
		switch s := s.(type) {
		case *syntax.TableBegin:
			r.Begin(s)
		case *syntax.End:
			r.End()
		case *syntax.FeatureNames:
			r.groups = append(r.groups, r.Strings(s.Names))
		default:
			r.Add(s)
		}
	}
	return r
}

func all(string) bool { return true }

// build compiles a source that must have no error.
func build(t *testing.T, f *font.Font, text string) map[string][]byte {
	t.Helper()
	r := read(f, text)
	changes := r.Build(all, -1)
	if r.log.Failed() {
		t.Fatal(r.messages())
	}
	return changes
}

// messages gives each message's severity, code and first word of source, and a plus
// sign for each note with a place.
func (r *run) messages() string {
	var list []string
	for _, d := range r.log.Sorted(&r.files) {
		line := "error " + string(d.Code)
		if d.Warning {
			line = "warning " + string(d.Code)
		}
		if d.Span.Pos != 0 {
			line += " " + strings.Fields(r.files.Text(d.Span))[0]
		}
		for _, note := range d.Notes {
			if note.Span.Pos != 0 {
				line += " +"
			}
		}
		list = append(list, line)
	}
	return strings.Join(list, "; ")
}

func block(tag, body string) string { return fmt.Sprintf("table %s { %s } %[1]s;\n", tag, body) }

// expect checks that data starts with the bytes in want, which is hexadecimal with spaces.
func expect(t *testing.T, what string, data []byte, want string) {
	t.Helper()
	want = strings.ReplaceAll(want, " ", "")
	if got := hex.EncodeToString(data[:min(len(data), len(want)/2)]); got != want {
		t.Errorf("%s: got %s, want %s", what, got, want)
	}
}

// follow goes through the 16-bit offsets at the given places.
func follow(data []byte, places ...int) []byte {
	for _, at := range places {
		data = data[binary.BigEndian.Uint16(data[at:]):]
	}
	return data
}

// names returns the records of a name ID.
func names(t *testing.T, table []byte, id uint16) string {
	t.Helper()
	parsed, err := font.ParseNames(table)
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, r := range parsed.Records() {
		if r.ID == id {
			list = append(list, fmt.Sprintf("%d %d %x:%x", r.Platform, r.Encoding, r.Language, r.Value))
		}
	}
	return strings.Join(list, ", ")
}
