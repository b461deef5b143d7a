// Package feax reads SIL's feax, on top of the macro layer.
package feax

// Options are those of makefea. fealty.FeaxOptions describes them.
type Options struct {
	Always          bool
	ClassFile       string
	ClassProperties bool
	LigatureMode    string
	OmitAnchors     string
	IgnoreGlyphs    string
}
