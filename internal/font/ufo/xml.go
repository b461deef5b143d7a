package ufo

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/xmlscan"
)

// scanner reads one file of a UFO.
type scanner struct {
	*xmlscan.Scanner
	text string
}

// newScanner decodes a file. As XML asks, every line end becomes LF, in values too.
func newScanner(data string) *scanner {
	text := source.Decode("", []byte(data)).Text
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return &scanner{xmlscan.New(text), text}
}

func (s *scanner) err() error {
	if s.Fault == nil {
		return nil
	}
	return fmt.Errorf("line %d: %s", 1+strings.Count(s.text[:s.Fault.Start], "\n"), s.Fault.Message)
}

// number reads an attribute that is a coordinate or a scale.
func (s *scanner) number(name string, absent float64) float64 {
	text := s.Attribute(name)
	if text == "" {
		return absent
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(math.Abs(v) <= 1e9) {
		s.Failf("%s cannot be %.40q", name, text)
	}
	return v
}
