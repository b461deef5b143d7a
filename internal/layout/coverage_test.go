package layout

import (
	"fmt"
	"testing"

	"github.com/fealty/fealty/internal/pack"
)

func TestCoverageTakesTheSmallerFormat(t *testing.T) {
	for want, glyphs := range map[string][]Glyph{
		"00010003000100020003":                       {1, 2, 3},
		"00020002" + "000100040000" + "fffcfffe0004": {1, 2, 3, 4, 0xFFFC, 0xFFFD, 0xFFFE},
	} {
		e := Encoder{OffsetLimit: pack.MaxOffset}.start()
		data, err := e.g.Pack(e.coverage(glyphs))
		if got := fmt.Sprintf("%x", data); got != want || len(data) != coverageSize(glyphs) {
			t.Errorf("%v became %s, want %s (error: %v)", glyphs, got, want, err)
		}
	}
}
