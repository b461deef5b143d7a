package source

import (
	"strings"
	"testing"
)

// In these texts, ~ is a no-break space that goes, and _ is one that stays.
func TestOnlySpacesBetweenTokensChange(t *testing.T) {
	for text, plain := range map[string]func(string) string{
		`<!-- '_ --><a~b="_>'"~c='_'>_"<![CDATA[<_]]></a~><x~y="_`: PlainXML,
		`{"a_\"_":~"\\",~"_\`: func(text string) string { return string(PlainJSON(text)) },
	} {
		got := plain(strings.NewReplacer("~", noBreakSpace, "_", noBreakSpace).Replace(text))
		if want := strings.NewReplacer("~", "  ", "_", noBreakSpace).Replace(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
