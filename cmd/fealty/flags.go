package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// usageError is a wrong call.
type usageError string

func (e usageError) Error() string { return string(e) }

// flagSet is a flag.FlagSet whose flags may stand anywhere among the operands.
type flagSet struct{ *flag.FlagSet }

func newFlagSet() flagSet {
	set := flag.NewFlagSet("", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.Usage = func() {}
	return flagSet{set}
}

// alias gives the flag name further names.
func (f flagSet) alias(name string, others ...string) {
	for _, other := range others {
		f.Var(f.Lookup(name).Value, other, "")
	}
}

// budget adds --budget.
func (f flagSet) budget(factor *int) {
	f.Func("budget", "", func(text string) (err error) {
		if *factor, err = strconv.Atoi(text); err != nil || *factor < 1 {
			return errors.New("give a whole number from 1 up")
		}
		return nil
	})
}

// output adds -o and --output.
func (f flagSet) output() *string {
	var output string
	f.Func("output", "", func(path string) error {
		if output = path; path == "" {
			return errors.New("the name is empty")
		}
		return nil
	})
	f.alias("output", "o")
	return &output
}

// parse sets the flags and returns the operands, which must be one for each name.
func (f flagSet) parse(arguments []string, names ...string) ([]string, error) {
	flags, operands := f.separate(arguments)
	switch err := f.Parse(flags); {
	case errors.Is(err, flag.ErrHelp):
		return nil, err
	case err != nil:
		return nil, usageError(err.Error())
	case len(operands) < len(names):
		return nil, usageError("missing " + strings.Join(names[len(operands):], " and "))
	case len(operands) > len(names):
		return nil, usageError(fmt.Sprintf("too many arguments: %q", operands))
	}
	return operands, nil
}

// separate parts the flags and their values from the operands.
func (f flagSet) separate(arguments []string) (flags, operands []string) {
	for len(arguments) > 0 {
		word := arguments[0]
		arguments = arguments[1:]
		if word == "--" {
			return flags, append(operands, arguments...)
		}
		if word == "-" || !strings.HasPrefix(word, "-") {
			operands = append(operands, word)
			continue
		}
		// As with C compilers, -D and -I may touch their values.
		if len(word) > 2 && (word[1] == 'D' || word[1] == 'I') && word[2] != '=' {
			word = word[:2] + "=" + word[2:]
		}
		flags = append(flags, word)
		known := f.Lookup(strings.TrimLeft(word, "-"))
		if known == nil || isSwitch(known.Value) || len(arguments) == 0 {
			continue
		}
		flags, arguments = append(flags, arguments[0]), arguments[1:]
		if list, ok := known.Value.(*choices); ok {
			for len(arguments) > 0 && slices.Contains(list.allowed, arguments[0]) {
				flags, arguments = append(flags, word, arguments[0]), arguments[1:]
			}
		}
	}
	return flags, operands
}

func isSwitch(value flag.Value) bool {
	s, ok := value.(interface{ IsBoolFlag() bool })
	return ok && s.IsBoolFlag()
}

// choices is a flag that takes all the following words that it allows.
type choices struct {
	allowed []string
	chosen  *[]string
}

func (c *choices) String() string { return "" }

func (c *choices) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("choose from %s", strings.Join(c.allowed, " "))
	}
	*c.chosen = append(*c.chosen, word)
	return nil
}
