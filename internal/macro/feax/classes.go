package feax

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

// classes holds glyph names, and the names of other classes after an at sign.
type classes map[string][]string

// generate makes the classes that stand before the main file.
func (d *dialect) generate() (err error) {
	if !slices.Contains([]string{"", "last", "first", "lastcomp", "firstcomp"}, d.options.LigatureMode) {
		return fmt.Errorf("--ligmode is last, first, lastcomp or firstcomp, not %q", d.options.LigatureMode)
	}
	if d.Host.UFO == nil {
		if d.options.ClassFile != "" || d.options.LigatureMode != "" {
			return errors.New("--classfile and --ligmode choose among the glyphs of the font's UFO; name it with --ufo")
		}
		return nil
	}
	if d.glyphs, err = d.readGlyphs(); err != nil {
		return err
	}
	all := classes{}
	for _, name := range slices.Sorted(maps.Keys(d.Host.UFO.Groups)) {
		members := slices.Clone(d.Host.UFO.Groups[name])
		all[strings.TrimLeft(name, "@")] = slices.DeleteFunc(members, func(g string) bool { return !d.usable(g) })
	}
	all.addByNames(d.glyphs, d.options.LigatureMode)
	if d.options.ClassFile != "" && !d.readClassFile(all) {
		return nil
	}
	order, err := all.order()
	if err != nil {
		return err
	}
	var text strings.Builder
	for _, name := range order {
		if lex.IsClassName(name) {
			fmt.Fprintf(&text, "@%s = %s;\n", name, d.spellList(all[name]))
		}
	}
	d.writeAnchorClasses(&text)
	d.generated = &source.File{Path: "<generated classes>", Text: text.String()}
	d.Read(d.generated.Whole(), source.Cause{})
	return nil
}

func (d *dialect) spellList(names []string) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = d.spell(name)
	}
	return "[" + strings.Join(words, " ") + "]"
}

// addByNames adds the classes for suffixes, ligatures and GDEF.
func (c classes) addByNames(glyphs *glyphSet, ligatureMode string) {
	listed := map[[2]string]bool{}
	for name, members := range c {
		for _, member := range members {
			listed[[2]string{name, member}] = true
		}
	}
	addPair := func(prefix, key, with, without string) {
		if name := prefix + "_" + key; glyphs.has(with) && glyphs.has(without) && !listed[[2]string{name, with}] {
			c[name], listed[[2]string{name, with}] = append(c[name], with), true
			c[prefix+"no_"+key] = append(c[prefix+"no_"+key], without)
		}
	}
	suffixInComponent := strings.HasSuffix(ligatureMode, "comp")
	for _, name := range glyphs.names {
		isLigature := ligatureMode != "" && strings.Contains(name, "_")
		for long := name; (!isLigature || !suffixInComponent) && strings.LastIndexByte(long, '.') > 0; {
			dot := strings.LastIndexByte(long, '.')
			addPair("c", long[dot+1:], long, long[:dot])
			long = long[:dot]
		}
		if last := strings.LastIndexByte(name, '_'); isLigature && (suffixInComponent || !strings.Contains(name[last:], ".")) {
			component, rest := name[last+1:], name[:last]
			if strings.HasPrefix(ligatureMode, "first") {
				component, rest, _ = strings.Cut(name, "_")
			}
			if glyphs.has(component) {
				addPair("clig", strings.ReplaceAll(component, ".", "_"), name, rest)
			}
		}
		kind := "GDEF_bases"
		if glyphs.isMark(name) {
			kind = "GDEF_marks"
		}
		c[kind] = append(c[kind], name)
	}
}

// order lists the classes by name, with cno_X beside c_X, and each after those that it holds.
func (c classes) order() (order []string, err error) {
	key := func(name string) string {
		if suffix, ok := strings.CutPrefix(name, "cno_"); ok {
			return "c_" + suffix
		}
		return name
	}
	finished := map[string]bool{} // false while its members are visited
	var visit func(name string)
	visit = func(name string) {
		if done, seen := finished[name]; seen {
			if !done {
				err = cmp.Or(err, fmt.Errorf("the class @%s of the class file holds itself, or a class that holds it", name))
			}
			return
		}
		finished[name] = false
		for _, member := range c[name] {
			if inner, isClass := strings.CutPrefix(member, "@"); isClass {
				visit(inner)
			}
		}
		finished[name], order = true, append(order, name)
	}
	for _, name := range slices.SortedFunc(maps.Keys(c), func(a, b string) int {
		return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(a, b))
	}) {
		visit(name)
	}
	return order, err
}

// writeAnchorClasses writes the mark classes, and the glyphs of the base classes, whose anchors it keeps.
func (d *dialect) writeAnchorClasses(text *strings.Builder) {
	type point struct{ x, y int32 }
	type class struct {
		points []point
		glyphs map[point][]string
	}
	var order []string
	found := map[string]*class{}
	for _, glyph := range d.glyphs.names {
		anchors := d.glyphs.byName[glyph].Anchors
		for i, a := range anchors {
			name := a.Name
			if !lex.IsClassName(name) || slices.ContainsFunc(anchors[i+1:], func(b ufo.Anchor) bool { return b.Name == name }) {
				continue
			}
			if name[0] != '_' && d.glyphs.isMark(glyph) {
				name += "_MarkBase"
			}
			if found[name] == nil {
				order, found[name] = append(order, name), &class{glyphs: map[point][]string{}}
			}
			c, p := found[name], point{truncate(a.X), truncate(a.Y)}
			if c.glyphs[p] == nil {
				c.points = append(c.points, p)
			}
			c.glyphs[p] = append(c.glyphs[p], glyph)
		}
	}
	for _, name := range order {
		c := found[name]
		if name[0] == '_' {
			for _, p := range c.points {
				fmt.Fprintf(text, "markClass %s <anchor %d %d> @%s;\n", d.spellList(c.glyphs[p]), p.x, p.y, name)
			}
			continue
		}
		var members []string
		base := d.anchoredClass(d.Alphabet.Intern(name))
		for _, p := range c.points {
			members = append(members, c.glyphs[p]...)
			base.add(c.glyphs[p], anchorOf(lex.Token{Kind: lex.Number, Value: p.x}, lex.Token{Kind: lex.Number, Value: p.y}))
		}
		fmt.Fprintf(text, "@%s = %s;\n", name, d.spellList(members))
	}
}

// truncate keeps a number that is too large out of range, for the compiler to report.
func truncate(value float64) int32 { return int32(max(math.MinInt32, min(value, math.MaxInt32))) }
