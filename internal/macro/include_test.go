package macro_test

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/macro"
	"github.com/fealty/fealty/internal/source"
)

// expand reads a source to its end, and returns the messages.
func expand(path, text string, read func(path string) ([]byte, error)) []*diag.Diagnostic {
	config := macro.Config{Files: &source.Set{}, Alphabet: lex.NewAlphabet(), Log: &diag.List{}, IncludeDirs: []string{"extra"}, ReadFile: read}
	x := macro.New(source.Decode(path, []byte(text)), config)
	for run := x.Run(); run[len(run)-1].Kind != lex.EOF; {
		run = x.Run()
	}
	return config.Log.Sorted(config.Files)
}

func TestSearchOrder(t *testing.T) {
	var tried []string
	expand(filepath.FromSlash("src/Font.ufo/features.fea"), `include(parts\outer.fea);`, func(path string) ([]byte, error) {
		if tried = append(tried, filepath.ToSlash(path)); len(tried) == 1 {
			return []byte("include(kern (copy).fea);"), nil
		}
		return nil, fs.ErrNotExist
	})
	want := []string{"src/parts/outer.fea", "src/kern (copy).fea", "src/Font.ufo/kern (copy).fea", "src/parts/kern (copy).fea", "extra/kern (copy).fea"}
	if !slices.Equal(tried, want) {
		t.Errorf("tried %q, want %q", tried, want)
	}
}

func TestIncludeLimits(t *testing.T) {
	for _, test := range []struct {
		depth, copies int
		want          string
	}{{50, 1, ""}, {51, 1, "nested more than 50"}, {40, 2, "files are included"}} {
		messages := expand("main.fea", "include(1)", func(path string) ([]byte, error) {
			n, err := strconv.Atoi(path)
			if n == test.depth {
				return nil, nil
			}
			return []byte(strings.Repeat("include("+strconv.Itoa(n+1)+");", test.copies)), err
		})
		if test.want == "" && len(messages) == 0 {
			continue
		}
		if len(messages) != 1 || test.want == "" || !strings.Contains(messages[0].Message, test.want) || messages[0].Span.Pos == 0 {
			t.Errorf("%+v: got %+v", test, messages)
		}
	}
}
