package shapetest

// column is an expected glyph above an actual one. Either may be empty.
type column struct{ want, got string }

// maxAlignment bounds the table of align. Longer runs are compared in order.
const maxAlignment = 1 << 22

// align puts glyphs of the same name in one column, with the fewest edits.
func align(want, got []string) (columns []column) {
	var edits []int32 // between want[i:] and got[j:], at i*width+j
	width := len(got) + 1
	paired := func(i, j int) int32 {
		if glyphName(want[i]) == glyphName(got[j]) {
			return edits[(i+1)*width+j+1]
		}
		return edits[(i+1)*width+j+1] + 1
	}
	if len(want) < maxAlignment/width {
		edits = make([]int32, (len(want)+1)*width)
		for i := len(want); i >= 0; i-- {
			for j := len(got); j >= 0; j-- {
				if at := i*width + j; i == len(want) || j == len(got) {
					edits[at] = int32(len(want) - i + len(got) - j)
				} else {
					edits[at] = min(paired(i, j), edits[at+width]+1, edits[at+1]+1)
				}
			}
		}
	}
	for i, j := 0, 0; i < len(want) || j < len(got); {
		switch at := i*width + j; {
		case i < len(want) && j < len(got) && (edits == nil || edits[at] == paired(i, j)):
			columns = append(columns, column{want[i], got[j]})
			i, j = i+1, j+1
		case j == len(got) || i < len(want) && edits[at] == edits[at+width]+1:
			columns = append(columns, column{want: want[i]})
			i++
		default:
			columns = append(columns, column{got: got[j]})
			j++
		}
	}
	return columns
}
