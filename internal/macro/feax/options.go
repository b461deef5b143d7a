// Package feax reads SIL's feax, on top of the macro layer.
package feax

import (
	"path/filepath"
	"strings"
)

// Options are those of makefea. fealty.FeaxOptions describes them.
type Options struct {
	Always          bool
	ClassFile       string
	ClassProperties bool
	LigatureMode    string
	OmitAnchors     string
	IgnoreGlyphs    string
}

// AppliesTo reports whether the main file of that name is feax.
func (o *Options) AppliesTo(path string) bool {
	return o.Always || strings.EqualFold(filepath.Ext(path), ".feax")
}
