package designspace

import (
	"errors"
	"strings"
)

const blanks = " \t\r\n"

// scanner reads the tags of an XML text and passes all else. Tags and numbers need
// no entities, and encoding/xml would cost every compile some time at its start.
type scanner struct {
	text string
	at   int
	path string // of the open elements
}

// element is a start tag, an end tag, or an empty element, which is both.
type element struct {
	offset        int
	path          string // as in /designspace/axes
	opens, closes bool
	attributes    map[string]string
}

func (s *scanner) next() (element, error) {
	for {
		i := strings.IndexByte(s.text[s.at:], '<')
		if i < 0 {
			return element{offset: len(s.text)}, errors.New("the file ends before </designspace>")
		}
		s.at += i
		var end string
		switch rest := s.text[s.at:]; {
		case strings.HasPrefix(rest, "<!--"):
			end = "-->"
		case strings.HasPrefix(rest, "<![CDATA["):
			end = "]]>"
		case strings.HasPrefix(rest, "<?"):
			end = "?>"
		case strings.HasPrefix(rest, "<!"):
			end = ">"
		default:
			return s.tag()
		}
		_, rest, _ := strings.Cut(s.text[s.at:], end)
		s.at = len(s.text) - len(rest)
	}
}

func (s *scanner) tag() (element, error) {
	const longestPath = 4096
	rest, closes := strings.CutPrefix(s.text[s.at+1:], "/")
	e := element{offset: s.at, path: s.path, opens: !closes, closes: closes, attributes: map[string]string{}}
	size := strings.IndexAny(rest, blanks+"/>")
	if size <= 0 {
		return e, errors.New("this tag is malformed")
	}
	step := "/" + rest[:size]
	if e.opens {
		e.path += step
	}
	if len(e.path) > longestPath {
		return e, errors.New("the elements are nested too deeply")
	} else if !strings.HasSuffix(e.path, step) {
		return e, errors.New("this end tag does not match the open element")
	}
	rest = strings.TrimLeft(rest[size:], blanks)
	for !strings.HasPrefix(rest, ">") && !strings.HasPrefix(rest, "/>") {
		name, value, _ := strings.Cut(rest, "=")
		if value = strings.TrimLeft(value, blanks); value == "" || value[0] != '"' && value[0] != '\'' || strings.ContainsAny(name, "<>") {
			return e, errors.New("this tag is malformed")
		}
		value, rest, _ = strings.Cut(value[1:], value[:1])
		e.attributes[strings.TrimRight(name, blanks)], rest = value, strings.TrimLeft(rest, blanks)
	}
	s.at, s.path = len(s.text)-len(rest), e.path
	if e.closes = closes || rest[0] == '/'; e.closes {
		s.path = strings.TrimSuffix(e.path, step)
	}
	return e, nil
}
