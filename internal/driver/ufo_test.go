package driver

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestIncludesOfZippedUFO(t *testing.T) {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	err := w.AddFS(fstest.MapFS{
		"f.ufo/metainfo.plist":        {Data: []byte("<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>")},
		"f.ufo/glyphs/contents.plist": {Data: []byte("<plist><dict/></plist>")},
		"f.ufo/features.fea":          {Data: []byte("include(both.fea); include(data/inner.fea);")},
		"f.ufo/both.fea":              {Data: []byte("@wrong = [];")},
		"f.ufo/data/inner.fea":        {Data: []byte("@inner = [];")},
	})
	dir := t.TempDir()
	path := filepath.Join(dir, "f.ufoz")
	if err != nil || w.Close() != nil || os.WriteFile(path, data.Bytes(), 0o600) != nil ||
		os.WriteFile(filepath.Join(dir, "both.fea"), []byte("@beside = [];"), 0o600) != nil {
		t.Fatal("cannot write the UFO")
	}
	for _, features := range []string{path, filepath.Join(path, "features.fea")} {
		o := Run(Job{Features: Input{Name: features}, Font: Input{Name: path}, Expand: true})
		if !bytes.Contains(o.Expanded, []byte("@beside")) || !bytes.Contains(o.Expanded, []byte("@inner")) {
			t.Errorf("%s: %s %v", features, o.Expanded, o.Diagnostics())
		}
	}
}
