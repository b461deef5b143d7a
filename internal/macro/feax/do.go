package feax

import (
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/source"
)

// clause is a part of a do statement, as feax.py takes it.
type clause struct {
	Kind  string   `json:"kind"` // for, let, forlet or if; a bare block is an if without code
	Names []string `json:"names,omitempty"`
	Words []string `json:"words,omitempty"`
	code
	Block string `json:"block,omitempty"`

	span  source.Span
	block source.Excerpt
}

// do = "do" {for | let | forlet | "if" python ";" block} [block]
func (d *dialect) do(keyword lex.Token) {
	var clauses []clause
	sound := true
	for !d.Log.Stopped() {
		word, next := d.Lexer().Word()
		if word == "" && next == '{' {
			block, ok := d.block()
			clauses, sound = append(clauses, clause{Kind: "if", span: keyword.Span, block: block}), sound && ok
			break
		}
		if !slices.Contains([]string{"for", "forgroup", "let", "forlet", "if"}, word) {
			if !slices.ContainsFunc(clauses, func(c clause) bool { return c.Kind != "for" }) {
				d.expect(lex.LeftBrace, `for, let, forlet, if or "{"`)
			}
			break
		}
		c, ok := d.clause(d.Next())
		clauses, sound = append(clauses, c), sound && ok
	}
	switch {
	case !sound || d.Log.Stopped():
	case slices.ContainsFunc(clauses, func(c clause) bool { return c.Text != "" }):
		d.Repeat(keyword.Span, d.evaluate(clauses))
	default:
		d.Repeat(keyword.Span, d.combine(keyword.Span, clauses))
	}
}

// clause = ("for" name | ("let" | "forlet") name {"," name}) "=" text ";" | "if" text ";" block
func (d *dialect) clause(keyword lex.Token) (c clause, ok bool) {
	c.Kind = strings.TrimSuffix(d.name(keyword), "group")
	last := keyword
	for c.Kind != "if" && last.Kind != lex.Equals {
		name := d.expect(lex.Name, "a variable's name")
		if c.Kind != "for" && d.Lexer().Peek() == ',' {
			last = d.Next()
		} else {
			last = d.expect(lex.Equals, `"="`)
		}
		if d.Log.Stopped() {
			return c, false
		}
		c.Names = append(c.Names, d.name(name))
	}
	text := d.After(last)
	length := expressionLength(text.Text())
	if length < 0 || lex.WithoutComments(text.Text()[:length]) == "" {
		d.Log.Fatalf(keyword.To(last.Span), diag.Syntax, `expected a value and ";" after this`)
		return c, false
	}
	text.End = text.Start + uint32(length)
	c.span = keyword.To(d.Span(text))
	d.Lexer().Pass(c.span)
	d.Next() // the semicolon
	switch c.Kind {
	case "for":
		members, ok := d.MembersOf(text, c.span)
		c.Words = d.names(members)
		return c, ok
	case "if":
		c.code = codeAt(text, text.Text())
		c.block, ok = d.block()
		return c, ok
	}
	c.code = codeAt(text, text.Text())
	return c, true
}

// expressionLength returns the offset of the first semicolon outside Python's strings and comments, or -1.
func expressionLength(text string) int {
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case ';':
			return at
		case '#':
			for at < len(text) && text[at] != '\n' && text[at] != '\r' {
				at++
			}
		case '"', '\'':
			quote := text[at : at+1]
			if triple := strings.Repeat(quote, 3); strings.HasPrefix(text[at:], triple) {
				quote = triple
			}
			for at += len(quote); at < len(text) && !strings.HasPrefix(text[at:], quote); at++ {
				if text[at] == '\\' {
					at++
				}
			}
			at += len(quote) - 1
		}
	}
	return -1
}

// combine gives the turns of a statement that has only for clauses and a block, and so needs no Python.
func (d *dialect) combine(at source.Span, clauses []clause) []macro.Turn {
	const turnWeight = 16 // in tokens
	last := len(clauses) - 1
	turns := []macro.Turn{{Block: clauses[last].block}}
	for _, c := range clauses[:last] {
		var longer []macro.Turn
		for _, turn := range turns {
			if !d.Charge(at, len(c.Words)*(turnWeight+4*len(turn.Values))) {
				return nil
			}
			for _, word := range c.Words {
				values := append(slices.Clip(turn.Values), macro.Value{Name: c.Names[0], Text: word})
				longer = append(longer, macro.Turn{Block: turn.Block, Values: values})
			}
		}
		turns = longer
	}
	return turns
}

// def = "def" name "(" python ")" "{" python "}" name ";"
func (d *dialect) def(keyword lex.Token) {
	name := d.expect(lex.Name, "a function's name")
	if d.Log.Stopped() {
		return
	}
	text, at := d.After(name), keyword.To(name.Span)
	parameters, rest, _ := strings.Cut(text.Text(), "{")
	body, after, closed := cutBody(rest, d.name(name))
	if !closed {
		d.Log.Fatalf(at, diag.Syntax, `expected "{", and then "} %s;" to end this function`, d.name(name))
		return
	}
	text.End -= uint32(len(after))
	d.Lexer().Pass(d.Span(text))
	d.call("def", at, "define", codeAt(text, "def "+d.name(name)+strings.TrimSpace(parameters)+":"+body))
}

// cutBody cuts text around the first "} name;".
func cutBody(text, name string) (body, after string, found bool) {
	const blanks = " \t\r\n"
	for at := range len(text) {
		if text[at] != '}' {
			continue
		}
		rest, named := strings.CutPrefix(strings.TrimLeft(text[at+1:], blanks), name)
		if rest, ended := strings.CutPrefix(strings.TrimLeft(rest, blanks), ";"); named && ended {
			return text[:at], rest, true
		}
	}
	return "", "", false
}
