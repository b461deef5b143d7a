package regex

import (
	"errors"
	"runtime"
	"strings"
	"testing"
)

func TestRunaways(t *testing.T) {
	const (
		budget    = 5_000_000
		mostBytes = 3 * 32 * maxChoices
	)
	many := strings.Repeat
	for name, c := range map[string]struct{ pattern, subject, template string }{
		"nested repeats":    {`(a+)+b`, many("a", 100), ""},
		"overlapping":       {`(a|a)*b`, many("a", 100), ""},
		"quadratic":         {`a*b`, many("a", 1e6), ""},
		"lazy":              {`.*?.*?.*?b`, many("a", 1e4), ""},
		"huge count":        {`(){4000000000}`, "", ""},
		"nested counts":     {`(?:(?:(?:){9999}){9999}){9999}`, "", ""},
		"possessive counts": {`(?:(?:(?:){9999}+){9999}+){9999}+`, "", ""},
		"lookahead":         {`(?=(a*)*b)`, many("a", 100), ""},
		"lookbehind":        {`(?<=b.{99999})`, many("a", 1e6), ""},
		"back-reference":    {`(a*)\1*b`, many("a", 1e5), ""},
		"many groups":       {many("(b)?", 1e4), many("a", 1e5), ""},
		"long class":        {"(?i)[" + many("ö", 1e4) + "]", many("é", 1e6), ""},
		"long output":       {``, many("a", 1e5), many("b", 1e5)},
		"long template":     {`()`, many("a", 1e5), many(`\1`, 1e5)},
	} {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			re, steps := mustCompile(t, c.pattern), budget
			runtime.ReadMemStats(&before)
			_, err := re.ReplaceAll(c.subject, c.template, &steps)
			runtime.ReadMemStats(&after)
			if !errors.Is(err, ErrBudget) {
				t.Errorf("the error is %v", err)
			}
			if bytes := after.TotalAlloc - before.TotalAlloc; bytes > mostBytes {
				t.Errorf("it took %d MiB", bytes>>20)
			}
		})
	}
}

func TestMemoryIsBoundedWhateverTheBudget(t *testing.T) {
	re, steps := mustCompile(t, `(){4000000000}`), 1<<50
	if _, err := re.Find(&Subject{}, 0, &steps); !errors.Is(err, ErrBudget) {
		t.Errorf("the error is %v", err)
	}
	if size := cap(re.machine.stack); size > maxChoices {
		t.Errorf("the stack has room for %d choices", size)
	}
}
