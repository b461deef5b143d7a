package format

import (
	"testing"

	"github.com/fealty/fealty/internal/diag"
)

func TestGuard(t *testing.T) {
	before := scan("script a%b; # note\n", 1, &diag.List{}).pieces
	for text, sound := range map[string]bool{
		"script  a%b ;\n# note": true, "script a %b; # note": false, "script a%b;": false,
		"script a%c; # note": false, "script a%b; # note\n;": false,
	} {
		var log diag.List
		if guard(before, text, &log); log.Failed() == sound {
			t.Errorf("%q: refused is %v", text, sound)
		}
	}
}
