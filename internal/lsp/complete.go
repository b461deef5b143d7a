package lsp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/lex"
)

// The protocol's kinds of completion.
const (
	functionItem = 3
	classItem    = 7
	featureItem  = 9
	glyphItem    = 12
	lookupItem   = 18
)

// maxItems is how many are sent at once. The editor asks again as the word grows.
const maxItems = 1000

const registeredFeatures = `aalt abvf abvm abvs afrc akhn apkn blwf blwm blws c2pc c2sc calt case ccmp cfar chws cjct
clig cpct cpsp cswh curs dist dlig dnom dtls expt falt fin2 fin3 fina flac frac fwid half haln halt hist hkna hlig
hngl hojo hwid init isol ital jalt jp04 jp78 jp83 jp90 kern lfbd liga ljmo lnum locl ltra ltrm mark med2 medi mgrk
mkmk mset nalt nlck nukt numr onum opbd ordn ornm palt pcap pkna pnum pref pres pstf psts pwid qwid rand rclt rkrf
rlig rphf rtbd rtla rtlm ruby rvrn salt sinf size smcp smpl ssty stch subs sups swsh titl tjmo tnam tnum trad twid
unic valt vapk vatu vchw vert vhal vjmo vkna vkrn vpal vrt2 vrtr zero`

func isNameByte(c byte) bool { return lex.IsGlyphName(string([]byte{'a', c})) }

// lastWord returns the name that text ends with, and its at sign if it has one.
func lastWord(text string) string {
	start := len(text)
	for start > 0 && isNameByte(text[start-1]) {
		start--
	}
	return text[len(strings.TrimSuffix(text[:start], "@")):]
}

func (r *request) complete() (any, error) {
	x, err := r.observe("")
	if err != nil {
		return nil, err
	}
	before := r.document.text[:r.offset]
	word := lastWord(before)
	before = before[:len(before)-len(word)]
	replaced := textRange{position{r.Position.Line, utf16Length(before[strings.LastIndexAny(before, "\r\n")+1:])}, r.Position}
	items, seen, incomplete := []object{}, map[string]bool{}, false
	offer := func(itemKind int, labels ...string) {
		for _, label := range labels {
			if !strings.HasPrefix(strings.TrimPrefix(label, `\`), word) || seen[label] {
				continue
			}
			if incomplete = len(items) == maxItems; incomplete {
				return
			}
			text := label
			if strings.HasSuffix(before, `\`) {
				text = strings.TrimPrefix(label, `\`)
			}
			items, seen[label] = append(items, object{"label": label, "kind": itemKind, "textEdit": textEdit{replaced, text}}), true
		}
	}
	switch keyword := lastWord(strings.TrimRight(before, " \t\r\n")); keyword {
	case "lookup":
		offer(lookupItem, x.defined(lookupKind)...)
	case "feature", "variation":
		offer(featureItem, slices.Concat(x.defined(featureKind), featureTags())...)
	default:
		offer(classItem, x.defined(classKind)...)
		offer(functionItem, x.Expander.FunctionNames()...)
		offer(glyphItem, x.glyphNames()...)
	}
	return object{"isIncomplete": incomplete, "items": items}, nil
}

func (x *index) defined(k kind) (names []string) {
	for _, m := range x.mentions {
		if m.defines && m.kind == k {
			names = append(names, m.String())
		}
	}
	return names
}

func (x *index) glyphNames() (names []string) {
	font := x.Compiler.Font
	for g := range font.NumGlyphs() {
		for _, name := range []string{font.Alias(uint16(g)).Development, font.GlyphName(uint16(g))} {
			if spelled, ok := lex.SpellGlyph(name); ok {
				names = append(names, spelled)
			}
		}
	}
	return names
}

func featureTags() []string {
	tags := strings.Fields(registeredFeatures)
	for n := 1; n <= 99; n++ {
		if tags = append(tags, fmt.Sprintf("cv%02d", n)); n <= 20 {
			tags = append(tags, fmt.Sprintf("ss%02d", n))
		}
	}
	slices.Sort(tags)
	return tags
}
