package core

import (
	"fmt"
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro/module"
)

// mapNames changes the first argument: a glyph gives a glyph, and a list a list.
func (c *call) mapNames(change func(string) string) any {
	names := c.list(0)
	changed := make([]string, len(names))
	for i, name := range names {
		changed[i] = c.changeEither(name, change)
	}
	if _, isList := c.args[0].([]string); !isList && len(changed) == 1 {
		return module.Glyph(changed[0])
	}
	return changed
}

func suffix(c *call) any {
	end := c.text(1)
	return c.mapNames(func(name string) string { return c.bounded(name + end) })
}

// bounded stops a name that doubles, or a long suffix on every glyph, from filling memory.
func (c *call) bounded(name string) string {
	const longest = 1024
	if len(name) > longest {
		c.failf(len(c.args)-1, "this makes a name of more than %d characters", longest)
	}
	if c.err != nil {
		return ""
	}
	return name
}

func unsuffix(c *call) any {
	end := c.text(1)
	return c.mapNames(func(name string) string { return strings.TrimSuffix(name, end) })
}

// pattern returns nil if the call has failed.
func (l *library) pattern(c *call, i int) *regex.Regexp {
	text := c.text(i)
	re, known := l.patterns[text]
	if !known {
		var err error
		if re, err = regex.Compile(text, regex.Python); !c.check(i, err) {
			return nil
		}
		const mostKept = 64
		if l.patterns == nil || len(l.patterns) == mostKept {
			l.patterns = map[string]*regex.Regexp{}
		}
		l.patterns[text] = re
	}
	return re
}

func (l *library) rename(c *call) any {
	re, template := l.pattern(c, 1), c.text(2)
	return c.mapNames(func(name string) string {
		if c.err != nil {
			return ""
		}
		renamed, err := re.ReplaceAll(name, template, &c.Steps)
		c.check(2, err)
		return c.bounded(renamed)
	})
}

// find returns nil if there is no match, or if the call has failed.
func (c *call) find(re *regex.Regexp, name string) *regex.Match {
	if c.err != nil {
		return nil
	}
	match, err := re.Find(&regex.Subject{Text: name}, 0, &c.Steps)
	c.check(0, err)
	return match
}

func (l *library) refilter(c *call) any {
	list, pattern := 0, 1
	_, firstIsString := c.args[0].(string)
	if _, secondIsString := c.args[1].(string); firstIsString && !secondIsString {
		list, pattern = 1, 0
	}
	re := l.pattern(c, pattern)
	return filter(c.list(list), func(name string) bool { return c.find(re, name) != nil })
}

func (l *library) pairup(c *call) any {
	var bare, matching strings.Builder
	re := l.pattern(c, 2)
	for _, name := range c.list(3) {
		match := c.find(re, name)
		if match == nil {
			continue
		}
		start, end := match.Span(0)
		if other := name[:start] + name[end:]; c.has(name) && c.has(other) {
			bare.WriteString(c.spelled(other))
			matching.WriteString(c.spelled(name))
		}
	}
	return module.Tokens(fmt.Sprintf("@%s = [%s ];\n@%s = [%s ];", c.className(0), &bare, c.className(1), &matching))
}

// spelled keeps a name from the font from being read as anything but one glyph.
func (c *call) spelled(name string) string {
	text, ok := lex.SpellGlyph(name)
	if !ok {
		c.failf(3, "the name of the glyph %q cannot be written in feature code", name)
	}
	return " " + text
}

func (c *call) className(i int) string {
	name := strings.TrimPrefix(c.text(i), "@")
	if !lex.IsClassName(name) {
		c.failf(i, "%q cannot be the name of a class", name)
	}
	return name
}
