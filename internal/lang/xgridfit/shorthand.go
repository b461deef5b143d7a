package xgridfit

import (
	"strings"
	"unicode"
)

func longElement(name string) string {
	return spellOut(name, " gl=glyph cn=constant cv=control-value pt=point mv=move sh=shift al=align ip=interpolate"+
		" iup=interpolate-untouched-points ref=reference setvs=set-vectors setcv=set-control-value prep=pre-program"+
		" fn=function mo=macro pm=param wpm=with-param pmset=param-set callf=call-function callm=call-macro"+
		" callg=call-glyph var=variable wcv=with-control-value ")
}

func longAttribute(name string) string {
	return spellOut(name, " nm=name val=value n=num pnm=ps-name di=distance col=color coord=coordinate ref-ptr=reference-ptr ")
}

func spellOut(name, pairs string) string {
	if _, rest, ok := strings.Cut(pairs, " "+name+"="); ok {
		return rest[:strings.IndexByte(rest, ' ')]
	}
	return name
}

// expand turns the attributes r and p, and "name: value" lists, into the elements they stand for.
func (p *Program) expand(e *element) {
	var added []*element
	points := func(list string) (made []*element) {
		for _, item := range splitList(list) {
			made = append(made, &element{name: "point", attributes: []attribute{{"num", item}}, at: e.at})
		}
		return made
	}
	if list, ok := e.lookup("r"); ok {
		added = append(added, &element{name: "reference", children: points(list), at: e.at})
	}
	added = append(added, points(e.get("p"))...)
	if e.text != "" && (strings.HasPrefix(e.name, "call-") || e.name == "param-set") {
		for pair := range strings.SplitSeq(strings.TrimSuffix(e.text, ","), ",") {
			name, value, _ := strings.Cut(pair, ":")
			name, value = strings.TrimSpace(name), strings.TrimSpace(value)
			if name == "" || value == "" {
				p.fail(e, "expected name: value, found %q", strings.TrimSpace(pair))
				continue
			}
			added = append(added, &element{name: "with-param", attributes: []attribute{{"name", name}, {"value", value}}, at: e.at})
		}
		e.text = ""
	}
	if added != nil {
		e.children = append(added, e.children...)
	}
}

// splitList cuts at the spaces that are outside parentheses.
func splitList(list string) []string {
	depth := 0
	return strings.FieldsFunc(list, func(r rune) bool {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		return depth <= 0 && unicode.IsSpace(r)
	})
}
