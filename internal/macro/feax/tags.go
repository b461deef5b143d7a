package feax

import "strings"

// tag is the start of an XML element, with the text up to its end or its first child.
// Importing encoding/xml would slow every start. Entities stay as they are, since no
// name of a glyph or a class needs one.
type tag struct {
	name       string
	attributes map[string]string
	text       []byte
	start, end int
}

// readTags returns every start tag. After a fault, the last one is its place.
func readTags(text string) (tags []tag, fault string) {
	var open []tag
	for rest, inText := text, false; ; {
		content, markup, found := strings.Cut(rest, "<")
		if inText {
			tags[len(tags)-1].text = append(tags[len(tags)-1].text, content...)
		}
		switch {
		case !found && len(open) > 0:
			return open, "this element is not closed"
		case !found && len(tags) == 0:
			return []tag{{}}, "expected XML"
		case !found:
			return tags, ""
		}
		inside, after, closed := cutMarkup(markup)
		t := tag{start: len(text) - len(markup) - 1, end: len(text) - len(after)}
		switch rest = after; {
		case !closed || inside == "":
			return []tag{{start: t.start, end: t.start + 1}}, "this tag is not whole"
		case inText && strings.HasPrefix(inside, "![CDATA["):
			tags[len(tags)-1].text = append(tags[len(tags)-1].text, inside[len("![CDATA["):]...)
		case inside[0] == '!' || inside[0] == '?':
		case inside[0] == '/':
			if len(open) == 0 || open[len(open)-1].name != strings.TrimSpace(inside[1:]) {
				return []tag{t}, "this does not close the element that is open"
			}
			open, inText = open[:len(open)-1], false
		default:
			inside, empty := strings.CutSuffix(inside, "/")
			if !t.parse(inside) {
				return []tag{t}, `expected attributes of the form name="value"`
			}
			if tags, inText = append(tags, t), !empty; !empty {
				open = append(open, t)
			}
		}
	}
}

// cutMarkup cuts what follows a "<" around its end.
func cutMarkup(text string) (inside, after string, closed bool) {
	if strings.HasPrefix(text, "!--") {
		return strings.Cut(text, "-->")
	} else if strings.HasPrefix(text, "![CDATA[") {
		return strings.Cut(text, "]]>")
	}
	for at := 0; at < len(text); at++ {
		if c := text[at]; c == '>' {
			return text[:at], text[at+1:], true
		} else if c == '"' || c == '\'' {
			at += strings.IndexByte(text[at+1:], c) + 1
		}
	}
	return "", "", false
}

func (t *tag) parse(text string) bool {
	end := strings.IndexAny(text+" ", " \t\r\n")
	t.name, t.attributes = text[:end], map[string]string{}
	for text = text[end:]; strings.TrimSpace(text) != ""; {
		name, rest, _ := strings.Cut(text, "=")
		if rest = strings.TrimSpace(rest); rest == "" || rest[0] != '"' && rest[0] != '\'' {
			return false
		}
		value, after, closed := strings.Cut(rest[1:], rest[:1])
		if !closed {
			return false
		}
		t.attributes[strings.TrimSpace(name)], text = value, after
	}
	return true
}
