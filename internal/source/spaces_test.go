package source

import (
	"strings"
	"testing"
)

// In this text, ~ is a no-break space that goes, and _ is one that stays.
func TestOnlySpacesBetweenTokensChange(t *testing.T) {
	const text = `{"a_\"_":~"\\",~"_\`
	got := string(PlainJSON(strings.NewReplacer("~", noBreakSpace, "_", noBreakSpace).Replace(text)))
	if want := strings.NewReplacer("~", "  ", "_", noBreakSpace).Replace(text); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
