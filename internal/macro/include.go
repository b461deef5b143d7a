package macro

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/lex"
	"github.com/fealty/fealty/internal/source"
)

const (
	maxIncludeDepth = 50
	maxIncludes     = 1 << 18 // tiny files that include each other twice never reach the size limit
)

func (x *Expander) include(directive lex.Token) {
	name := x.Alphabet.Name(directive.Symbol())
	if x.included++; x.included > maxIncludes {
		x.Log.Fatalf(directive.Span, diag.Limit, "more than %d files are included", maxIncludes)
		return
	}
	if x.top().includes >= maxIncludeDepth {
		x.Log.Fatalf(directive.Span, diag.Limit, "includes are nested more than %d deep", maxIncludeDepth).
			Hintf("does %s include itself?", name)
		return
	}
	file := x.find(name, directive.Span)
	if file != nil {
		file = x.translate(file, directive.Span)
	}
	if file == nil {
		return
	}
	if f := x.push(file.Whole(), source.Cause{From: directive.Span}, x.top().locals); f != nil {
		f.includes++
	}
}

// find reads the first file that name can mean.
func (x *Expander) find(name string, at source.Span) *source.File {
	paths := x.candidates(name)
	for _, path := range paths {
		file, known := x.loaded[path]
		if !known {
			data, err := x.ReadFile(path)
			if err == nil {
				file = source.Decode(path, data)
			} else if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
				x.Log.Errorf(at, diag.Include, "cannot read %s: %s", path, source.Reason(err))
				return nil
			}
			x.loaded[path] = file
		}
		if file != nil {
			return file
		}
	}
	d := x.Log.Errorf(at, diag.Include, "cannot find the file %q", name).Hintf("looked for %s", strings.Join(paths, ", "))
	if strings.IndexAny(name, `"'`+source.CurlyQuotes) == 0 {
		d.Hintf("the path in include(…) takes no quotes, straight or curly")
	} else if cause := source.Lookalike(name); cause != "" {
		d.Hintf("%s", cause)
	}
	return nil
}

// candidates lists paths in the specification's order: beside the UFO,
// beside the main file, beside the including file. The caller's folders follow.
func (x *Expander) candidates(name string) []string {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return []string{name}
	}
	top, _ := filepath.Split(x.frames[0].path)
	parent, _ := filepath.Split(x.top().path)
	var dirs, paths []string
	if whole, err := filepath.Abs(top); err == nil && ufo.IsPath(whole) {
		dirs = append(dirs, filepath.Join(top, ".."))
	} else if x.Host != nil && x.Host.UFO != nil {
		dirs = append(dirs, filepath.Join(x.Host.UFO.Path, ".."))
	}
	for _, dir := range slices.Concat(dirs, []string{top, parent}, x.IncludeDirs) {
		if path := join(dir, name); !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// join leaves ".." for the system to resolve, since dir may be a symbolic link.
func join(dir, name string) string {
	if dir = filepath.FromSlash(dir); dir == "" || dir == "." {
		return name
	}
	return strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator) + name
}
