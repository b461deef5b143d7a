package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"strings"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/source"
)

const byteOrderMark = "\uFEFF"

// settings are the editor's. Paths are relative to the workspace's root.
type settings struct {
	Font, Main, UFO, Aliases, Designspace string
	IncludeDirs                           []string
	Variables                             map[string]string
}

// document is a buffer of the editor's.
type document struct {
	id              fileID
	uri, path, text string
	version         int
}

// workspace is all that the editor has told.
type workspace struct {
	options   Options
	settings  settings
	root      string
	documents map[fileID]document
	mains     *mainFinder
}

func (w *workspace) clone() workspace {
	c := *w
	c.documents = maps.Clone(w.documents)
	return c
}

func (w *workspace) opened(uri string) (document, error) {
	for _, doc := range w.documents {
		if doc.uri == uri {
			return doc, nil
		}
	}
	return document{}, &rpcError{invalidParams, fmt.Sprintf("%q is not open", uri)}
}

func (w *workspace) resolve(path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	if whole, err := filepath.Abs(filepath.Join(w.root, path)); err == nil {
		return whole
	}
	return path
}

// read prefers the editor's buffer to the disk.
func (w *workspace) read(path string) ([]byte, error) {
	if doc, open := w.documents[idOf(path)]; open {
		return []byte(doc.text), nil
	}
	return source.ReadFile(path)
}

// enclosingUFO returns the UFO that a file lies in, or nothing.
func enclosingUFO(path string) string {
	for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if ufo.IsPath(dir) {
			return dir
		}
	}
	return ""
}

// run is one reading of a main file by the compiler.
type run struct {
	*driver.Outcome
	workspace *workspace
	main      string
	paths     map[string]fileID // of the files that were read
	texts     map[fileID][]byte
	fontFault error // why the font that the settings name is not used
}

// compile checks a main file. The observer may be nil.
func (w *workspace) compile(main string, observer driver.Observer) (*run, error) {
	job := driver.Job{
		Observer: observer, AllowExec: w.options.AllowExec, Python: w.options.Python, Output: w.options.Log,
		UFO: w.resolve(w.settings.UFO), Aliases: w.resolve(w.settings.Aliases), Designspace: w.resolve(w.settings.Designspace),
	}
	if job.UFO == "" {
		job.UFO = enclosingUFO(main)
	}
	var fontFault error
	if job.Font.Name = w.resolve(w.settings.Font); job.Font.Name == "" {
		job.Font.Name = job.UFO
	} else if !ufo.IsPath(job.Font.Name) {
		if job.Font.Data, fontFault = source.ReadFile(job.Font.Name); fontFault != nil {
			fontFault = fmt.Errorf("cannot read the font %s: %s", job.Font.Name, source.Reason(fontFault))
			job.Font = driver.Input{Name: job.UFO}
		}
	}
	job.Fontless = job.Font.Name == ""
	r, err := w.runJob(main, job)
	if err == nil && !job.Fontless && r.Log.Failed() {
		// A font that cannot be loaded must not hide the faults of syntax.
		if first := r.Log.Sorted(&r.Files)[0]; !r.ReadSource() {
			fontFault = fmt.Errorf("cannot use %s: %s", job.Font.Name, first.Message)
			job.Font, job.UFO, job.Aliases, job.Designspace, job.Fontless = driver.Input{}, "", "", "", true
			r, err = w.runJob(main, job)
		}
	}
	r.fontFault = fontFault
	return r, err
}

func (w *workspace) runJob(main string, job driver.Job) (*run, error) {
	r := &run{workspace: w, main: main, paths: map[string]fileID{}, texts: map[fileID][]byte{}}
	job.ReadFile = func(path string) ([]byte, error) {
		data, err := w.read(path)
		if err == nil {
			id := idOf(path)
			r.paths[path], r.texts[id] = id, data
		}
		return data, err
	}
	data, err := job.ReadFile(main)
	if err != nil {
		return r, fmt.Errorf("cannot read %s: %s", main, source.Reason(err))
	}
	job.Features, job.Variables = driver.Input{Name: main, Data: data}, w.settings.Variables
	for _, dir := range w.settings.IncludeDirs {
		job.IncludeDirs = append(job.IncludeDirs, w.resolve(dir))
	}
	return r, guard(w.options.Log, func() error {
		r.Outcome = driver.Run(job)
		return nil
	})
}

// stretch is bytes of a file, counted as the editor's buffer has them.
type stretch struct {
	file       fileID
	start, end int
}

// skipped is the length of the byte order mark that a buffer has, and the compiler's text lacks.
func (r *run) skipped(id fileID) int {
	if strings.HasPrefix(r.workspace.documents[id].text, byteOrderMark) {
		return len(byteOrderMark)
	}
	return 0
}

// stretchOf returns false for text that is in no file.
func (r *run) stretchOf(e source.Excerpt) (stretch, bool) {
	id, known := r.paths[e.File.Path]
	if !known || e.File.Generated || e.File.Origin != nil {
		return stretch{}, false
	}
	return stretch{id, int(e.Start) + r.skipped(id), int(e.End) + r.skipped(id)}, true
}

// locate returns the nearest place in a file that led to span.
func (r *run) locate(span source.Span) (location, bool) {
	for span = r.Files.Authored(span); span.Pos != 0; span = r.Files.Authored(r.Files.Reading(span.Pos).From) {
		e := r.Files.Excerpt(span)
		if s, ok := r.stretchOf(e); ok {
			at := rangeOf(e)
			for _, p := range []*position{&at.Start, &at.End} {
				if p.Line == 0 && r.skipped(s.file) > 0 {
					p.Character++
				}
			}
			return location{r.workspace.uri(s.file), at}, true
		}
	}
	return location{}, false
}

func rangeOf(e source.Excerpt) textRange {
	at := func(offset uint32) position {
		place := e.File.Place(offset)
		return position{place.Line - 1, utf16Length(place.Text[:place.Offset])}
	}
	return textRange{at(e.Start), at(e.End)}
}

func (w *workspace) uri(id fileID) string {
	if doc, open := w.documents[id]; open {
		return doc.uri
	}
	return uriOf(string(id))
}
