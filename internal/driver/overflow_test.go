package driver_test

// The overflow tests generate feature code that must be split, together with what
// its rules mean for some runs of glyphs, and then shape those runs.

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/font"
	"github.com/fealty/fealty/internal/shape"
	"github.com/fealty/fealty/internal/testfont"
)

const probesPerSample = 60

// sample is generated feature code, for a font whose glyphs are g1, g2 and so on.
type sample struct {
	*rand.Rand
	code   strings.Builder
	glyphs int // the highest that is named
	probes []probe
	// ranges gives the glyphs consecutive IDs. Otherwise they take every other ID, since
	// the shaper loses some glyphs of a lookup whose coverages hold many short ranges.
	ranges bool
}

type probe struct {
	options string
	glyphs  []string
	want    shape.Run // without clusters
}

func generateSample(generate func(*sample, int), size int, seed uint64) *sample {
	s := &sample{Rand: rand.New(rand.NewPCG(seed, 0))}
	generate(s, size)
	return s
}

func (s *sample) line(format string, args ...any) { fmt.Fprintf(&s.code, format+"\n", args...) }
func (s *sample) open()                           { s.line("feature test {") }
func (s *sample) close()                          { s.line("} test;") }

func (s *sample) names(glyphs ...int) string {
	names := make([]string, len(glyphs))
	for i, g := range glyphs {
		s.glyphs, names[i] = max(s.glyphs, g), fmt.Sprint("g", g)
	}
	return strings.Join(names, " ")
}

// glyph returns one of the first n glyphs.
func (s *sample) glyph(n int) int { return 1 + s.IntN(n) }

// subset returns count of the first n glyphs, sorted.
func (s *sample) subset(count, n int) []int {
	taken := map[int]bool{}
	var glyphs []int
	for len(glyphs) < count {
		if g := s.glyph(n); !taken[g] {
			taken[g], glyphs = true, append(glyphs, g)
		}
	}
	slices.Sort(glyphs)
	return glyphs
}

func (s *sample) oneOf(glyphs []int) int { return glyphs[s.IntN(len(glyphs))] }

// plain returns glyphs as they are shaped when nothing positions them.
func (s *sample) plain(glyphs ...int) shape.Run {
	run := make(shape.Run, len(glyphs))
	for i, g := range glyphs {
		run[i] = shape.Glyph{Name: s.names(g), XAdvance: testfont.DefaultAdvance}
	}
	return run
}

func (s *sample) expect(options string, glyphs []int, want shape.Run) {
	s.probes = append(s.probes, probe{options, strings.Fields(s.names(glyphs...)), want})
}

func (s *sample) job(limit int) driver.Job {
	f := testfont.Font{Axes: testfont.Standard().Axes}
	for g := range s.glyphs {
		f.Glyphs = append(f.Glyphs, fmt.Sprint("g", g+1))
		if !s.ranges && s.glyphs < 1<<15 {
			f.Glyphs = append(f.Glyphs, fmt.Sprint("unused", g))
		}
	}
	return driver.Job{
		Features:    driver.Input{Name: "generated.fea", Data: []byte(s.code.String())},
		Font:        driver.Input{Name: "generated.ttf", Data: f.Bytes()},
		OffsetLimit: limit,
	}
}

// check compiles and shapes the sample, and returns the font.
func (s *sample) check(t *testing.T, limit int) []byte {
	t.Helper()
	outcome := driver.Run(s.job(limit))
	compiled := outcome.Assemble()
	if compiled == nil {
		t.Fatalf("limit %d: %s", limit, errorTexts(outcome))
	}
	shaper, err := shape.New(compiled)
	if err != nil {
		t.Fatalf("limit %d: %v", limit, err)
	}
	for _, p := range s.probes {
		options, err := shape.ParseOptions(strings.Fields("+test " + p.options)...)
		if err != nil {
			t.Fatal(err)
		}
		got, err := shaper.Glyphs(p.glyphs, options)
		for i := range got {
			got[i].Cluster = 0
		}
		if err != nil || !slices.Equal(got, p.want) {
			t.Fatalf("limit %d: %v %s shaped as %v, want %v (error: %v)", limit, p.glyphs, p.options, got, p.want, err)
		}
	}
	return compiled
}

func errorTexts(outcome *driver.Outcome) string {
	var texts []string
	for _, d := range outcome.Log.Sorted(&outcome.Files) {
		if !d.Warning {
			_, text := describe(outcome, d)
			texts = append(texts, fmt.Sprintf("%s: %s", d.Code, text))
		}
	}
	return strings.Join(texts[:min(3, len(texts))], "\n")
}

// countPieces counts the subtables and extension lookups of GSUB and GPOS.
func countPieces(t *testing.T, compiled []byte) (subtables, extensions int) {
	f, err := font.Parse(compiled)
	if err != nil {
		t.Fatal(err)
	}
	for tag, extensionType := range map[string]int{"GSUB": 7, "GPOS": 9} {
		if data := f.Table(tag); data != nil {
			word := func(at int) int { return int(binary.BigEndian.Uint16(data[at:])) }
			list := word(8)
			for i := range word(list) {
				lookup := list + word(list+2+2*i)
				if subtables += word(lookup + 4); word(lookup) == extensionType {
					extensions++
				}
			}
		}
	}
	return subtables, extensions
}

type splitCase struct {
	name     string
	generate func(s *sample, size int)
	small    int // a size that overflows the low limits
	large    int // a size that overflows the real limit, or 0 if that is slow
}

func splitCases() []splitCase {
	return []splitCase{
		{"single", singleSubsts, 1500, 33000},
		{"multiple", multipleSubsts, 400, 8000},
		{"alternate", alternateSubsts, 400, 8000},
		{"ligatures", ligatures(40), 500, 9000},
		{"one ligature set", ligatures(1), 500, 9000},
		{"glyph contexts", contexts(glyphSets, "sub"), 200, 6000},
		{"class contexts", contexts(disjointSets, "sub"), 200, 6000},
		{"class contexts in GPOS", contexts(disjointSets, "pos"), 200, 0},
		{"huge coverages", hugeCoverages, 400, 14000},
		{"reverse with huge coverages", reverseRule(true), 500, 16000},
		{"reverse after a range", reverseRule(false), 1200, 33000},
		{"single positions", singlePositions, 400, 12000},
		{"glyph pairs", glyphPairs(30), 400, 12000},
		{"one pair set", glyphPairs(1), 400, 12000},
		{"class pairs", classPairs(false), 40, 220},
		{"class pairs with second values", classPairs(true), 24, 0},
		{"sparse class pairs", diagonalClassPairs, 200, 30000},
		{"one long row", longRow, 400, 12000},
		{"cursive", cursiveGlyphs, 110, 5000},
		{"marks on bases", attachments("base", 8), 100, 1500},
		{"marks on marks", attachments("mark", 8), 100, 0},
		{"marks on ligatures", attachments("ligature", 4), 60, 1500},
		{"one mark class", attachments("base", 1), 130, 7000},
		{"marks after a multiple substitution", marksAfterMultiple, 110, 0},
	}
}

func TestSplitsAtLowLimits(t *testing.T) {
	for _, c := range splitCases() {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			for seed, limit := range []int{900, 1001, 1200} {
				s := generateSample(c.generate, c.small, uint64(seed))
				whole, _ := countPieces(t, s.check(t, 0))
				if split, extensions := countPieces(t, s.check(t, limit)); split <= whole || extensions == 0 {
					t.Errorf("limit %d: %d subtables became %d, with %d extensions", limit, whole, split, extensions)
				}
			}
		})
	}
}

func TestSplitsAtRealLimit(t *testing.T) {
	for _, c := range splitCases() {
		if c.large == 0 {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			subtables, extensions := countPieces(t, generateSample(c.generate, c.large, 1).check(t, 0))
			if subtables < 2 || extensions == 0 {
				t.Errorf("%d subtables and %d extensions", subtables, extensions)
			}
		})
	}
}

// A subtable for each rule would be more than a lookup can list.
func TestOverlappingRulesShareSubtables(t *testing.T) {
	for name, sets := range map[string]setMaker{"sparse": sparseSets, "dense": denseSets, "mixed": mixedSets} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed, verb := range []string{"sub", "pos", "sub"} {
				s := generateSample(contexts(sets, verb), 700, uint64(seed))
				whole, _ := countPieces(t, s.check(t, 0))
				if shared, _ := countPieces(t, s.check(t, 3000)); shared >= whole {
					t.Errorf("%d subtables became %d", whole, shared)
				}
			}
		})
	}
	t.Run("a break after each rule", func(t *testing.T) {
		t.Parallel()
		s := generateSample(contexts(glyphSets, "pos"), 700, 1)
		code := strings.ReplaceAll(s.code.String(), ";\npos", "; subtable;\npos")
		s.code.Reset()
		s.code.WriteString(code)
		s.check(t, 3000)
	})
	t.Run("real limit", func(t *testing.T) {
		t.Parallel()
		generateSample(contexts(sparseSets, "pos"), 12000, 1).check(t, 0)
	})
}

// A lookup takes ten bytes of the 64 KB that the list of lookups reaches.
func TestManyLookups(t *testing.T) {
	t.Parallel()
	for limit, count := range map[int]int{1000: 92, 0: 6500} {
		if _, extensions := countPieces(t, generateSample(manyLookups, count, 1).check(t, limit)); extensions == 0 {
			t.Errorf("limit %d: no extensions", limit)
		}
	}
}
