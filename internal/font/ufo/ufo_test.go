package ufo

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func plist(dict string) string {
	return `<?xml version="1.0"?><plist><dict>` + dict + `</dict></plist>`
}

func outline(body string) string { return `<glyph format="1"><outline>` + body + `</outline></glyph>` }

// sample is a UFO 2 with some files replaced.
func sample(changes map[string]string) fstest.MapFS {
	files := fstest.MapFS{}
	for _, set := range []map[string]string{{
		"metainfo.plist":        plist(`<key>formatVersion</key><integer>2</integer>`),
		"glyphs/contents.plist": plist(`<key>a</key><string>a.glif</string><key>b</key><string>b.glif</string>`),
		"groups.plist":          plist(`<key>@MMK_L_x</key><array><string>a</string></array><key>y&amp;</key><array><string>b</string></array>`),
		"kerning.plist":         plist(`<key>@MMK_L_x</key><dict><key>y&#38;</key><integer>-5</integer></dict>`),
		"glyphs/a.glif": outline(`<contour><point x="5" y="7" type="move" name="top"/></contour><!-- <x> -->
			<contour><point x="0" y="100"/><point x="100" y="100"/><point x="100" y="0" type="curve"/>
			<point x="50" y="-40"/><point x='0' y='0' type='qcurve'/></contour>`),
		"glyphs/b.glif": outline(`<component base="a" xScale="0" xyScale="1" yxScale="-1" yScale="0" xOffset="10"/><component base="gone"/>`),
	}, changes} {
		for name, text := range set {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	return files
}

func zipped(t testing.TB, files fs.FS) []byte {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	if err := w.AddFS(files); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func readArchive(data []byte) (*Source, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	return read(archiveStore(archive), "")
}

func TestVersionTwo(t *testing.T) {
	s, err := readArchive(zipped(t, sample(nil)))
	if err != nil {
		t.Fatal(err)
	}
	if got := s.Glyph("a").Anchors; !slices.Equal(got, []Anchor{{"top", 5, 7}}) {
		t.Errorf("anchors: %v", got)
	}
	if s.Kerning["public.kern1.x"]["public.kern2.y&"] != -5 || s.Kerner()("a", "b") != -5 || s.Groups["@MMK_L_x"] == nil {
		t.Errorf("kerning: %v, groups: %v", s.Kerning, s.Groups)
	}
	for name, want := range map[string]string{"a": "0 -20 100 75", "b": "-65 0 30 100", "gone": "0 0 0 0"} {
		if got := fmt.Sprint(s.Bounds(name)); got != want {
			t.Errorf("bounds of %s: %s, want %s", name, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	many := func(base string) string { return outline(strings.Repeat(`<component base="`+base+`"/>`, 1000)) }
	for want, changes := range map[string]map[string]string{
		"component of itself":   {"glyphs/a.glif": many("b")},
		"more than 262144":      {"glyphs/a.glif": many("gone"), "glyphs/b.glif": many("a")},
		"must stay inside":      {"glyphs/contents.plist": plist(`<key>a</key><string>../../a.glif</string>`)},
		"a.glif: line 2: x can": {"glyphs/a.glif": "<glyph>\n<anchor x='NaN'/></glyph>"},
		"4096 anchors":          {"glyphs/a.glif": "<glyph>" + strings.Repeat("<anchor/>", 4097) + "</glyph>"},
		"is not closed":         {"glyphs/a.glif": "<glyph><outline>"},
		"nested more than":      {"lib.plist": "<plist>" + strings.Repeat("<array>", 1000)},
		"unknown entity":        {"lib.plist": plist("<key>&own;</key><true/>")},
		"not 2 or 3":            {"metainfo.plist": plist("")},
	} {
		if _, err := readArchive(zipped(t, sample(changes))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSizesThatAnArchiveClaims(t *testing.T) {
	for size, want := range map[uint64]string{1 << 40: "larger than the limit", 3: "damaged"} {
		var data bytes.Buffer
		w := zip.NewWriter(&data)
		file, err := w.CreateRaw(&zip.FileHeader{Name: "f.ufo/metainfo.plist", CompressedSize64: 9, UncompressedSize64: size})
		if err == nil {
			_, err = io.WriteString(file, "123456789")
		}
		if err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		if _, err := readArchive(data.Bytes()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLinkOutOfTheFolder(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f.ufo")
	if os.CopyFS(path, sample(nil)) != nil || os.WriteFile(filepath.Join(dir, "other"), nil, 0o600) != nil {
		t.Fatal("cannot write the UFO")
	}
	if err := os.Symlink("../other", filepath.Join(path, FeaturesFile)); err != nil {
		t.Skip(err)
	}
	if _, err := Read(path); err == nil || !strings.HasPrefix(err.Error(), FeaturesFile) {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	names := []string{"", "glyphs/a.glif", "glyphs/b.glif", "glyphs/contents.plist", "groups.plist", "kerning.plist", "lib.plist"}
	f.Add(uint8(0), zipped(f, sample(nil)))
	for i, name := range names {
		if file := sample(nil)[name]; file != nil {
			f.Add(uint8(i), file.Data)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		if name := names[int(which)%len(names)]; name != "" {
			data = zipped(t, sample(map[string]string{name: string(data)}))
		}
		if s, err := readArchive(data); err == nil {
			s.Kerner()("a", "b")
			if font, err := s.StandIn(); err == nil {
				s.Aliases(font)
			}
		}
	})
}
