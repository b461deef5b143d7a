package ufo

import (
	"path/filepath"

	"github.com/fealty/fealty/internal/source"
)

// FeaturesFile is the name of a UFO's feature code.
const FeaturesFile = "features.fea"

// IsPath reports whether a path is named like a UFO.
func IsPath(path string) bool {
	return source.HasExtension(filepath.Clean(path), ".ufo", ".ufoz")
}

// IsArchive reports whether a path is named like a zipped UFO.
func IsArchive(path string) bool {
	return source.HasExtension(filepath.Clean(path), ".ufoz")
}

// OfFeatures returns the UFO that a path to feature code stands for, as in Font.ufo or
// Font.ufoz/features.fea, or "" for an ordinary file.
func OfFeatures(path string) string {
	if folder, name := filepath.Split(path); name == FeaturesFile && IsArchive(folder) {
		return filepath.Clean(folder)
	} else if IsPath(path) {
		return path
	}
	return ""
}

// Files reads single files of a UFO.
type Files struct{ store *store }

// Open opens a folder or a .ufoz.
func Open(path string) (Files, error) {
	s, err := openStore(path)
	return Files{s}, err
}

// Read takes a path relative to the UFO.
func (f Files) Read(name string) ([]byte, error) { return f.store.read(filepath.ToSlash(name)) }

// Close does nothing to the zero value.
func (f Files) Close() {
	if f.store != nil {
		_ = f.store.close() // Nothing was written.
	}
}
