package tables

import (
	"math"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/syntax"
)

// integer returns n, or reports that it is out of range and returns low.
func (b *Blocks) integer(n syntax.Number, what string, low, high int) int {
	if n.Value < float64(low) || n.Value > float64(high) {
		b.log.Errorf(n.Span, diag.Range, "%s must be from %d to %d", what, low, high)
		return low
	}
	return int(n.Value)
}

func (b *Blocks) int16(n syntax.Number, what string) int16 {
	return int16(b.integer(n, what, math.MinInt16, math.MaxInt16))
}

func (b *Blocks) uint16(n syntax.Number, what string) uint16 {
	return uint16(b.integer(n, what, 0, math.MaxUint16))
}

// fixed returns n in 16.16 format, with halves rounded up as in fontTools.
func (b *Blocks) fixed(n syntax.Number, what string) (value int32, ok bool) {
	scaled := math.Floor(n.Value*(1<<16) + 0.5)
	if scaled < math.MinInt32 || scaled > math.MaxInt32 {
		b.log.Errorf(n.Span, diag.Range, "%s must be from -32768 to 32767.99998", what)
		return 0, false
	}
	return int32(scaled), true
}
