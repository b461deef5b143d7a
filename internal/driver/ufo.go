package driver

import (
	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/source"
)

// load reads the font and its sources, and reports whether that went well.
func (o *Outcome) load() bool {
	var err error
	if o.font, err = font.Parse(o.job.Font.Data); err != nil {
		o.Log.Errorf(source.Span{}, diag.Font, "%v", err)
		return false
	}
	if o.job.UFO != "" {
		if o.ufo, err = ufo.Read(o.job.UFO); err != nil {
			o.Log.Errorf(source.Span{}, diag.File, "cannot read the UFO: %v", err)
		}
	}
	return err == nil
}
