package layout

import (
	"fmt"
	"testing"
)

func TestHintingTakesTheNarrowestFormat(t *testing.T) {
	for want, pixels := range map[string][]int8{
		"000b000f00015540":     {1, 1, 1, 1, 1},
		"000b00130001b0004000": {-2, -1, 0, 0, 0, 0, 0, 0, 1},
		"000b000b00022000":     {2},
		"000b000f0002123f8000": {1, 2, 3, -1, -8},
		"000b000b0003f700":     {-9},
		"000b000d000308807f00": {8, -128, 127},
	} {
		p := NewPool(1)
		if got := fmt.Sprintf("%x", p.HintingTable(p.Hinting(11, pixels))); got != want {
			t.Errorf("%v became %s, want %s", pixels, got, want)
		}
	}
}
