package lex

// CutUnit reads the unit that starts text: u, d or n, with a plus or a minus on
// either side for one step. Its size is zero if there is none.
func CutUnit(text string) (unit byte, step int8, size int) {
	for ; size < len(text); size++ {
		switch c := text[size]; {
		case unit == 0 && (c == 'u' || c == 'd' || c == 'n'):
			unit = c
		case step == 0 && c == '+':
			step = 1
		case step == 0 && c == '-':
			step = -1
		case unit == 0:
			return 0, 0, 0
		default:
			return unit, step, size
		}
	}
	if unit == 0 {
		return 0, 0, 0
	}
	return unit, step, size
}
