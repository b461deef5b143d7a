package lsp

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/source"
)

func (r *request) rename() (any, error) {
	x, err := r.observe("")
	if err != nil {
		return nil, err
	}
	target := x.target()
	if target == nil || target.kind == featureKind || target.kind == tableKind {
		return nil, errors.New("only a class, a lookup or a function can be renamed")
	}
	from, to := target.name, name{target.kind, r.NewName}
	if to.kind == classKind {
		to.text = strings.TrimPrefix(to.text, "@")
	} else if x, err = r.observe(from.text); err != nil {
		return nil, err
	}
	places, err := x.placesToRename(from, to)
	if err == nil {
		err = x.refuseUnread(from, places)
	}
	if err == nil {
		err = x.refuseShared(from, to, places)
	}
	if err == nil {
		err = x.refuseChange(to, places)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot rename %s: %w", from, err)
	}
	changes := map[string][]textEdit{}
	for _, span := range slices.SortedFunc(maps.Values(places), func(a, b source.Span) int { return int(a.Pos) - int(b.Pos) }) {
		at, _ := x.locate(span)
		changes[at.URI] = append(changes[at.URI], textEdit{at.Range, to.String()})
	}
	return object{"changes": changes}, nil
}

func (n name) isValid() bool {
	switch n.kind {
	case classKind:
		return lex.IsClassName(n.text)
	case functionKind:
		if !lex.IsFunctionName(n.text) || macro.IsReserved(n.text) {
			return false
		}
	}
	spelled, ok := lex.SpellGlyph(n.text)
	return ok && spelled == n.text
}

func (x *index) where(span source.Span) string {
	place := x.Files.Place(x.Files.Authored(span).Pos)
	return fmt.Sprintf("%s:%d", place.Path, place.Line)
}

func (x *index) placesToRename(from, to name) (map[stretch]source.Span, error) {
	if !to.isValid() {
		return nil, fmt.Errorf("%q cannot be its name", to.text)
	}
	for _, d := range x.Log.Sorted(&x.Files) {
		if !d.Warning && d.Code != diag.UnknownGlyph {
			return nil, fmt.Errorf("an error may hide a use of it: %s", d.Message)
		}
	}
	places := map[stretch]source.Span{}
	for _, m := range x.mentions {
		if m.name == to && to != from {
			return nil, fmt.Errorf("the name %s is in use, at %s", to, x.where(m.span))
		}
		if m.name != from {
			continue
		}
		e := x.Files.Excerpt(m.span)
		at, written := x.stretchOf(e)
		if !written || e.Text() != from.String() {
			return nil, fmt.Errorf("a macro makes the name, at %s", x.where(m.span))
		}
		places[at] = m.span
	}
	if !slices.Contains(x.defined(from.kind), from.String()) {
		return nil, errors.New("the feature code does not define it")
	}
	if to.kind == functionKind && to != from && slices.Contains(x.Expander.FunctionNames(), to.text) {
		return nil, fmt.Errorf("the name %s is in use", to)
	}
	return places, nil
}

// wordsIn returns where a word stands in a text. It passes only the comments that
// cannot be the rest of a string.
func wordsIn(text, word string) (offsets []int) {
	for at := 0; ; at += len(word) {
		i := strings.Index(text[at:], word)
		if i < 0 {
			return offsets
		}
		at += i
		joins := func(i int) bool { return i >= 0 && i < len(text) && lex.IsClassName(text[i:i+1]) }
		if joins(at+len(word)) || word[0] != '@' && (joins(at-1) || strings.HasSuffix(text[:at], "@")) {
			continue
		}
		code, _, commented := strings.Cut(text[strings.LastIndexAny(text[:at], "\r\n")+1:at], "#")
		if !commented || strings.ContainsAny(code, `"'`) {
			offsets = append(offsets, at)
		}
	}
}

// refuseUnread looks for the name where the compiler did not read it, as in a function
// that is never called, or in a script.
func (x *index) refuseUnread(from name, places map[stretch]source.Span) error {
	read := maps.Clone(places)
	spans := slices.Clone(x.spelledSpans)
	for _, m := range x.mentions {
		if m.text == from.text {
			spans = append(spans, m.span)
		}
	}
	for _, span := range spans {
		if at, ok := x.stretchOf(x.Files.Excerpt(span)); ok {
			read[at] = span
		}
	}
	for _, id := range slices.Sorted(maps.Keys(x.texts)) {
		file, word := source.Decode(string(id), x.texts[id]), from.String()
		for _, offset := range wordsIn(file.Text, word) {
			start := offset + x.skipped(id)
			if _, ok := read[stretch{id, start, start + len(word)}]; ok {
				continue
			}
			// A path such as kern/A.fea does not name the lookup kern.
			if place := file.Place(uint32(offset)); driver.IsProgram(file.Path) || !inIncludePath(place) {
				return fmt.Errorf("it may be used at %s:%d, which is not compiled as feature code", place.Path, place.Line)
			}
		}
	}
	return nil
}

func inIncludePath(place source.Place) bool {
	before := place.Text[:place.Offset]
	return strings.LastIndex(before, "include(") > strings.LastIndex(before, ")")
}

// refuseShared looks at the other main files that read a file which would change.
func (x *index) refuseShared(from, to name, places map[stretch]source.Span) error {
	changed := map[fileID]bool{}
	for at := range places {
		changed[at.file] = true
	}
	for _, id := range slices.Sorted(maps.Keys(changed)) {
		for _, other := range x.workspace.includers(id) {
			for _, file := range slices.Sorted(maps.Keys(other.texts)) {
				if _, ours := x.texts[file]; ours {
					continue
				}
				data, err := x.workspace.read(string(file))
				if err != nil {
					return err
				}
				for _, n := range []name{from, to} {
					if wordsIn(source.Decode("", data).Text, n.String()) != nil {
						return fmt.Errorf("%s also includes %s, and has %s in %s", other.path, id, n, file)
					}
				}
			}
		}
	}
	return nil
}

// refuseChange compiles the renamed source, since a macro may do anything with a name.
func (x *index) refuseChange(to name, places map[stretch]source.Span) error {
	edits := map[fileID][]stretch{}
	for _, at := range slices.SortedFunc(maps.Keys(places), func(a, b stretch) int { return a.start - b.start }) {
		edits[at.file] = append(edits[at.file], at)
	}
	renamed := x.workspace.clone()
	for id, stretches := range edits {
		var text strings.Builder
		old, done := source.Decode("", x.texts[id]).Text, 0
		for _, at := range stretches {
			text.WriteString(old[done:at.start-x.skipped(id)] + to.String())
			done = at.end - x.skipped(id)
		}
		renamed.documents[id] = document{text: text.String() + old[done:]}
	}
	before, err := x.workspace.compile(x.main, nil)
	if err != nil {
		return err
	}
	after, err := renamed.compile(x.main, nil)
	if err != nil {
		return err
	}
	if !before.SameTables(after.Outcome) || len(before.Log.Sorted(&before.Files)) != len(after.Log.Sorted(&after.Files)) {
		return errors.New("the source would compile differently")
	}
	return nil
}
