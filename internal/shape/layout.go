package shape

import (
	"fmt"

	otfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/fealty/fealty/internal/font"
)

// checkLayout reports layout tables that the library cannot read. It drops them in
// silence, and a test that expects no change would then pass.
func checkLayout(f *font.Font, parsed *otfont.Font) error {
	if data := f.Table("GDEF"); data != nil {
		if _, _, err := tables.ParseGDEF(data); err != nil {
			return fmt.Errorf("the shaper rejects GDEF: %w", err)
		}
	}
	if err := checkLookups(f, "GSUB", len(parsed.GSUB.Lookups)); err != nil {
		return err
	}
	return checkLookups(f, "GPOS", len(parsed.GPOS.Lookups))
}

func checkLookups(f *font.Font, tag string, loaded int) error {
	data := f.Table(tag)
	if data == nil {
		return nil
	}
	layout, _, err := tables.ParseLayout(data)
	if err != nil {
		return fmt.Errorf("the shaper rejects %s: %w", tag, err)
	}
	if len(layout.LookupList.Lookups) != loaded {
		return fmt.Errorf("the shaper rejects a lookup of %s", tag)
	}
	return nil
}
