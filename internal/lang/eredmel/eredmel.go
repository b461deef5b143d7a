// Package eredmel runs Eredmel, a language of pattern macros. It knows no feature
// code: a host can only ask that lines which match nothing be passed on.
package eredmel

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fealty/fealty/internal/lang/regex"
	"github.com/fealty/fealty/internal/source"
)

// The extensions of a source file and of its preprocessed form.
const (
	SourceExtension   = ".edl"
	CompiledExtension = ".edc"
)

// IsFile reports whether a path names Eredmel.
func IsFile(path string) bool {
	return source.HasExtension(path, SourceExtension, CompiledExtension)
}

func isCompiled(path string) bool { return source.HasExtension(path, CompiledExtension) }

// Native is a function of strings.
type Native func(args []string) (string, error)

// Config is all that an Interpreter can reach.
type Config struct {
	ReadFile func(path string) ([]byte, error)
	// LoadNative finds a method in a Java file.
	LoadNative func(path, name string, arguments int) (Native, error)
	Output     io.Writer
	Steps      *int
	// Hosted says that the text is another language's. Lines that match nothing are
	// then passed on, the quote is ", and # starts a comment.
	Hosted bool
}

// Interpreter holds the definitions of one run.
type Interpreter struct {
	config     Config
	macros     []*macro // the newest last
	variables  map[string]Text
	natives    map[string]map[int]Native // by name and number of arguments
	ids        map[string]definition
	idOfKey    map[string]string
	rules      []*macro // the replace statements that apply to sentences
	patterns   map[string]*regex.Regexp
	depth      int
	expansions int // of macros, that are under way
	doBlocks   int
	breaking   bool // a break is on its way to its do
}

// Error is a fault in a program.
type Error struct {
	Message string
	Place   source.Excerpt
	// Uses are the texts whose macros led there, innermost first.
	Uses []source.Excerpt
	// Cause is a native's error, or ErrBudget or ErrDepth.
	Cause error
}

func (e *Error) Error() string { return e.Message }

func (e *Error) Unwrap() error { return e.Cause }

// The limits.
var (
	ErrBudget = errors.New("the macros take more steps than their budget allows")
	ErrDepth  = errors.New("macros are nested more than 1000 deep")
)

const maxDepth = 1000

// New returns an interpreter without definitions.
func New(config Config) *Interpreter {
	return &Interpreter{
		config:    config,
		variables: map[string]Text{}, natives: map[string]map[int]Native{},
		ids: map[string]definition{}, idOfKey: map[string]string{}, patterns: map[string]*regex.Regexp{},
	}
}

func fail(at Text, cause error) {
	o := at.origin()
	panic(&Error{cause.Error(), o.place, o.uses(), cause})
}

func failf(at Text, format string, args ...any) { fail(at, fmt.Errorf(format, args...)) }

// guard returns the error that body fails with.
func (in *Interpreter) guard(body func()) (err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			err, in.depth, in.expansions, in.doBlocks = fault, 0, 0, 0
		default:
			panic(fault)
		}
	}()
	body()
	return nil
}

func (in *Interpreter) spend(at Text, steps int) {
	if *in.config.Steps -= steps; *in.config.Steps < 0 {
		fail(at, ErrBudget)
	}
}

// made charges for a new text, so that the steps bound memory too.
func (in *Interpreter) made(at Text, bytes, runs int) { in.spend(at, 60+4*bytes+60*runs) }

// splice charges for each line that it adds, which costs far more than its bytes.
func (in *Interpreter) splice(b *builder, t Text) {
	if lines := strings.Count(t.s, "\n"); lines > 0 {
		const runsPerLine = 16
		in.made(t, lines*len(b.indentation()), lines*runsPerLine)
	}
	b.splice(t)
}

// Preprocess returns a program's .edc form.
func (in *Interpreter) Preprocess(file *source.File) (compiled string, err error) {
	err = in.guard(func() {
		lines, _ := in.preprocess(file)
		if compiled = joinLines(lines, 0).s; compiled != "" {
			compiled += "\n"
		}
	})
	return compiled, err
}

// Check finds the faults of a program's statements, and runs nothing.
func (in *Interpreter) Check(file *source.File) error {
	return in.guard(func() {
		lines, _ := in.preprocess(file)
		in.check(lines)
	})
}

// Run runs a program, and returns what it expands to.
func (in *Interpreter) Run(file *source.File) (result Text, err error) {
	err = in.guard(func() {
		lines, rules := in.preprocess(file)
		for _, rule := range rules {
			// Two files may import the same one, whose rules still make one pass.
			if in.spend(rule.at, len(in.rules)); !slices.ContainsFunc(in.rules, rule.sameStatement) {
				in.rules = append(in.rules, rule)
			}
		}
		result = joinLines(in.run(lines, context{strict: !in.config.Hosted, file: file.Path}), 0)
	})
	return result, err
}

// Offer expands a sentence of the host's, which stands at a place. It reports whether anything matched.
func (in *Interpreter) Offer(sentence string, at source.Excerpt) (result Text, matched bool, err error) {
	err = in.guard(func() {
		t := madeAt(sentence, origin{place: at})
		for _, rule := range in.rules {
			t = in.replaceAll(t, rule)
		}
		// A sentence is never run as a statement.
		whole := in.withVariables(t)
		if m, _ := in.firstMatch(in.subject(whole), len(whole.s)); m == nil && t.s == sentence && !in.hasNativeCall(whole) {
			return
		}
		var out []line
		for lines := splitLines(t); len(lines) > 0; {
			var b block
			if b, lines = cutBlock(lines); b[0].isComment() {
				out = append(out, b[0])
			} else {
				out = append(out, in.call(b, context{})...)
			}
		}
		result, matched = joinLines(out, 0), true
	})
	return result, matched, err
}
