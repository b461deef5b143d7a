package main

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/fealty/fealty/internal/needs"
	"github.com/fealty/fealty/internal/testfont"
)

// habit is a way to save files: in a folder, with some replacements, in an encoding.
type habit struct {
	name, folder string
	replacements []string
	encode       func(string) string
}

func inUTF16(order binary.AppendByteOrder) func(string) string {
	return func(text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
}

func put(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

// run saves the files, and calls the command with @ standing for their folder.
func (h habit) run(t *testing.T, files []txtar.File, call string) (stdout []byte, stderr string, err error) {
	dir := filepath.Join(t.TempDir(), h.folder)
	replacer := strings.NewReplacer(append(h.replacements, "~", " ", "¦", "/")...)
	for _, file := range files {
		text := replacer.Replace(string(file.Data))
		if h.encode != nil {
			text = h.encode(text)
		}
		put(t, filepath.Join(dir, file.Name), []byte(text))
	}
	font := testfont.Standard()
	font.Axes = []testfont.Axis{{Tag: "wght", Min: 100, Default: 400, Max: 900}}
	put(t, filepath.Join(dir, "in.ttf"), font.Bytes())
	command := exec.Command("fealty")
	for word := range strings.FieldsSeq(call) {
		command.Args = append(command.Args, strings.Replace(word, "@", dir+string(filepath.Separator), 1))
	}
	var messages strings.Builder
	command.Stderr, command.Env = &messages, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	stdout, err = command.Output()
	return bytes.ReplaceAll(stdout, []byte(dir), nil), messages.String(), err
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/saved.txtar")
	if err != nil {
		t.Fatal(err)
	}
	const noBreak, allAtOnce = "no-break space", "all at once"
	habits := []habit{
		{name: "BOM", encode: func(text string) string { return "\uFEFF" + text }},
		{name: "UTF-16LE", replacements: []string{"\n", "\r\n"}, encode: inUTF16(binary.LittleEndian)},
		{name: "UTF-16BE", encode: inUTF16(binary.BigEndian)},
		{name: "CR", replacements: []string{"\n", "\r"}},
		{name: "CRLF", replacements: []string{"\n", "\r\n"}},
		{name: "no last line end", encode: strings.TrimSpace},
		{name: noBreak, replacements: []string{"~", "\u00a0"}},
		{name: "Latin-1 and Mac Roman", replacements: []string{"NOTE", "\xa9 caf\xe9 \x85 caf\x8e \xca\xd2"}},
		{name: "path", folder: "my fonts é 字"},
		{name: "backslash", replacements: []string{"¦n.fs", `\\n.fs`, "¦", `\`}},
		{name: allAtOnce, folder: "é 字", replacements: []string{"¦n.fs", `\\n.fs`, "¦", `\`, "\n", "\r", "NOTE", "caf\xe9"},
			encode: func(text string) string { return "\uFEFF" + strings.TrimSpace(text) }},
	}
	for _, input := range []struct {
		name, call, program string
		refuses             string // a habit that the language itself forbids
	}{
		{name: "fea fs edl aliases designspace", call: "compile @main.fea @in.ttf -o - --aliases @GlyphOrderAndAliasDB --designspace @a.designspace"},
		{name: "feax classes", call: "compile @main.feax @in.ttf -o - --classfile @classes.xml --ufo @F.ufo --allow-exec", program: "python3"},
		{name: "xgf", call: "hint @main.xgf @in.ttf -o -"},
		{name: "json", call: "test @tests.json @in.ttf"},
		{name: "ufo", call: "expand @F.ufo @F.ufo"},
		{name: "py", call: "compile @python.fea @in.ttf -o - --allow-exec", program: "python3", refuses: noBreak},
		{name: "java", call: "compile @java.fea @in.ttf -o - --allow-exec", program: "javac", refuses: noBreak},
	} {
		t.Run(input.name, func(t *testing.T) {
			if input.program == "javac" && testing.Short() {
				t.Skip("Java starts slowly")
			} else if input.program != "" {
				needs.Program(t, input.program)
			}
			want, messages, err := habit{}.run(t, archive.Files, input.call)
			if err != nil || len(want) == 0 {
				t.Fatalf("the clean files: %v\n%s", err, messages)
			}
			for _, h := range habits {
				if input.program == "javac" && h.name != allAtOnce {
					continue // Each run takes seconds.
				}
				t.Run(h.name, func(t *testing.T) {
					t.Parallel()
					got, messages, err := h.run(t, archive.Files, input.call)
					if h.name == input.refuses {
						if err == nil || !strings.Contains(strings.ToLower(messages), "00a0") {
							t.Errorf("no error names the cause: %v\n%s", err, messages)
						}
					} else if err != nil || !bytes.Equal(got, want) {
						t.Errorf("the result differs: %v\n%s", err, messages)
					}
				})
			}
		})
	}
}
