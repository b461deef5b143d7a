package driver

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/source"
)

func (job *Job) fontIsUFO() bool { return job.Font.Data == nil && ufo.IsPath(job.Font.Name) }

// load reads the font and its sources, and reports whether that went well. The caller closes o.archive.
func (o *Outcome) load() bool {
	job := &o.job
	var withFeatures, asFont string
	if job.Features.Data == nil {
		withFeatures = ufo.OfFeatures(job.Features.Name)
	}
	if job.fontIsUFO() {
		asFont = job.Font.Name
	}
	if job.UFO = cmp.Or(job.UFO, withFeatures, asFont); job.UFO != "" {
		if o.ufo = o.readUFO(job.UFO); o.ufo == nil {
			return false
		}
	}
	return o.loadFont() && (withFeatures == "" || o.loadFeatures(withFeatures)) && o.loadAliases()
}

// readUFO returns nil after a fault.
func (o *Outcome) readUFO(path string) *ufo.Source {
	if o.ufo != nil && filepath.Clean(path) == filepath.Clean(o.ufo.Path) {
		return o.ufo
	}
	read, err := ufo.Read(path)
	if err != nil {
		o.failFile(path, "cannot read the UFO: %v", err)
		return nil
	}
	return read
}

// failFile reports a fault in a file that is not feature code, before any has been read.
func (o *Outcome) failFile(path, format string, args ...any) {
	o.job.Features.Name = path
	o.Log.Errorf(source.Span{}, diag.File, format, args...)
}

func (o *Outcome) loadFont() bool {
	var err error
	if o.job.Fontless {
		o.Log.Only = needsNoFont
		o.font, err = font.StandIn(1000, []font.Sketch{{Name: ".notdef"}})
	} else if !o.job.fontIsUFO() {
		o.font, err = font.Parse(o.job.Font.Data)
	} else if from := o.readUFO(o.job.Font.Name); from != nil {
		o.font, err = from.StandIn()
	}
	if err != nil {
		o.Log.Errorf(source.Span{}, diag.Font, "%v", err)
	}
	return o.font != nil
}

// loadFeatures takes the feature code from a UFO. An archive then passes for a folder.
func (o *Outcome) loadFeatures(path string) bool {
	from := o.readUFO(path)
	if from == nil {
		return false
	}
	o.job.Features = Input{filepath.Join(path, ufo.FeaturesFile), from.Features}
	if !ufo.IsArchive(path) {
		return true
	}
	var err error
	if o.archive, err = ufo.Open(path); err != nil {
		o.failFile(path, "cannot read the UFO: %v", err)
		return false
	}
	archive, outside, prefix := o.archive, o.job.ReadFile, filepath.Clean(path)+string(filepath.Separator)
	o.job.ReadFile = func(name string) ([]byte, error) {
		if inner, ok := strings.CutPrefix(filepath.Clean(name), prefix); ok {
			return archive.Read(inner)
		} else if strings.HasPrefix(name, prefix) {
			return outside(filepath.Clean(name))
		}
		return outside(name)
	}
	return true
}

func (o *Outcome) loadAliases() bool {
	var aliases []font.Alias
	if path := o.job.Aliases; path != "" {
		data, err := o.job.ReadFile(path)
		if err != nil {
			o.failFile(path, "cannot read the aliases: %s", source.Reason(err))
			return false
		}
		for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source.Decode(path, data).Text), "\n") {
			line, _, _ = strings.Cut(line, "#")
			if fields := strings.Fields(line); len(fields) == 1 {
				o.failFile(path, "line %d: expected a production name and then a development name", i+1)
				return false
			} else if len(fields) > 1 {
				aliases = append(aliases, font.Alias{Production: fields[0], Development: fields[1]})
			}
		}
	}
	if o.ufo != nil {
		aliases = append(aliases, o.ufo.Aliases(o.font)...)
	}
	for _, a := range aliases {
		if !o.font.AddAlias(a) {
			o.clashes = append(o.clashes, a)
		}
	}
	return true
}

// warnOfClashes tells of aliases that were ignored, since the feature code may rely on them.
func (o *Outcome) warnOfClashes() {
	for _, a := range o.clashes {
		o.Log.Warnf(source.Span{}, diag.Font, "%.100q cannot be the production name of %.100q: the font has a glyph for each",
			a.Production, a.Development)
	}
}

// refuseUFO reports an error if a UFO stands for the font.
func (o *Outcome) refuseUFO() {
	if o.job.fontIsUFO() {
		o.Log.Errorf(source.Span{}, diag.Font, "a UFO can stand for the font only in check and expand").
			Hintf("compile into a TTF or OTF that is built from it, and name the UFO with --ufo")
	}
}
