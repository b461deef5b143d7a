package source

import "strings"

const noBreakSpace = "\u00a0"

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
