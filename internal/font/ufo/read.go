package ufo

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/fealty/fealty/internal/work"
)

// Read reads a UFO folder or a .ufoz.
func Read(path string) (source *Source, err error) {
	files, err := openStore(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, files.close()) }()
	return read(files, path)
}

// reader keeps the first fault, after which every file seems empty.
type reader struct {
	files *store
	err   error
}

func (r *reader) fail(file string, err error) {
	if r.err == nil && err != nil {
		r.err = fmt.Errorf("%.200s: %w", file, err)
	}
}

func (r *reader) file(name string, required bool) []byte {
	if r.err != nil {
		return nil
	}
	data, err := r.files.read(name)
	if required || !errors.Is(err, fs.ErrNotExist) {
		r.fail(name, err)
	}
	return data
}

func (r *reader) dict(name string, required bool) map[string]any {
	data := r.file(name, required)
	if data == nil {
		return map[string]any{}
	}
	value, err := parsePlist(string(data))
	r.fail(name, err)
	dict, ok := value.(map[string]any)
	if !ok {
		r.fail(name, errors.New("expected a <dict>"))
	}
	return dict
}

func read(files *store, path string) (*Source, error) {
	r := &reader{files: files}
	version, _ := Number(r.dict("metainfo.plist", true)["formatVersion"])
	if version != 2 && version != 3 {
		r.fail("metainfo.plist", fmt.Errorf("the format's version is %v, not 2 or 3", version))
	}
	s := &Source{
		Path: path, Info: r.dict("fontinfo.plist", false), Lib: r.dict("lib.plist", false),
		Groups: r.groups(), Kerning: r.kerning(), Features: r.file("features.fea", false),
		glyphs: r.glyphs(), Skipped: map[string]bool{},
	}
	if r.err != nil {
		return nil, r.err
	}
	if version == 2 {
		s.convertKerningGroups()
	}
	s.orderGlyphs()
	if err := s.checkComponents(); err != nil {
		return nil, err
	}
	return s, nil
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

func (r *reader) groups() map[string][]string {
	dict := r.dict("groups.plist", false)
	groups := make(map[string][]string, len(dict))
	for _, name := range sortedKeys(dict) {
		var ok bool
		if groups[name], ok = stringsOf(dict[name]); !ok {
			r.fail("groups.plist", fmt.Errorf("the group %.100q is not an array of names", name))
		}
	}
	return groups
}

func (r *reader) kerning() map[string]map[string]float64 {
	dict := r.dict("kerning.plist", false)
	kerning := make(map[string]map[string]float64, len(dict))
	for _, first := range sortedKeys(dict) {
		seconds, sound := dict[first].(map[string]any)
		row := make(map[string]float64, len(seconds))
		for second, value := range seconds {
			v, ok := Number(value)
			row[second], sound = v, sound && ok
		}
		if kerning[first] = row; !sound {
			r.fail("kerning.plist", fmt.Errorf("the kerning of %.100q is not a dict of numbers", first))
		}
	}
	return kerning
}

// glyphs reads the default layer, which is always in the folder "glyphs".
func (r *reader) glyphs() map[string]*Glyph {
	const index = "glyphs/contents.plist"
	contents := r.dict(index, true)
	names := sortedKeys(contents)
	path := func(i int) string { file, _ := contents[names[i]].(string); return "glyphs/" + file }
	glyphs, faults := make([]*Glyph, len(names)), make([]error, len(names))
	var next atomic.Int64
	var workers work.Group
	for range min(runtime.GOMAXPROCS(0), 8) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(names); i = int(next.Add(1)) - 1 {
				data, err := r.files.read(path(i))
				if err == nil {
					glyphs[i], err = parseGlyph(names[i], string(data))
				}
				if faults[i] = err; err != nil {
					next.Store(int64(len(names))) // Every earlier glyph is under way, so the first fault is found.
				}
			}
		})
	}
	workers.Wait()
	if r.files.spent.Load() > maxTotalBytes {
		r.fail(index, tooLarge())
	}
	byName := make(map[string]*Glyph, len(names))
	for i, name := range names {
		if byName[name] = glyphs[i]; faults[i] != nil {
			r.fail(path(i), faults[i])
		}
	}
	return byName
}

func (s *Source) orderGlyphs() {
	order, _ := stringsOf(s.Lib["public.glyphOrder"])
	placed := make(map[string]bool, len(s.glyphs))
	for _, name := range append(order, sortedKeys(s.glyphs)...) {
		if s.glyphs[name] != nil && !placed[name] {
			placed[name], s.Names = true, append(s.Names, name)
		}
	}
	skipped, _ := stringsOf(s.Lib["public.skipExportGlyphs"])
	for _, name := range skipped {
		s.Skipped[name] = true
	}
}
