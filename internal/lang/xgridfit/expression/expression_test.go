package expression_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/lang/xgridfit/expression"
)

func resolve(name string) expression.Symbol {
	return map[string]expression.Symbol{
		"top":  {Kind: expression.ConstantName, Value: 3},
		"stem": {Kind: expression.ControlName, Value: 2},
		"v":    {Kind: expression.GlobalName, Value: 25},
	}[name]
}

// machine has 1.5 in every variable and 81 in every control value.
type machine struct{}

func (machine) Name(string) (int32, error)        { return 96, nil }
func (machine) ControlValue(int32) (int32, error) { return 81, nil }
func (machine) RoundState() expression.RoundState { return expression.ToGrid }

func value(text string) (int32, error) {
	n, err := expression.Parse(text)
	if err == nil {
		n, err = expression.FoldValue(n, resolve)
	}
	if err != nil {
		return 0, err
	}
	return expression.Evaluate(n, machine{})
}

func TestValues(t *testing.T) {
	for text, want := range map[string]int32{
		"2": 2, "2.": 128, "2p": 128, ".5": 32, "1.2": 77, "-0.0078125": 0, "-1v": -16384, "((7))": 7,
		"10 - 3 - 2": 9, "2 * 3 + 4": 0, "8.0 / 4.0 / 2.0": 256, "0 and 0 or 1": 0, "1 < 2 = 1": 0,
		"-3 * 0.5": -2, "-2.0 / 3.0": -42, "negative v + 1": -95, "top \t+\n1": 4, "30000 + 30000": 60000,
		"round(-1.5)": -128, "floor -0.1": -64, "ceiling 2.0": 128, "odd 3": 0, "odd 2.5": 1, "even v": 1,
		"stem": 81, "stem + 1": 3, "round(stem)": 0, "stem * 2.0": 162, "2.0 * (stem)": 162, "index(v)": 25,
		"nan(v)": 1, "nan(2 * 3)": 1, "nan(nowhere)": 1, "nan stem": 0, "0 and nowhere": 0, "up-to-grid": 4,
	} {
		if got, err := value(text); got != want || err != nil {
			t.Errorf("%s = %d (error: %v), want %d", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"top+2": "add spaces", "top +2": "add spaces", "top+ 2": "add spaces", "top-2": "add spaces", "(1)+(2)": "add spaces",
		"": "expected a value", "1 +": "expected a value", "round": "expected a value", "1 round 2": "expected an operator",
		"(1 + 2": "not closed", "1)": "closes nothing", "1 == 1": `write "="`, "+5": "plus sign", "-v": "negative(v)",
		"1.5v": "-1v to 1v", "32768": "16 bits", "600.0": "16 bits", "1e2": "neither", "nowhere": "unknown name",
		"−2": "write a hyphen", "1 – 2": "write a hyphen",
		"index(top)": "index takes", "1 / 0": "by zero", "coord 1": "while a glyph", "500.0 * 500.0 * 500.0": "32 bits",
		strings.Repeat("(", 200): "deep", strings.Repeat("1", 5000): "at most",
	} {
		if _, err := value(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: the error is %v, want %q", text, err, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]int{
		"10 - 3 - 2": 1, "v - 1 + 2": 1, "v * 2.0 + 1": 1, "v and v or v": 1, "v - v * v + v": 1, "v < v < v": 1,
		"10 - (3 - 2)": 0, "10 - 3 - 0": 0, "v + 1 - 2": 0, "v - v * 2.0": 0, "v or v and v": 0, "v and v and v": 0,
		"v / 2": 1, "2 * stem": 1, "round(2 * 3)": 1, "3 * 0.5": 0, "v / 1": 0, "v * 128": 0, "v / 2.0": 0,
	} {
		n, err := expression.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := expression.Warnings(n, resolve); len(got) != want {
			t.Errorf("%s: the warnings are %v, want %d", text, got, want)
		}
	}
}

// FuzzExpression checks that any text ends in a value or in an error that lies inside it.
func FuzzExpression(f *testing.F) {
	f.Add("round(stem * 1.2) - 1 - v > 2p and not(1 -- 2)")
	f.Add("(top+2")
	f.Fuzz(func(t *testing.T, text string) {
		if n, err := expression.Parse(text); err == nil {
			expression.Warnings(n, resolve)
		}
		_, err := value(text)
		if fault, ok := errors.AsType[*expression.Error](err); err != nil && (!ok || fault.Start > fault.End || fault.End > len(text)) {
			t.Errorf("a misplaced error: %#v", err)
		}
	})
}

// Exact arithmetic would give -323.
func TestScaleLosesBitsAsFreeTypeDoes(t *testing.T) {
	if got := expression.Scale(-210, 24, 1000); got != -322 {
		t.Errorf("got %d", got)
	}
}
