package lsp

import (
	"io"
	"strings"
	"testing"

	"github.com/fealty/fealty/internal/work"
)

func TestPanicInWorkerIsAnError(t *testing.T) {
	err := guard(io.Discard, func() error {
		var workers work.Group
		workers.Go(func() { panic("a slip") })
		workers.Wait()
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "a slip") {
		t.Fatalf("got %v", err)
	}
}
