package shape

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	otfont "github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
)

// Options says how to shape. The zero value applies the default features.
type Options struct {
	features         []harfbuzz.Feature
	variations       []otfont.Variation
	script, language string
	textScript       language.Script
	textLanguage     language.Language
	direction        harfbuzz.Direction
	ppem             uint16
}

// ParseOptions reads options, one from each word:
//
//	+smcp  -liga  +salt=2     a feature, as hb-shape writes it
//	script=latn language=TRK  OpenType tags, as feature code writes them
//	direction=rtl             or ltr, ttb, btt
//	ppem=12                   the size, for device tables
//	wght=700                  any other name is an axis, in user coordinates
func ParseOptions(words ...string) (Options, error) {
	var o Options
	for _, word := range words {
		if err := o.set(word); err != nil {
			return Options{}, fmt.Errorf("shaping option %q: %w", word, err)
		}
	}
	return o, nil
}

// SetLocale says what a text is written in, as hb-shape takes it: an ISO 15924 script
// such as Latn, and a BCP 47 language such as tr. Either may be empty.
func (o *Options) SetLocale(script, languageTag string) (err error) {
	o.textLanguage = language.NewLanguage(languageTag)
	if script == "" {
		return nil
	}
	if len(script) > 4 {
		return fmt.Errorf("the script %q is not a code of four letters, such as Latn", script)
	}
	o.textScript, err = language.ParseScript((script + "   ")[:4])
	return err
}

func (o *Options) set(word string) error {
	switch name, value, _ := strings.Cut(word, "="); {
	case strings.HasPrefix(word, "+"), strings.HasPrefix(word, "-"):
		feature, err := harfbuzz.ParseFeature(word)
		o.features = append(o.features, feature)
		return err
	case value == "":
		return errors.New("expected +feature, -feature or name=value")
	case name == "script":
		o.script = value
	case name == "language":
		o.language = value
	case name == "direction":
		return o.setDirection(value)
	case name == "ppem":
		ppem, err := strconv.ParseUint(value, 10, 16)
		o.ppem = uint16(ppem)
		return err
	case len(name) > 4:
		return errors.New("no such option")
	default:
		variation, err := harfbuzz.ParseVariation(word)
		o.variations = append(o.variations, variation)
		return err
	}
	return nil
}

func (o *Options) setDirection(name string) error {
	switch name {
	case "ltr":
		o.direction = harfbuzz.LeftToRight
	case "rtl":
		o.direction = harfbuzz.RightToLeft
	case "ttb":
		o.direction = harfbuzz.TopToBottom
	case "btt":
		o.direction = harfbuzz.BottomToTop
	default:
		return errors.New("expected ltr, rtl, ttb or btt")
	}
	return nil
}

// languageTag spells the OpenType tags in HarfBuzz's private subtags. It is never
// empty, which would mean the machine's locale.
func (o Options) languageTag() language.Language {
	if o.textLanguage != "" {
		return o.textLanguage
	}
	tag := "und-x-none"
	if o.script != "" {
		tag += fmt.Sprintf("-hbsc-%x", (o.script + "   ")[:4])
	}
	if o.language != "" {
		tag += fmt.Sprintf("-hbot-%x", (o.language + "   ")[:4])
	}
	return language.Language(tag)
}
