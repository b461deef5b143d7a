package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"time"

	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/watch"
)

const watchFlag = `  --watch              run again whenever an input changes, until Ctrl-C
`

// watch adds --watch.
func (f flagSet) watch() *bool { return f.Bool("watch", false, "") }

func (b *build) watchCompile(output string) error {
	announce := output == ""
	if announce {
		output = unusedName(b.font)
	}
	return b.watch(output, func() error {
		err := b.compileTo(output)
		if err == nil && announce {
			fmt.Fprintln(os.Stderr, "fealty: wrote", printable(output))
		}
		return err
	}, b.features, b.font)
}

// watch calls job after each change to what it read, until an interrupt. The job may write output.
func (b *build) watch(output string, job func() error, inputs ...string) error {
	for _, path := range append(inputs, output) {
		if info, err := os.Stat(path); path == "-" || err == nil && info.Mode()&os.ModeNamedPipe != 0 {
			return usageError("--watch needs files, not pipes or standard input and output")
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // The first interrupt lets a run finish, and a second does not.
	for {
		b.watcher = new(watch.Set)
		b.watchInputs(inputs...)
		start, outcome := time.Now(), "ok"
		before, _ := os.Stat(output)
		if err := job(); err != nil {
			if outcome = "failed"; !errors.Is(err, errReported) {
				fmt.Fprintln(os.Stderr, "fealty:", err)
			}
		}
		if after, err := os.Stat(output); err == nil && !os.SameFile(before, after) {
			b.watcher.Accept(output)
		}
		fmt.Fprintf(os.Stderr, "fealty: %s in %d ms; watching\n", outcome, time.Since(start).Milliseconds())
		if !b.watcher.Wait(ctx) {
			return nil
		}
	}
}

// watchInputs notes files and UFOs that the user named.
func (b *build) watchInputs(paths ...string) {
	if b.watcher == nil {
		return
	}
	for _, path := range paths {
		if path != "" {
			path = cmp.Or(ufo.OfFeatures(path), path)
			b.watcher.AddFile(path)
			if ufo.IsPath(path) || path == b.options.UFO {
				b.watcher.AddFolder(path, "")
			}
		}
	}
}

// watchSource notes a file that the compiler is about to read.
func (b *build) watchSource(path string) {
	if b.watcher == nil {
		return
	}
	b.watcher.AddFile(path)
	if filepath.Ext(path) == ".py" { // Python reads a module's imports itself.
		b.watcher.AddFolder(filepath.Dir(path), ".py")
	}
}
