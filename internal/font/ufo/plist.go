package ufo

import (
	"encoding/base64"
	"strconv"
	"strings"
)

func parsePlist(text string) (any, error) {
	s := newScanner(text)
	s.Root("plist")
	value := s.value(s.Child())
	s.Skip()
	return value, s.err()
}

// value reads the element of a property list that has just started.
func (s *scanner) value(kind string) (value any) {
	var err error
	switch kind {
	case "dict":
		dict := map[string]any{}
		for name := s.Child(); name != ""; name = s.Child() {
			if name != "key" {
				s.Failf("expected <key>, found <%.40s>", name)
			}
			key := s.Content()
			dict[key] = s.value(s.Child())
		}
		return dict
	case "array":
		array := []any{}
		for name := s.Child(); name != ""; name = s.Child() {
			array = append(array, s.value(name))
		}
		return array
	case "string", "date":
		return s.Content()
	case "true", "false":
		s.Skip()
		return kind == "true"
	case "integer":
		text := strings.TrimSpace(s.Content())
		if value, err = strconv.ParseInt(text, 10, 64); err != nil {
			value, err = strconv.ParseFloat(text, 64)
		}
	case "real":
		value, err = strconv.ParseFloat(strings.TrimSpace(s.Content()), 64)
	case "data":
		value, err = base64.StdEncoding.DecodeString(strings.Join(strings.Fields(s.Content()), ""))
	default:
		s.Failf("expected a value of a property list")
	}
	if err != nil {
		s.Failf("malformed <%s>", kind)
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
