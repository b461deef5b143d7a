package lsp

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font/ufo"
)

// maxFolders ends the search in a root as large as a home folder.
const maxFolders = 1000

// mainFinder remembers which files include which. It is replaced when files may have changed on disk.
type mainFinder struct {
	sync.Mutex
	candidates []string
	probes     map[string]probe
}

// probe is what a file reads when it is taken for a main file.
type probe struct {
	buffer string // its text, if it was open
	texts  map[fileID][]byte
}

// mainOf returns the file through which a document is checked: of those that lead to it,
// the one that reads most.
func (w *workspace) mainOf(doc document) string {
	if main := w.resolve(w.settings.Main); main != "" {
		return main
	}
	main, most := doc.path, 0
	for _, in := range w.includers(doc.id) {
		if len(in.texts) > most {
			main, most = in.path, len(in.texts)
		}
	}
	return main
}

type includer struct {
	path string
	probe
}

// includers lists the other files that lead to one.
func (w *workspace) includers(id fileID) (found []includer) {
	f := w.mains
	f.Lock()
	defer f.Unlock()
	if f.probes == nil {
		f.candidates, f.probes = w.featureFiles(), map[string]probe{}
	}
	for _, path := range f.candidates {
		own := idOf(path)
		if own == id {
			continue
		}
		p, known := f.probes[path]
		if buffer := w.documents[own].text; !known || p.buffer != buffer {
			p = probe{buffer, w.reads(path)}
			f.probes[path] = p
		}
		if _, reads := p.texts[id]; reads {
			found = append(found, includer{path, p})
		}
	}
	return found
}

// reads runs no Python or Java, since the user has not opened this file.
func (w *workspace) reads(path string) map[fileID][]byte {
	if data, err := w.read(path); err != nil || !bytes.Contains(data, []byte("include")) {
		return nil
	}
	r, _ := w.runJob(path, driver.Job{Fontless: true}) // What was read before a fault still counts.
	return r.texts
}

func isFeatureFile(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".fea" || extension == ".feax"
}

// featureFiles lists the open ones, and those under their folders, their UFOs and the root.
func (w *workspace) featureFiles() []string {
	var files, folders []string
	for _, doc := range w.documents {
		if files = append(files, doc.path); filepath.IsAbs(doc.path) {
			folders = append(folders, filepath.Dir(doc.path), enclosingUFO(doc.path))
		}
	}
	slices.Sort(folders)
	folders = append(folders, w.root)
	seen := map[string]bool{"": true}
	for ; len(folders) > 0 && len(seen) <= maxFolders; folders = folders[1:] {
		folder := folders[0]
		if seen[folder] {
			continue
		}
		seen[folder] = true
		entries, _ := os.ReadDir(folder) // A folder that cannot be read has no main file.
		for _, entry := range entries {
			switch path := filepath.Join(folder, entry.Name()); {
			case strings.HasPrefix(entry.Name(), "."):
			case entry.IsDir() && !ufo.IsPath(folder):
				folders = append(folders, path)
			case isFeatureFile(path):
				files = append(files, path)
			}
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}
