package lsp

import (
	"fmt"
	"strings"
)

func (r *request) definition() (any, error) {
	x, err := r.observe("")
	if err != nil {
		return nil, err
	}
	if target := x.target(); target != nil {
		return x.locations(x.definitions(target)), nil
	}
	return nil, nil
}

func (r *request) references() (any, error) {
	x, err := r.observe("")
	if err != nil {
		return nil, err
	}
	target := x.target()
	if target == nil {
		return nil, nil
	}
	var all, omitted []*mention
	for _, m := range x.mentions {
		if m.name == target.name {
			if all = append(all, m); m.defines && !r.Context.IncludeDeclaration {
				omitted = append(omitted, m)
			}
		}
	}
	return x.locations(all, x.locations(omitted)...), nil
}

// locations gives each place once, though a macro's body is read many times.
func (x *index) locations(mentions []*mention, except ...location) []location {
	found, seen := []location{}, map[location]bool{}
	for _, at := range except {
		seen[at] = true
	}
	for _, m := range mentions {
		if at, ok := x.locate(m.span); ok && !seen[at] {
			found, seen[at] = append(found, at), true
		}
	}
	return found
}

func (r *request) hover() (any, error) {
	x, err := r.observe("")
	if err != nil {
		return nil, err
	}
	target, text := x.target(), x.expansion
	if target == nil {
		return nil, nil
	}
	if definitions := x.definitions(target); text != "" && x.expansions > 1 {
		text = fmt.Sprintf("# the first of %d expansions\n%s", x.expansions, text)
	} else if text == "" && len(definitions) > 0 && (target.kind == classKind || target.kind == functionKind) {
		text = x.summary(definitions[len(definitions)-1])
	}
	if text == "" {
		return nil, nil
	}
	fence := "```"
	for strings.Contains(text, fence) { // or the source could end the block, and be shown as Markdown
		fence += fence
	}
	at, _ := x.locate(target.span)
	return object{"range": at.Range, "contents": object{"kind": "markdown", "value": fence + "fea\n" + text + "\n" + fence}}, nil
}

// summary shows a class's glyphs, or else a definition as it is written.
func (x *index) summary(m *mention) string {
	const mostGlyphs, mostCharacters = 500, 4000
	if !m.known {
		return fmt.Sprintf("%.*s", mostCharacters, x.Files.Text(m.whole))
	}
	var names []string
	for _, g := range m.glyphs[:min(len(m.glyphs), mostGlyphs)] {
		names = append(names, x.Compiler.Font.GlyphName(g))
	}
	if len(m.glyphs) > mostGlyphs {
		names = append(names, "…")
	}
	return fmt.Sprintf("%s = [%s]; # %d in all", m.name, strings.Join(names, " "), len(m.glyphs))
}

type symbol struct {
	Name      string    `json:"name"`
	Kind      kind      `json:"kind"`
	Range     textRange `json:"range"`
	Selection textRange `json:"selectionRange"`
	Children  []*symbol `json:"children,omitempty"`
}

func (p position) before(q position) bool {
	return p.Line < q.Line || p.Line == q.Line && p.Character < q.Character
}

func (r textRange) holds(inner textRange) bool {
	return !inner.Start.before(r.Start) && !r.End.before(inner.End)
}

func (r *request) outline() (any, error) {
	x, err := r.observe("")
	if err != nil {
		return nil, err
	}
	top, symbols, seen := []*symbol{}, map[*mention]*symbol{}, map[location]bool{}
	for _, m := range x.mentions {
		if !m.defines {
			continue
		}
		at, _ := x.locate(m.span)
		if at.URI != r.document.uri || seen[at] {
			continue
		}
		s := &symbol{Name: m.String(), Kind: m.kind, Range: at.Range, Selection: at.Range}
		if whole, _ := x.locate(m.whole); whole.URI == at.URI && whole.Range.holds(at.Range) {
			s.Range = whole.Range
		}
		if parent := symbols[m.parent]; parent != nil && parent.Range.holds(s.Range) {
			parent.Children = append(parent.Children, s)
		} else {
			top = append(top, s)
		}
		symbols[m], seen[at] = s, true
	}
	return top, nil
}
