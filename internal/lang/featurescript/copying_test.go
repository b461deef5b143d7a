package featurescript

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The model copies deeply at every read. Its values are nil, int, []any and map[string]any.

func deepCopy(v any) any {
	switch v := v.(type) {
	case []any:
		copied := make([]any, len(v))
		for i := range v {
			copied[i] = deepCopy(v[i])
		}
		return copied
	case map[string]any:
		copied := map[string]any{}
		for key := range v {
			copied[key] = deepCopy(v[key])
		}
		return copied
	}
	return v
}

func show(v any) string {
	var parts []string
	ends := "[]"
	switch v := v.(type) {
	case []any:
		for _, element := range v {
			parts = append(parts, " "+show(element)+" ")
		}
	case map[string]any:
		ends = "{}"
		for _, key := range slices.Sorted(maps.Keys(v)) {
			parts = append(parts, " "+key+" : "+show(v[key])+" ")
		}
	default:
		return fmt.Sprint(v)
	}
	return ends[:1] + strings.Join(parts, ",") + ends[1:]
}

const modelPrelude = `
function same(x) { return x; }
function put(x, k, v) { x[k] = v; return x; }
function push(x, v) { return append(x, v); }
function fail(x, k) { x[k] = -1; throw x; }
function spoil(b, k) { b[][k] = -2; return k; }
function main() {
var a = [1, 2]; var b = { "p" : [3] }; var c = a; var d = []; const x = new box([4]); const y = x; var f = () => 0;
`

// model writes a random program, and works out what it prints as it goes.
type model struct {
	*rand.Rand
	roots    map[string]any
	captured any
}

// place is a variable, the box, or a part of one.
type place struct {
	text  string
	value any
	set   func(any)
}

func (m *model) place() place {
	name := []string{"a", "b", "c", "d", "x[]", "y[]"}[m.IntN(6)]
	root := strings.Replace(name, "y", "x", 1)
	p := place{name, m.roots[root], func(v any) { m.roots[root] = v }}
	for m.IntN(2) == 0 {
		if key, part, set := m.part(p.value); part != nil {
			p = place{p.text + "[" + key + "]", part, set}
		}
	}
	return p
}

// part picks a key that can be written to. If there is none, set is nil.
func (m *model) part(container any) (key string, value any, set func(any)) {
	switch c := container.(type) {
	case []any:
		if len(c) > 0 {
			i := m.IntN(len(c))
			return fmt.Sprint(i), c[i], func(v any) { c[i] = v }
		}
	case map[string]any:
		k := string(rune('p' + m.IntN(3)))
		return `"` + k + `"`, c[k], func(v any) { c[k] = v }
	}
	return "", nil, nil
}

func (m *model) expression(depth int, near place) (string, any) {
	if depth == 0 {
		if m.IntN(2) == 0 {
			near = m.place()
		}
		if len(show(near.value)) > 150 {
			return "[0]", []any{0}
		}
		return near.text, deepCopy(near.value)
	}
	text, v := m.expression(depth-1, near)
	other, w := m.expression(m.IntN(depth), near)
	if n := m.IntN(100); n < 40 {
		other, w = fmt.Sprint(n), n
	}
	array, isArray := v.([]any)
	second, bothArrays := w.([]any)
	key, _, set := m.part(v)
	switch choice := m.IntN(12); {
	case choice < 3 && isArray:
		return fmt.Sprintf("%s(%s, %s)", []string{"append", "append", "push"}[choice], text, other), append(array, w)
	case choice < 5 && isArray:
		n := m.IntN(len(array) + 3)
		for len(array) < n {
			array = append(array, deepCopy(w))
		}
		return fmt.Sprintf("resize(%s, %d, %s)", text, n, other), array[:n]
	case choice < 6 && isArray && bothArrays:
		return fmt.Sprintf("concatenateArrays(%s, %s)", text, other), append(array, second...)
	case choice < 8 && set != nil:
		set(w)
		return fmt.Sprintf("put(%s, %s, %s)", text, key, other), v
	case choice == 8:
		return fmt.Sprintf("[%s, %s]", text, other), []any{v, w}
	case choice == 9:
		return fmt.Sprintf(`mergeMaps({ "p" : %s }, { "q" : %s })`, text, other), map[string]any{"p": v, "q": w}
	case choice == 10:
		return "f()", deepCopy(m.captured)
	}
	return "same(" + text + ")", v
}

func (m *model) statement() string {
	p := m.place()
	text, v := m.expression(m.IntN(4), p)
	key, _, set := m.part(p.value)
	boxKey, boxPart, setInBox := m.part(m.roots["x[]"])
	switch choice := m.IntN(12); {
	case choice == 0:
		m.captured = v
		return fmt.Sprintf("{ const t = %s; f = () => t; }", text)
	case choice == 1 && set != nil:
		return fmt.Sprintf("try { %s = fail(%[1]s, %s); }", p.text, key)
	case choice == 2 && set != nil:
		set(v)
		return fmt.Sprintf("%s[%s] = %s;", p.text, key, text)
	case choice == 3 && boxPart != nil:
		old := deepCopy(boxPart)
		setInBox(-2)
		m.roots["d"] = old
		return fmt.Sprintf("d = x[][spoil(y, %s)];", boxKey)
	}
	p.set(v)
	return fmt.Sprintf([]string{"%s = %s;", "%s = %s;", "try { %s = %s; }"}[m.IntN(3)], p.text, text)
}

func TestSharingCannotBeSeen(t *testing.T) {
	for seed := range uint64(600) {
		m := model{rand.New(rand.NewPCG(seed, 0)), map[string]any{
			"a": []any{1, 2}, "b": map[string]any{"p": []any{3}}, "c": []any{1, 2}, "d": []any{}, "x[]": []any{4},
		}, 0}
		program, want := modelPrelude, ""
		for range 40 {
			// Printing an array of them all would add holders, and so hide faults.
			program += m.statement() + "\nprint(a); print(b); print(c); print(d); print(x[]); println(f());\n"
			for _, name := range []string{"a", "b", "c", "d", "x[]"} {
				want += show(m.roots[name])
			}
			want += show(m.captured) + "\n"
		}
		if o := run("", program+"}", testSteps); o.fault != nil || o.output != want {
			t.Fatalf("seed %d: %v\n%s\nprints\n%s\nand not\n%s", seed, o.fault, program, o.output, want)
		}
	}
}
