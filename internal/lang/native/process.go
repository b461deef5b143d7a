package native

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

const (
	// grace is a worker's time to tidy up once its input has ended.
	grace = 5 * time.Second
	// linger is how long we read pipes that a process outside the worker's group holds open.
	linger = time.Second
)

// process is a worker's life, and our ends of its standard streams.
type process struct {
	command           *exec.Cmd
	requests, replies *os.File
	prints            *prints
	exited            chan struct{}
}

func startProcess(command *exec.Cmd, output io.Writer) (*process, error) {
	stdin, requests, inErr := os.Pipe()
	replies, stdout, outErr := os.Pipe()
	// Not our own standard error: another process group can be stopped for writing to a terminal.
	printed, stderr, printErr := os.Pipe()
	defer closeAll(stdin, stdout)
	p := &process{command, requests, replies, newPrints(printed, stderr), make(chan struct{})}
	err := errors.Join(inErr, outErr, printErr)
	if err == nil {
		command.Stdin, command.Stdout, command.Stderr = stdin, stdout, stderr
		started := make(chan error)
		go p.supervise(started)
		err = <-started
	}
	if err != nil {
		closeAll(requests, replies, printed, stderr)
		return nil, err
	}
	go p.prints.copyTo(output)
	return p, nil
}

// supervise starts the worker, and clears up as soon as it exits.
func (p *process) supervise(started chan<- error) {
	// On Linux the worker dies with the thread that started it, so that thread must stay.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	tie(p.command)
	if err := p.command.Start(); err != nil {
		started <- err
		return
	}
	endGroup := guardGroup(p.command.Process.Pid)
	started <- nil
	_ = p.command.Wait() // ProcessState tells the outcome.
	endGroup()
	closeAll(p.prints.writer)
	select {
	case <-p.prints.ended:
	case <-time.After(linger):
	}
	closeAll(p.requests, p.replies, p.prints.reader)
	<-p.prints.ended
	close(p.exited)
}

// kill ends the worker, which may be gone already.
func (p *process) kill() { _ = p.command.Process.Kill() }

// Close ends the worker and all that it has started, and waits for what they printed.
func (p *process) Close() {
	closeAll(p.requests)
	defer time.AfterFunc(grace, p.kill).Stop()
	<-p.exited
}

// closeAll takes files that are nil or closed, too.
func closeAll(files ...*os.File) {
	for _, file := range files {
		_ = file.Close()
	}
}
