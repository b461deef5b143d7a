package macro

import "strings"

// beforeTableValue reports whether the name before the run's last parenthesis is a
// field that may vary, or a tag in a statement of BASE. A list with one bare value
// has no sign that tells it from a call's parameters.
func (x *Expander) beforeTableValue() bool {
	name := x.Alphabet.Name(x.run[len(x.run)-2].Symbol())
	if first := x.Alphabet.Name(x.run[0].Keyword()); strings.HasPrefix(first, "HorizAxis.") || strings.HasPrefix(first, "VertAxis.") {
		return len(name) <= 4
	}
	switch name {
	case "CaretOffset", "CaretSlopeRise", "CaretSlopeRun", "VertTypoAscender", "VertTypoDescender", "VertTypoLineGap",
		"TypoAscender", "TypoDescender", "TypoLineGap", "winAscent", "winDescent", "XHeight", "CapHeight",
		"SubscriptXSize", "SubscriptYSize", "SubscriptXOffset", "SubscriptYOffset", "StrikeoutSize", "StrikeoutPosition",
		"SuperscriptXSize", "SuperscriptYSize", "SuperscriptXOffset", "SuperscriptYOffset":
		return true
	}
	return false
}
