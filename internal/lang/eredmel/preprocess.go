package eredmel

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/source"
)

// preprocessor reads one program with its imports.
type preprocessor struct {
	*Interpreter
	main  string
	rules map[string][]*macro // of each file that has been read, with those that it imports
}

// preprocess returns the lines of a program's .edc form, and its replace statements.
func (in *Interpreter) preprocess(file *source.File) ([]line, []*macro) {
	if len(file.Text) > source.MaxBytes {
		fail(verbatim(source.Excerpt{File: file}), source.ErrTooLarge)
	}
	p := preprocessor{in, file.Path, map[string][]*macro{}}
	return p.file(file), p.rules[filepath.Clean(file.Path)]
}

func (p *preprocessor) file(file *source.File) (out []line) {
	key := filepath.Clean(file.Path)
	p.rules[key] = nil
	var pending []line // that the rules have yet to see
	flush := func() {
		if len(p.rules[key]) > 0 && len(pending) > 0 {
			t := joinLines(pending, 0)
			for _, rule := range p.rules[key] {
				t = p.replaceAll(t, rule)
			}
			pending = splitLines(t)
		}
		out, pending = append(out, pending...), nil
	}
	all := readLines(file)
	started := false
	for lines := all; len(lines) > 0; {
		var b block
		b, lines = cutBlock(lines)
		switch keyword, rest := b.keyword(); {
		case keyword == "replace" && !started && !isCompiled(file.Path):
			flush()
			p.rules[key] = append(p.rules[key], p.newMacro(b, rest, !p.config.Hosted))
		case keyword == "import" && !isCompiled(file.Path):
			flush()
			out = append(out, p.importFile(file, b, rest)...)
		case keyword == "native":
			flush()
			out = append(out, p.nativeLine(file, b, rest))
		default:
			pending, started = append(pending, b...), started || !b[0].isComment()
		}
	}
	flush()
	return out
}

// nativeLine names the Java file, which the name of an .edc file need not tell.
func (p *preprocessor) nativeLine(file *source.File, b block, rest Text) line {
	n := parseNative(b, rest, file.Path)
	path, err := filepath.Rel(filepath.Dir(p.main), n.path)
	if err != nil {
		path = n.path
	}
	text := strings.TrimLeft(fmt.Sprintf("%s %s(%d) from %s", n.id, n.name, n.arguments, filepath.ToSlash(path)), " ")
	return line{madeAt("native "+text, b[0].origin()), b[0].level}
}

func resolve(path, from string) string {
	if path = filepath.FromSlash(strings.ReplaceAll(strings.Trim(path, `"'`), `\`, "/")); filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(filepath.Dir(from), path)
}

// importFile returns the macros and natives of a file that has not been read yet,
// and adds its replace statements to the importer's.
func (p *preprocessor) importFile(importer *source.File, b block, name Text) (definitions []line) {
	noBody(b)
	path := resolve(name.s, importer.Path)
	if !IsFile(path) {
		failf(b[0].Text, "import takes the name of a file that ends in %s or %s", SourceExtension, CompiledExtension)
	}
	var lines []line
	if _, read := p.rules[path]; !read {
		data, err := p.config.ReadFile(path)
		if err != nil {
			failf(name, "cannot read %s: %s", path, source.Reason(err))
		}
		p.made(name, len(data), 0)
		p.descend(name)
		lines = p.file(source.Decode(path, data))
		p.depth--
	}
	key := filepath.Clean(importer.Path)
	for _, rule := range p.rules[path] {
		if !slices.Contains(p.rules[key], rule) {
			p.rules[key] = append(p.rules[key], rule)
		}
	}
	for len(lines) > 0 {
		var found block
		found, lines = cutBlock(lines)
		keyword, rest := found.keyword()
		if _, rest = cutID(rest); keyword == "native" || keyword == "define" && variableName(rest.s) == "" {
			for _, l := range found {
				definitions = append(definitions, line{l.Text, max(0, l.level-found[0].level) + b[0].level})
			}
		}
	}
	return definitions
}

// replaceAll makes one pass, so it always ends.
func (in *Interpreter) replaceAll(t Text, rule *macro) Text {
	var b builder
	done := 0
	in.checkMatch(rule, rule.pattern.Each(in.subject(t), in.config.Steps, func(found *regex.Match) error {
		start, end := found.Span(0)
		b.add(t.slice(done, start), nil)
		in.splice(&b, in.instantiate(rule, found, t))
		done = end
		return nil
	}))
	if done == 0 && b.s.Len() == 0 {
		return t
	}
	b.add(t.slice(done, len(t.s)), nil)
	in.spend(t, b.s.Len()/4+4*len(b.runs))
	return b.text()
}
