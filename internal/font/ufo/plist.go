package ufo

import (
	"encoding/base64"
	"strconv"
	"strings"
)

func parsePlist(text string) (any, error) {
	s := newScanner(text)
	s.root("plist")
	value := s.value(s.child())
	s.skip()
	return value, s.err
}

// value reads the element of a property list that has just started.
func (s *scanner) value(kind string) (value any) {
	var err error
	switch kind {
	case "dict":
		dict := map[string]any{}
		for name := s.child(); name != ""; name = s.child() {
			if name != "key" {
				s.failf("expected <key>, found <%.40s>", name)
			}
			key := s.content()
			dict[key] = s.value(s.child())
		}
		return dict
	case "array":
		array := []any{}
		for name := s.child(); name != ""; name = s.child() {
			array = append(array, s.value(name))
		}
		return array
	case "string", "date":
		return s.content()
	case "true", "false":
		s.skip()
		return kind == "true"
	case "integer":
		text := strings.TrimSpace(s.content())
		if value, err = strconv.ParseInt(text, 10, 64); err != nil {
			value, err = strconv.ParseFloat(text, 64)
		}
	case "real":
		value, err = strconv.ParseFloat(strings.TrimSpace(s.content()), 64)
	case "data":
		value, err = base64.StdEncoding.DecodeString(strings.Join(strings.Fields(s.content()), ""))
	default:
		s.failf("expected a value of a property list")
	}
	if err != nil {
		s.failf("malformed <%s>", kind)
	}
	return value
}

// Number returns a value of Info or Lib as a number, if it is one.
func Number(value any) (float64, bool) {
	if whole, ok := value.(int64); ok {
		return float64(whole), true
	}
	v, ok := value.(float64)
	return v, ok
}

// stringsOf returns the strings of an array, and whether it has nothing else.
func stringsOf(value any) ([]string, bool) {
	array, sound := value.([]any)
	list := make([]string, 0, len(array))
	for _, item := range array {
		if text, ok := item.(string); ok {
			list = append(list, text)
		} else {
			sound = false
		}
	}
	return list, sound
}
