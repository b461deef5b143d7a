package xgridfit

import (
	"encoding/binary"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/source"
	"github.com/fealty/fealty/internal/testfont"
)

const declarations = `<cv nm="zero" val="0"/><cv nm="stem" val="84"/><cn nm="top" val="3"/><var nm="v"/>`

func document(top, body string) string {
	return `<xgridfit xmlns:xi="http://www.w3.org/2001/XInclude">` + declarations + top +
		"\n" + `<gl pnm="a" init-graphics="no">` + body + `</gl></xgridfit>`
}

func parse(t *testing.T, text string) (*Program, *strings.Builder) {
	t.Helper()
	f, err := font.Parse(testfont.Font{Glyphs: []string{"a"}}.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{
		"loop.xml": `<xi:include href="loop.xml"/>`,
		"part.xml": `<xgridfit><cn xml:id="k" nm="k" val="7"/><cn nm="k" val="8"/></xgridfit>`,
	}
	messages := &strings.Builder{}
	return Parse(source.Decode("main.xgf", []byte(text)).Whole(), Config{
		Font: f,
		ReadFile: func(path string) ([]byte, error) {
			if text, ok := files[path]; ok {
				return []byte(text), nil
			}
			return nil, fs.ErrNotExist
		},
		Report: func(at source.Excerpt, _ bool, message string) {
			fmt.Fprintf(messages, "%d: %s\n", at.File.Place(at.Start).Line, message)
		},
	}), messages
}

func listing(code []instruction) string {
	var words []string
	for _, in := range code {
		if in.code == opPUSHW {
			words = append(words, fmt.Sprint(in.value))
		} else if op := in.code.operation(); op.bits > 0 {
			words = append(words, fmt.Sprintf("%s[%0*b]", op.name, op.bits, in.code-op.code))
		} else {
			words = append(words, op.name)
		}
	}
	return strings.Join(words, " ")
}

func TestInstructions(t *testing.T) {
	for _, test := range []struct{ top, body, want string }{
		{"", `<formula result-to="v"><add value1="stem" value2="1p"/><subtract minuend="2"/></formula>`, "1 RCVT 64 ADD 2 SWAP SUB 24 SWAP WS"},
		{"", `<round val="stem"/>`, "1 RCVT ROUND[00] 1 SWAP WCVTP"},
		{"", `<mv di="stem" p="top"><sh p="1 2"/><mv p="0"/></mv>`, "3 1 MIAP[1] 1 2 2 SLOOP SHP[1] 0 MDRP[01100]"},
		{"", `<al r="2"><range p="3 1"/></al>`, "2 SRP0 1 3 2 SLOOP ALIGNRP"},
		{"", `<delta><pt n="1"/><delta-set size="19" distance="4"/></delta>`, "59 1 1 DELTAP2"},
		{"", `<pm nm="offset" val="2"/><mv p="1"/><push>point(1) coord(1)</push>`, "3 MDAP[1] 3 1 GC[0]"},
		{"", `<push>(32767 + 2)</push>`, "128 16384 MUL 1 ADD"},
		{`<mo nm="m"><pm nm="top"/><push>top</push></mo>`, `<callm nm="m">top: top + 1</callm>`, "4"},
		{`<xi:include href="part.xml" xpointer="k"/>`, `<push>k</push>`, "7"},
	} {
		p, messages := parse(t, document(test.top, test.body))
		c := p.compiler
		r := c.compile(c.root, func() { c.inline(c.glyphs["a"], c.root, c.globals) })
		if got := listing(r.code); got != test.want || messages.Len() > 0 {
			t.Errorf("%s:\ngot  %s\nwant %s\n%s", test.body, got, test.want, messages)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, test := range []struct{ top, body, want string }{
		{"", `<diagonal-stem/>`, "2: the element <diagonal-stem> is not supported"},
		{"", `<mv p="1" speed="2"/>`, "2: the attribute speed of <move>"},
		{"", `<formula result-to="v"><add value1="1"/></formula>`, "2: the stack is empty"},
		{"", `<set-equal target="top" source="1"/>`, `cannot write to "top"`},
		{"", `<mv p="1">`, "2: malformed XML"},
		{"", `<command nm="IF"/>`, "has no EIF"},
		{"", strings.Repeat("<else>", 300), "nested more than"},
		{`<mo nm="m"><callm nm="m"/></mo>`, `<callm nm="m"/>`, "1: the macro m calls itself"},
		{`<fn nm="f"><callf nm="f"/></fn>`, "", "1: the function f calls itself"},
		{`<cn nm="k" val="k + k"/>`, `<push>k</push>`, "refer to itself"},
		{`<xi:include href="loop.xml"/>`, "", "loop.xml includes itself"},
	} {
		p, messages := parse(t, document(test.top, test.body))
		if p.Tables() != nil || !strings.Contains(messages.String(), test.want) {
			t.Errorf("%s%s: got %q, want %q", test.top, test.body, messages, test.want)
		}
	}
}

func TestStackLimitCountsNestedCalls(t *testing.T) {
	ten := `<push>0 0 0 0 0 0 0 0 0 0</push>`
	p, messages := parse(t, document(`<fn nm="f">`+ten+`<callf nm="g"/></fn><fn nm="g">`+ten+`</fn>`, ten+`<callf nm="f"/>`))
	if maxp := p.Tables()["maxp"]; maxp == nil || binary.BigEndian.Uint16(maxp[24:]) != 30 {
		t.Errorf("maxp is %v\n%s", maxp, messages)
	}
}

func TestEvaluateFollowsPrep(t *testing.T) {
	p, _ := parse(t, document(`<prep><if test="pixels-per-em &lt; 20"><round val="stem"/>
		<else><setcv nm="stem" val="500"/></else></if></prep>`, ""))
	for _, text := range []string{"coord(1)", "v", "nowhere"} {
		if _, _, err := p.Evaluate(text, 12); err == nil {
			t.Errorf("%s has a value", text)
		}
	}
	for ppem, want := range map[int]int32{15: 67, 24: 771} {
		if got, _, err := p.Evaluate("control-value(stem) + top", ppem); got != want || err != nil {
			t.Errorf("at %d: got %d, %v, want %d", ppem, got, err, want)
		}
	}
}

func FuzzProgram(f *testing.F) {
	f.Add(document(`<prep><round val="stem"/></prep><fn nm="f"><pm nm="p"/><mv p="p" round="no"/></fn>`,
		`<callf nm="f">p: 1</callf><push>1 2</push><command nm="MIRP"/><ip r="0 1"><range p="0 3"/></ip>`))
	f.Fuzz(func(t *testing.T, text string) {
		p, messages := parse(t, text)
		if p.Tables() == nil && messages.Len() == 0 {
			t.Error("refused without a message")
		}
		_, _, _ = p.Evaluate("stem", 12)
	})
}
