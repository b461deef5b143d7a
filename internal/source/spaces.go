package source

import "strings"

const noBreakSpace = "\u00a0"

// PlainXML returns XML with ordinary spaces for the no-break spaces that part the names
// and attributes of its tags. Values and content stay, and so do all offsets.
func PlainXML(text string) string {
	if !strings.Contains(text, noBreakSpace) {
		return text
	}
	plain, inTag := []byte(text), false
	for at := 0; at < len(text); at++ {
		var end string // of a stretch to pass
		switch rest := text[at:]; {
		case !inTag && strings.HasPrefix(rest, "<!--"):
			end = "-->"
		case !inTag && strings.HasPrefix(rest, "<![CDATA["):
			end = "]]>"
		case rest[0] == '<' || rest[0] == '>':
			inTag = rest[0] == '<'
		case inTag && (rest[0] == '"' || rest[0] == '\''):
			end = rest[:1]
		case inTag && strings.HasPrefix(rest, noBreakSpace):
			copy(plain[at:], "  ")
		}
		if end != "" {
			_, after, _ := strings.Cut(text[at+1:], end)
			at = len(text) - len(after) - 1
		}
	}
	return string(plain)
}

// PlainJSON returns JSON with, outside its strings, ordinary spaces for no-break
// spaces and LF for a lone CR. All offsets stay.
func PlainJSON(text string) []byte {
	plain, inString := []byte(text), false
	for at := 0; at < len(text); at++ {
		switch rest := text[at:]; {
		case rest[0] == '"':
			inString = !inString
		case inString:
			if rest[0] == '\\' {
				at++
			}
		case strings.HasPrefix(rest, noBreakSpace):
			copy(plain[at:], "  ")
		case rest[0] == '\r' && !strings.HasPrefix(rest, "\r\n"):
			plain[at] = '\n'
		}
	}
	return plain
}
