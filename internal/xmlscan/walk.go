package xmlscan

import "strings"

// Root starts the first element, which must have the name.
func (s *Scanner) Root(name string) {
	if s.Child() != name {
		s.Failf("expected <%s>", name)
	}
}

// Child starts the next child of the open element, and returns its name. If there is
// none, it ends the open element and returns "".
func (s *Scanner) Child() string {
	kind := s.Next()
	for kind == Text {
		kind = s.Next()
	}
	if kind != StartTag {
		return ""
	}
	return s.Name
}

// Skip ends the open element.
func (s *Scanner) Skip() {
	for s.Child() != "" {
		s.Skip()
	}
}

// Content ends the open element, which may have no child, and returns its text.
func (s *Scanner) Content() string {
	var text strings.Builder
	kind := s.Next()
	for ; kind == Text; kind = s.Next() {
		text.WriteString(s.Text())
	}
	if kind == StartTag {
		s.Failf("unexpected <%.40s>", s.Name)
	}
	return text.String()
}
