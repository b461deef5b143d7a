package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fealty/fealty/internal/source"
)

// The error codes of JSON-RPC and of the protocol.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	internalError  = -32603
	notInitialized = -32002
	requestFailed  = -32803
)

// object is a JSON object that is only written.
type object = map[string]any

// message is a request, or without an ID a notification.
type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	fault  error // why it could not be read
}

type rpcError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *rpcError) Error() string { return e.Message }

// readMessage fails only when the input has ended.
func readMessage(in *bufio.Reader) (message, error) {
	length, err := readHeader(in)
	if err != nil {
		return message{}, err
	}
	if length < 0 || length > source.MaxBytes {
		return message{fault: &rpcError{parseError, "the header has no usable Content-Length"}}, nil
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return message{}, err
	}
	var m message
	if fault := json.Unmarshal(body, &m); fault != nil {
		m.fault = &rpcError{parseError, fault.Error()}
	}
	return m, nil
}

// readHeader looks for the length anywhere in a line, and so finds the message after a broken one.
func readHeader(in *bufio.Reader) (length int, err error) {
	const field = "content-length:"
	for length = -1; ; {
		data, err := in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		line := strings.ToLower(strings.TrimSpace(string(data)))
		if line == "" {
			return length, nil
		}
		if at := strings.LastIndex(line, field); at >= 0 {
			if length, err = strconv.Atoi(strings.TrimSpace(line[at+len(field):])); err != nil {
				length = -1
			}
		}
	}
}

func (s *server) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	if err == nil {
		_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	if err != nil {
		fmt.Fprintln(s.options.Log, "fealty lsp:", err)
	}
}

func (s *server) notify(method string, params object) {
	s.send(object{"method": method, "params": params})
}

func (s *server) reply(id json.RawMessage, result any, err error) {
	if err == nil {
		s.send(object{"id": id, "result": result})
		return
	}
	fault, ok := errors.AsType[*rpcError](err)
	if !ok {
		fault = &rpcError{requestFailed, err.Error()}
	}
	s.send(object{"id": id, "error": fault})
}
