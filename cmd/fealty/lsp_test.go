package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fealty/fealty/internal/needs"
)

func lspSources() map[string]string {
	return map[string]string{
		"main.fea": `@LC = [a b];
define("small", "g") { sub $g by core.suffix($g, ".sc"); }
include(parts/é.fea);
feature smcp {
    for("g", @LC) { small($g) }
} smcp;
feature calt { sub c a' lookup ONE; lookup ONE; } calt;
`,
		"parts/é.fea": "lookup ONE { sub @LC by c; } ONE; # @LC\ntable name { nameid 9 \"😀\"; } name; @X = [@LC c];\n",
	}
}

func TestLSPMessages(t *testing.T) {
	const part = "parts/é.fea"
	e := startEditor(t, lspSources(), lspObject{"font": "font.ttf"})
	e.open(part)
	e.expect(e.messages(part), "[]")
	e.replace(part, "@LC c]", "@LC zz]")
	e.expect(e.messages(part), "range:1:46-1:48", "unknown-glyph", "uri:main.fea")
	e.replace(part, "zz", "c")
	e.expect(e.messages(part), "[]")
	e.open("main.fea")
	e.replace("main.fea", "@LC =", "@lc =")
	e.replace(part, "# @LC", "#")
	e.expect(e.messages(part), "the class @LC is not defined")
}

func TestLSPDropsStaleMessages(t *testing.T) {
	e := startEditor(t, map[string]string{"a.fea": strings.Repeat("@A = [a b c];\n", 50000) + "@B = [g0];"}, lspObject{"font": "font.ttf"})
	e.open("a.fea")
	first := e.version
	for i := range 5 {
		e.replace("a.fea", fmt.Sprint("g", i), fmt.Sprint("g", i+1))
	}
	for version := 0; version != e.version; {
		m := e.receive()
		version = m.Params.Version
		e.expect(e.brief(m.Params.Diagnostics), fmt.Sprintf("'g%d'", version-first))
	}
}

func TestLSPFindsTheFont(t *testing.T) {
	files := lspSources()
	files["many.fea"] = "feature liga {\n" + strings.Repeat("sub x y by z; pos x (wght=1:2 wght=3:4);\n", 1500) + "sub x by;\n} liga;"
	files["F.ufo/features.fea"], files["shared.fea"] = "include(shared.fea);", "@A = [alef bet];"
	files["F.ufo/metainfo.plist"] = "<plist><dict><key>formatVersion</key><integer>3</integer></dict></plist>"
	files["F.ufo/glyphs/contents.plist"] = "<plist><dict><key>alef</key><string>a.glif</string></dict></plist>"
	files["F.ufo/glyphs/a.glif"] = `<glyph name="alef" format="2"></glyph>`
	e := startEditor(t, files, nil)
	e.open("main.fea")
	e.expect(e.messages("main.fea"), "[]")
	e.open("many.fea")
	e.expect(e.messages("many.fea"), "[{range:1501:", "code:syntax", "!unknown-glyph")
	e.open("shared.fea")
	e.expect(e.messages("shared.fea"), "'bet'", "!'alef'")
	e.send(lspObject{"method": "workspace/didChangeConfiguration", "params": lspObject{"settings": lspObject{"fealty": lspObject{"font": "main.fea"}}}})
	e.replace("many.fea", "x y", "x w")
	e.expect(e.messages("many.fea"), "cannot use", "code:syntax")
}

func TestLSPQuestions(t *testing.T) {
	e := startEditor(t, lspSources(), lspObject{"font": "font.ttf"})
	e.open("main.fea")
	for _, c := range [][]string{
		{"hover", `"g", @L|C`, "@LC = [a b]"},
		{"hover", "f|or(", `sub a by a.sc;\nsub b by b.sc;`},
		{"hover", "sm|all($g)", "first of 2", "sub a by a.sc;", "!b.sc"},
		{"hover", "core.s|uffix", `\na.sc\n`, "!sub"},
		{"definition", `"g", @L|C`, "uri:main.fea,range:0:0-0:3"},
		{"definition", "sm|all($g)", "range:1:8-1:13"},
		{"definition", "lookup O|NE", "parts/%C3%A9.fea,range:0:7-0:10"},
		{"references", "@|LC", "0:0-0:3", "4:13-4:16", "0:17-0:20", "1:42-1:45"},
		{"completion", `"g", @|LC`, "label:@LC", "label:@X", "!label:a"},
		{"completion", "c a|'", "label:a.sc", "!label:b"},
		{"completion", "lookup |ONE", "label:ONE", "!label:a"},
		{"completion", "feature s|mcp", "label:ss01", "!label:small"},
		{"completion", "{ sm|all", "label:small"},
		{"completion", "core.|suffix", "label:core.union"},
		{"documentSymbol", "", "name:@LC", "name:small", "name:smcp,kind:2,range:3:0-5:7", "!ONE"},
		{"formatting", "", `feature calt {\n`},
	} {
		e.expect(e.ask(c[0], "main.fea", c[1], ""), c[2:]...)
	}
	e.expect(e.ask("rename", "main.fea", "@|LC", "@low"), "0:0-0:3,newText:@low", "4:13-4:16", "0:17-0:20", "1:42-1:45")
	e.expect(e.ask("rename", "main.fea", "lookup O|NE", "TWO"), "0:7-0:10", "0:29-0:32", "6:31-6:34", "6:43-6:46")
	e.expect(e.ask("rename", "main.fea", "sm|all($g)", "tiny"), "1:8-1:13", "4:20-4:25")
}

func TestLSPRefusesRenames(t *testing.T) {
	for _, c := range [][4]string{
		{"@A = [a]; @B = [b];", "@|A", "B", "in use"},
		{"@A = [a];", "@|A", "x y", "cannot be its name"},
		{"lookup L { sub a by b; } L;", "p |L", "sub", "cannot be its name"},
		{"@A = [a]; sub;", "@|A", "B", "may hide"},
		{`@A = [a]; define("f") { @C = @A; }`, "@|A", "B", "not compiled"},
		{`lookup L.x { sub a by b; } L.x; feature liga { lookup core.suffix(L, ".x"); } liga;`, "p |L.x", "M", "a macro makes"},
		{`define("f", "n") { lookup $n { sub $n by c; } $n; } f(a)`, "f(|a)", "b", "compile differently"},
		{"@A = core.glyphs();", "core|.", "f", "does not define"},
		{"@S = [a];", "@|S", "B", "also includes"},
	} {
		files := map[string]string{"a.fea": c[0]}
		if c[3] == "also includes" {
			files["one.fea"], files["two.fea"] = "include(a.fea); @T = @S;", "include(a.fea); @U = @S;"
		}
		e := startEditor(t, files, lspObject{"font": "font.ttf"})
		e.open("a.fea")
		e.expect(e.ask("rename", "a.fea", c[1], c[2]), c[3], "!newText")
	}
}

func TestLSPTrust(t *testing.T) {
	python := needs.Program(t, "python3")
	for _, flags := range [][]string{nil, {"--allow-exec"}} {
		files := map[string]string{"a.fea": `load("m.py", "m")`, "m.py": "open(__file__ + '.ran', 'w').close()\n"}
		e := startEditor(t, files, lspObject{"font": "font.ttf", "allowExec": true, "python": "missing"}, append(flags, "--python", python)...)
		e.open("a.fea")
		messages := e.messages("a.fea")
		if _, err := os.Stat(filepath.Join(e.dir, "m.py.ran")); (err == nil) != (flags != nil) {
			t.Errorf("with %v: %v, %s", flags, err, messages)
		}
	}
}

func TestLSPSurvivesBadMessages(t *testing.T) {
	e := startEditor(t, lspSources(), nil)
	for _, bad := range []string{"Content-Length: 2\r\n\r\n{]", "Content-Length: 2\r\n\r\n[]", "Content-Length: x\r\n\r\n{}"} {
		fmt.Fprint(e.in, bad)
		e.expect(e.response(), "-32700")
	}
	e.expect(e.call("nonsense", nil), "-32601")
	e.expect(e.call("textDocument/hover", lspObject{"position": "here"}), "-32602")
	e.expect(e.ask("hover", "main.fea", "", ""), "not open")
	e.open("main.fea")
	e.tell("didChange", "main.fea", "", lspObject{"range": lspObject{"start": lspObject{"line": 99}, "end": lspObject{"line": -1}}, "text": "}"})
	e.expect(e.messages("main.fea"), "closes no block")
}

// TestLSPInNeovim starts the server with the manual's own settings.
func TestLSPInNeovim(t *testing.T) {
	nvim, files := needs.Program(t, "nvim"), lspSources()
	manual, err := os.ReadFile("../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	script, err := os.ReadFile("testdata/neovim.lua")
	if err != nil {
		t.Fatal(err)
	}
	_, settings, _ := strings.Cut(string(manual), "```lua")
	files["init.lua"], _, _ = strings.Cut(settings, "```")
	files["test.lua"] = string(script)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, nvim, "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile test.lua", "-c", "cquit")
	command.Dir, command.Env = lspProject(t, files), os.Environ()
	for _, kind := range []string{"CACHE", "CONFIG", "DATA", "STATE"} {
		command.Env = append(command.Env, "XDG_"+kind+"_HOME="+command.Dir)
	}
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}
