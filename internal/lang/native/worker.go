// Package native runs code in another process, and talks to it in lines of JSON.
//
// We write a request; the worker may ask questions, each of which we answer, and
// then writes its reply. A worker keeps the first standard input and output for
// this, and sends all that its code prints to standard error.
package native

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync/atomic"
	"time"
)

// maxMessageBytes is the limit on source too, since a reply becomes source.
const maxMessageBytes = 256 << 20

// Message is a request, question, answer or reply.
type Message struct {
	Load     string `json:"load,omitempty"` // a file, whose content is Source, in any encoding
	Source   []byte `json:"source,omitempty"`
	Module   int    `json:"module,omitempty"` // the number that Load was given, from 1
	Function string `json:"function,omitempty"`
	Args     []any  `json:"args,omitempty"`

	Value any      `json:"value"`
	Error string   `json:"error,omitempty"`
	Trace []string `json:"trace,omitempty"`
}

// Answer answers a worker's question, which is a call of a function of ours.
type Answer func(function string, args []any) (any, error)

// Failure is a fault of the worker's code, after which the worker goes on.
type Failure struct {
	Message string
	Trace   []string
}

func (f *Failure) Error() string { return f.Message }

// ErrTimeout reports a worker that was ended because it did not reply in time.
var ErrTimeout = errors.New("it did not finish in time")

// Worker is a running process.
type Worker struct {
	*process
	lines    *bufio.Scanner
	timeout  time.Duration
	timedOut atomic.Bool
}

// Start runs a command as a worker. What its code prints goes to output.
func Start(command *exec.Cmd, output io.Writer, timeout time.Duration) (*Worker, error) {
	p, err := startProcess(command, output)
	if err != nil {
		return nil, err
	}
	w := &Worker{process: p, lines: bufio.NewScanner(p.replies), timeout: timeout}
	w.lines.Buffer(nil, maxMessageBytes)
	return w, nil
}

// Request returns the value of the reply. After any error but a *Failure the worker has ended.
func (w *Worker) Request(request Message, answer Answer) (any, error) {
	timer := time.AfterFunc(w.timeout, func() {
		w.timedOut.Store(true)
		w.kill()
	})
	defer timer.Stop()
	for {
		reply, err := w.exchange(request)
		switch {
		case err != nil:
			return nil, w.lost(err)
		case reply.Error != "":
			return nil, &Failure{reply.Error, reply.Trace}
		case reply.Function == "" || answer == nil:
			return reply.Value, nil
		}
		value, err := answer(reply.Function, reply.Args)
		if request = (Message{Value: value}); err != nil {
			request = Message{Error: err.Error()}
		}
	}
}

func (w *Worker) exchange(request Message) (reply Message, err error) {
	line, err := json.Marshal(request)
	if err != nil {
		return reply, err
	}
	if _, err := w.requests.Write(append(line, '\n')); err != nil {
		return reply, io.EOF
	}
	if !w.lines.Scan() {
		if errors.Is(w.lines.Err(), bufio.ErrTooLong) {
			return reply, fmt.Errorf("its reply is larger than %d MiB", maxMessageBytes>>20)
		}
		return reply, io.EOF
	}
	if w.prints.catchUp(); json.Unmarshal(w.lines.Bytes(), &reply) != nil {
		return reply, fmt.Errorf("its process wrote %.80q, which is not a reply", w.lines.Bytes())
	}
	return reply, nil
}

func (w *Worker) lost(err error) error {
	if !errors.Is(err, io.EOF) {
		w.kill()
	}
	switch w.Close(); {
	case w.timedOut.Load():
		return ErrTimeout
	case errors.Is(err, io.EOF):
		return fmt.Errorf("its process ended (%v)", w.command.ProcessState)
	}
	return err
}
