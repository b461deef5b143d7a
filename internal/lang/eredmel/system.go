package eredmel

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/source"
)

// systemArguments returns how many a system function takes, or -1 if there is none of the name.
func systemArguments(name string) int {
	switch name {
	case "print", "not":
		return 1
	case "eq", "lt", "plus", "minus", "times", "div":
		return 2
	}
	return -1
}

func (in *Interpreter) systemFunction(s signature) Native {
	if s.arguments != systemArguments(s.name) && s != (signature{"print", 0}) {
		return nil
	}
	return func(args []string) (string, error) {
		switch s.name {
		case "print":
			*in.config.Steps -= 1000
			_, _ = io.WriteString(in.config.Output, strings.Join(args, "")+"\n") // Printing is a help, not the job.
			return "", nil
		case "eq":
			return strconv.FormatBool(args[0] == args[1]), nil
		case "not":
			if args[0] != "true" && args[0] != "false" {
				return "", fmt.Errorf("expected true or false, found %.60q", args[0])
			}
			return strconv.FormatBool(args[0] == "false"), nil
		}
		return in.arithmetic(s.name, args)
	}
}

// arithmetic is exact at any size. Division rounds toward zero, as in Java.
func (in *Interpreter) arithmetic(name string, args []string) (string, error) {
	var n [2]big.Int
	for i := range n {
		if *in.config.Steps -= len(args[i]) * len(args[i]) / 256; *in.config.Steps < 0 {
			return "", ErrBudget
		}
		if _, ok := n[i].SetString(args[i], 10); !ok {
			return "", fmt.Errorf("expected an integer, %s", cmp.Or(source.Lookalike(args[i]), fmt.Sprintf("found %.60q", args[i])))
		}
	}
	a, b := &n[0], &n[1]
	switch name {
	case "lt":
		return strconv.FormatBool(a.Cmp(b) < 0), nil
	case "plus":
		return a.Add(a, b).String(), nil
	case "minus":
		return a.Sub(a, b).String(), nil
	case "times":
		return a.Mul(a, b).String(), nil
	}
	if b.Sign() == 0 {
		return "", errors.New("division by zero")
	}
	return a.Quo(a, b).String(), nil
}
