package native

import (
	"bytes"
	"io"
	"os"
	"sync/atomic"
)

// mark is in no UTF-8 text. If a worker does print it, catchUp only returns early.
const mark = 0xFF

// prints passes on what a worker prints. It reads all the time, or the worker could block.
type prints struct {
	reader, writer *os.File
	marked         atomic.Bool // a mark of ours is in the pipe
	reached, ended chan struct{}
}

func newPrints(reader, writer *os.File) *prints {
	return &prints{reader: reader, writer: writer, reached: make(chan struct{}, 1), ended: make(chan struct{})}
}

func (p *prints) copyTo(output io.Writer) {
	defer close(p.ended)
	write := func(text []byte) {
		if len(text) > 0 {
			_, _ = output.Write(text) // A failure must not block the worker.
		}
	}
	for buffer := make([]byte, 32<<10); ; {
		n, err := p.reader.Read(buffer)
		text := buffer[:n]
		if at := bytes.LastIndexByte(text, mark); at >= 0 && p.marked.Swap(false) {
			write(append(text[:at], text[at+1:]...))
			p.reached <- struct{}{}
		} else {
			write(text)
		}
		if err != nil {
			return
		}
	}
}

// catchUp returns when all that the worker has printed is passed on, so that it
// comes before what the caller prints next.
func (p *prints) catchUp() {
	p.marked.Store(true)
	_, _ = p.writer.Write([]byte{mark}) // This fails only once the worker has exited.
	select {
	case <-p.reached:
	case <-p.ended:
	}
}
