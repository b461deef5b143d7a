// Package feax reads SIL's feax, on top of the macro layer.
package feax

import (
	"github.com/fealty/fealty/internal/source"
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
	return o.Always || source.HasExtension(path, ".feax")
}
