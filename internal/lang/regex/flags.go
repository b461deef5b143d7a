package regex

import "strings"

const (
	commonLetters = "imsx" // in the order of their flags
	pythonLetters = commonLetters + "au"
)

// globalFlags reads the groups such as (?i) that start a Python pattern.
func (p *parser) globalFlags() {
	var letters strings.Builder
	for {
		p.skipBlanks()
		start := p.at
		if !p.accept("(?") || p.run(pythonLetters, unbounded) == "" || !p.accept(")") {
			p.at = start
			break
		}
		letters.WriteString(p.text[start+2 : p.at-1])
		p.turnOn(p.text[start+2 : p.at-1])
	}
	p.turnOn(letters.String()) // to find those that clash
}

// pythonFlags reads the letters of a group such as (?i-s:…).
func (p *parser) pythonFlags() {
	on := p.run(pythonLetters, unbounded)
	if p.turnOn(on); p.accept("-") {
		off := p.run(commonLetters, unbounded)
		if p.flags &^= commonFlags(off); off == "" || commonFlags(on)&commonFlags(off) != 0 {
			p.failf(`"-" takes some of the flags %s that are not turned on`, commonLetters)
		}
	}
	if !p.sees(":") && (!p.sees(")") || on == "") {
		p.failf("unknown kind of group, or unknown flag")
	}
}

func (p *parser) turnOn(letters string) {
	p.flags |= commonFlags(letters)
	switch ascii, wide := strings.Contains(letters, "a"), strings.Contains(letters, "u"); {
	case ascii && wide:
		p.failf("the flags a and u exclude each other")
	case ascii:
		p.flags &^= unicodeCase | unicodeClasses
	case wide:
		p.flags |= unicodeCase | unicodeClasses
	}
}

func commonFlags(letters string) (f flags) {
	for i, letter := range commonLetters {
		if strings.ContainsRune(letters, letter) {
			f |= 1 << i
		}
	}
	return f
}

// javaFlags reads letters up to ":" or ")", and reports whether a group follows.
func (p *parser) javaFlags() bool {
	for on := true; p.err == nil; {
		var f flags
		switch r := p.next(); {
		case r == ':' || r == ')':
			return r == ':'
		case r == '-' && on:
			on = false
		case strings.ContainsRune(commonLetters, r):
			f = commonFlags(string(r))
		case r == 'U':
			f = unicodeCase | unicodeClasses
		case r == 'u':
			f = unicodeCase
		case r == 'd':
			f = unixLines
		default:
			p.failf("unknown kind of group, or unknown flag %q", r)
		}
		if p.flags &^= f; on {
			p.flags |= f
		}
	}
	return false
}
