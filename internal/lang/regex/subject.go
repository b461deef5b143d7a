package regex

// Subject is a text to match. Enregexes ask about its brackets and quotations,
// which one scan from its start finds.
type Subject struct {
	Text string
	// Quote opens and closes a quotation. Zero means the apostrophe.
	Quote byte
	// Comments says that from # to the end of a line, brackets and quotes do not count.
	Comments bool

	quoted   []bool // by position
	brackets [len(openers)][]level
}

const (
	openers = "([{<"
	closers = ")]}>"
)

// level numbers the pair of brackets that a position lies directly in.
type level int32

func (s *Subject) inQuotation(at int) bool {
	if s.quoted == nil {
		s.quoted = make([]bool, len(s.Text)+1)
		s.scan(func(i int, quoted, _ bool) { s.quoted[i+1] = quoted })
	}
	return s.quoted[at]
}

// balanced reports whether the depth at to equals that at from, and never falls below it between.
func (s *Subject) balanced(kind, from, to int) bool {
	if s.brackets[kind] == nil {
		levels, open, count := make([]level, len(s.Text)+1), []level{0}, level(0)
		s.scan(func(i int, _, counts bool) {
			switch c := s.Text[i]; {
			case counts && c == openers[kind]:
				count++
				open = append(open, count)
			case counts && c == closers[kind] && len(open) > 1:
				open = open[:len(open)-1]
			case counts && c == closers[kind]:
				count++
				open[0] = count
			}
			levels[i+1] = open[len(open)-1]
		})
		s.brackets[kind] = levels
	}
	return s.brackets[kind][from] == s.brackets[kind][to]
}

// scan tells of each byte whether the position after it is quoted, and whether it counts as a bracket.
func (s *Subject) scan(visit func(i int, quoted, counts bool)) {
	quote := s.Quote
	if quote == 0 {
		quote = '\''
	}
	var quoted, escaped, comment bool
	for i := range len(s.Text) {
		switch c := s.Text[i]; {
		case comment:
			comment = c != '\n'
		case escaped:
			escaped = false
		case c == quote:
			quoted = !quoted
		case quoted:
			escaped = c == '\\' && quote == '\''
		default:
			comment = s.Comments && c == '#'
		}
		visit(i, quoted, !quoted && !comment)
	}
}
