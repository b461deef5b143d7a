// Package watch polls files for changes. Polling goes by name, so it sees files that
// are replaced by a rename or do not exist yet, on any file system.
package watch

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	interval = 100 * time.Millisecond
	settling = 20 * time.Millisecond // a save may take several steps
)

// states has the state of each file by path, or nil for a missing one.
type states map[string]fs.FileInfo

// Set is the files that one run depends on. Add each before reading it, so that a
// change during the run counts. The zero value is empty.
type Set struct {
	files   []string
	folders []folder
	seen    states
}

type folder struct{ path, suffix string }

// AddFile adds a file, which need not exist.
func (s *Set) AddFile(path string) {
	if _, known := s.seen[path]; !known {
		s.files = append(s.files, path)
		s.remember(states{path: stat(path)})
	}
}

// AddFolder adds the present and future files in a folder whose names end in suffix, except
// hidden ones. With a suffix, the search ends at a subfolder that has no such file.
func (s *Set) AddFolder(path, suffix string) {
	if f := (folder{path, suffix}); !slices.Contains(s.folders, f) {
		s.folders = append(s.folders, f)
		found := states{}
		f.scan(found)
		s.remember(found)
	}
}

func (s *Set) remember(found states) {
	if s.seen == nil {
		s.seen = states{}
	}
	for path, info := range found {
		if _, known := s.seen[path]; !known {
			s.seen[path] = info
		}
	}
}

// Accept takes a file that the run wrote as unchanged, under whatever name it is watched.
func (s *Set) Accept(output string) {
	written := stat(output)
	if written == nil {
		return
	}
	for path, info := range s.scan() {
		if info != nil && os.SameFile(info, written) {
			s.seen[path] = info
		}
	}
}

// Wait returns true once a file has changed and writing has paused, or false when ctx ends.
func (s *Set) Wait(ctx context.Context) bool {
	last, changed := s.seen, false
	for {
		start := time.Now()
		now := s.scan()
		pause := max(interval, 10*time.Since(start)) // A large folder must not keep a core busy.
		if !maps.EqualFunc(last, now, same) {
			last, changed, pause = now, true, settling
		} else if changed {
			return true
		}
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pause):
		}
	}
}

func (s *Set) scan() states {
	found := make(states, len(s.seen))
	for _, path := range s.files {
		found[path] = stat(path)
	}
	for _, f := range s.folders {
		f.scan(found)
	}
	return found
}

func (f folder) scan(found states) {
	entries, _ := os.ReadDir(f.path) // A folder that is missing has no files.
	var subfolders []folder
	descend := f.suffix == ""
	for _, entry := range entries {
		switch path := filepath.Join(f.path, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			subfolders = append(subfolders, folder{path, f.suffix})
		case strings.HasSuffix(path, f.suffix):
			found[path], descend = stat(path), true
		}
	}
	if descend {
		for _, subfolder := range subfolders {
			subfolder.scan(found)
		}
	}
}

func stat(path string) fs.FileInfo {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	os.SameFile(info, info) // Windows finds a file's identity at the first comparison.
	return info
}

// same ignores the time of a folder, which any temporary file in it changes.
func same(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Mode() == b.Mode() && (a.IsDir() || a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()))
}
