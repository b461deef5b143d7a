package main

import (
	"errors"
	"slices"
)

func (b *build) addFeaxFlags() {
	options := &b.options.Feax
	b.flags.BoolVar(&options.Always, "feax", false, "")
	b.flags.StringVar(&options.ClassFile, "classfile", "", "")
	b.flags.BoolVar(&options.ClassProperties, "classprops", false, "")
	b.flags.StringVar(&options.OmitAnchors, "omitaps", "", "")
	b.flags.StringVar(&options.IgnoreGlyphs, "ignoreglyphs", "", "")
	b.flags.Func("ligmode", "", func(mode string) error {
		if options.LigatureMode = mode; !slices.Contains([]string{"last", "first", "lastcomp", "firstcomp"}, mode) {
			return errors.New("choose last, first, lastcomp or firstcomp")
		}
		return nil
	})
}
