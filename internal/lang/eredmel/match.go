package eredmel

import (
	"errors"
	"slices"

	"github.com/fealty/fealty/internal/lang/regex"
)

func (in *Interpreter) subject(t Text) *regex.Subject {
	if in.config.Hosted {
		return &regex.Subject{Text: t.s, Quote: '"', Comments: true}
	}
	return &regex.Subject{Text: t.s}
}

func (in *Interpreter) checkMatch(m *macro, err error) {
	if err != nil {
		at := m.at.origin()
		panic(&Error{"this pattern takes more steps than the budget allows", at.place, at.uses(), ErrBudget})
	}
}

// wholeMatch returns the newest macro that matches all of the subject.
func (in *Interpreter) wholeMatch(s *regex.Subject) (*macro, *regex.Match) {
	for _, m := range slices.Backward(in.macros) {
		found, err := m.pattern.FullMatch(s, in.config.Steps)
		if in.checkMatch(m, err); found != nil {
			return m, found
		}
	}
	return nil, nil
}

// firstMatch returns the leftmost match that is not empty and starts before limit, by the newest macro that has it.
func (in *Interpreter) firstMatch(s *regex.Subject, limit int) (best *macro, match *regex.Match) {
	enough := errors.New("a match that is not empty")
	for _, m := range slices.Backward(in.macros) {
		err := m.pattern.Each(s, in.config.Steps, func(found *regex.Match) error {
			start, end := found.Span(0)
			if start < limit && start == end {
				return nil
			} else if start < limit {
				best, match, limit = m, found, start
			}
			return enough
		})
		if !errors.Is(err, enough) {
			in.checkMatch(m, err)
		}
	}
	return best, match
}
