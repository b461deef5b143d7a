package decompile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/layout"
)

// table prints GSUB or GPOS.
type table struct {
	*printer
	*layout.Table
	tag     string
	keyword string // of its rules
	systems []system
	uses    map[system]layout.LanguageSystem

	userOf  map[*layout.Lookup]string // the first feature with each lookup
	nameOf  map[*layout.Lookup]string // its latest definition
	open    map[*layout.Lookup]bool   // waiting for the lookups that it calls
	helpers int
	idle    string // a lookup that does nothing, once needed
	any     *layout.Set
}

// lookups keeps the order of those that features use, which is the order in which
// they run. One that is called before its turn is defined twice.
func (t *table) lookups() {
	use := func(tag string, indices []uint16) {
		for _, i := range indices {
			if t.userOf[t.Lookups[i]] == "" {
				t.userOf[t.Lookups[i]] = tag
			}
		}
	}
	for _, f := range t.Features {
		use(f.Tag, f.Lookups)
	}
	for _, v := range t.Variations {
		for _, s := range v.Substitutions {
			use(t.Features[s.Feature].Tag, s.Lookups)
		}
	}
	for _, l := range t.Lookups {
		if t.userOf[l] != "" || t.nameOf[l] == "" {
			t.define(l, t.name(l))
		}
	}
}

func (t *table) name(l *layout.Lookup) string {
	if tag := bare(t.userOf[l]); len(tag) == 4 && strings.Trim(tag, "abcdefghijklmnopqrstuvwxyz0123456789") == "" && isWritable(tag) {
		return fmt.Sprintf("%s_%d_%s", t.keyword, l.Index, tag)
	}
	return fmt.Sprintf("%s_%d", t.keyword, l.Index)
}

func (t *table) define(l *layout.Lookup, name string) {
	t.open[l] = true
	var rules []layout.Rule
	for _, s := range l.Subtables {
		for _, r := range s.Rules {
			if t.spend(len(r.Sets)); !slices.ContainsFunc(r.Sets, func(s layout.Set) bool { return len(t.pool.Members(s)) == 0 }) {
				r.Calls = t.defineCallees(l, t.orderedCalls(l, r))
				rules = append(rules, r)
			}
		}
	}
	t.nameOf[l], t.open[l] = name, false
	if l.Extension {
		t.linef("\nlookup %s useExtension {", name)
	} else {
		t.linef("\nlookup %s {", name)
	}
	t.flags(l.Flags)
	switch l.Kind {
	case layout.SingleSubst, layout.MultipleSubst, layout.AlternateSubst, layout.LigatureSubst:
		t.substitutions(l)
	case layout.SinglePos:
		t.adjustments(l)
	case layout.PairPos:
		t.pairs(l)
	case layout.CursivePos:
		t.cursive(l)
	case layout.MarkBasePos, layout.MarkLigPos, layout.MarkMarkPos:
		t.attachments(l)
	default:
		for i := range rules {
			t.rule(l.Kind, &rules[i])
		}
	}
	t.linef("} %s;", name)
}

// defineCallees returns the calls that can be written.
func (t *table) defineCallees(caller *layout.Lookup, calls []layout.Call) (kept []layout.Call) {
	for _, call := range calls {
		switch l := call.Lookup; {
		case l == caller:
		case t.open[l]:
			t.omit(fmt.Sprintf("the call that closes a circle of lookups through %s", t.name(l)))
			continue
		case t.nameOf[l] != "":
		case l.Index < 0:
			t.helpers++
			t.define(l, fmt.Sprintf("%s_step_%d", t.keyword, t.helpers))
		case t.userOf[l] != "":
			t.define(l, t.name(l)+"_called")
		default:
			t.define(l, t.name(l))
		}
		kept = append(kept, call)
	}
	return kept
}

// idleLookup names a lookup that keeps a record in the font which would otherwise be dropped as empty.
func (t *table) idleLookup() string {
	if t.idle == "" {
		t.idle = t.keyword + "_nothing"
		t.linef("\nlookup %s {\n    ignore %s %s';\n} %[1]s;", t.idle, t.keyword, t.glyph(0))
	}
	return t.idle
}

func (p *printer) flags(f layout.Flags) {
	const reserved = 0x00E0
	var words []string
	for bit, word := range []string{"RightToLeft", "IgnoreBaseGlyphs", "IgnoreLigatures", "IgnoreMarks"} {
		if f.Bits&(1<<bit) != 0 {
			words = append(words, word)
		}
	}
	if f.Bits&reserved != 0 {
		p.omit("a reserved lookup flag")
	}
	if class := uint8(f.Bits >> 8); class != 0 {
		if _, known := p.attachSets[class]; !known {
			p.attachSets[class] = p.glyphsOfClass(p.gdef.MarkAttachClasses, class)
		}
		words = append(words, "MarkAttachmentType", p.class(p.attachSets[class]))
	}
	if f.Bits&layout.UseMarkFilteringSet != 0 {
		set := p.pool.Set(nil)
		if int(f.MarkFilteringSet) < len(p.gdef.MarkGlyphSets) {
			set = p.gdef.MarkGlyphSets[f.MarkFilteringSet]
		}
		words = append(words, "UseMarkFilteringSet", p.class(set))
	}
	if words != nil {
		p.linef("    lookupflag %s;", strings.Join(words, " "))
	}
}

// substitutions leaves out what an earlier subtable hides, after which their order does not matter.
func (p *printer) substitutions(l *layout.Lookup) {
	var earlier layout.Prefixes
	for _, s := range l.Subtables {
		for _, subst := range s.Substs {
			switch from, to := p.pool.Glyphs(subst.From), p.pool.Glyphs(subst.To); {
			case !earlier.Add(from):
			case l.Kind == layout.AlternateSubst:
				p.linef("    sub %s from [%s];", p.sequence(from), p.sequence(to))
			case len(to) == 0:
				p.linef("    sub %s by NULL;", p.sequence(from))
			default:
				p.linef("    sub %s by %s;", p.sequence(from), p.sequence(to))
			}
		}
	}
}
