// Package lsp is the language server. All that it knows of a source comes from the
// compiler's own run.
//
// One goroutine handles the messages in order. Another checks a copy of the
// workspace, and its result is dropped if an edit has come in the meantime.
package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
)

// Options come from the command line alone. An editor may fill the protocol's
// settings from a file in the project, so those cannot allow a program to run.
type Options struct {
	AllowExec bool
	Python    string
	Log       io.Writer // gets what scripts print, and the server's own faults
}

type server struct {
	workspace
	out                   io.Writer
	initialized, shutDown bool
	stale                 bool   // the workspace has changed since the last check began
	published             report // what the editor shows
}

// Serve answers an editor until it says "exit" or its input ends.
func Serve(in io.Reader, out io.Writer, options Options) error {
	s := &server{out: out, workspace: workspace{options: options, documents: map[fileID]document{}, mains: &mainFinder{}}}
	messages, done := make(chan message, 64), make(chan struct{})
	defer close(done)
	go receive(bufio.NewReader(in), messages, done)
	var checked chan report // nil unless a check is under way
	for {
		if s.stale && checked == nil && len(messages) == 0 {
			s.stale, checked = false, make(chan report, 1)
			go func(w workspace, result chan<- report) { result <- w.check() }(s.clone(), checked)
		}
		select {
		case m, open := <-messages:
			if open && m.Method != "exit" {
				s.handle(m)
			} else if open && !s.shutDown {
				return errors.New(`the editor said "exit" before "shutdown"`)
			} else {
				return nil
			}
		case found := <-checked:
			if checked = nil; !s.stale {
				s.publish(found)
			}
		}
	}
}

func receive(in *bufio.Reader, messages chan<- message, done <-chan struct{}) {
	defer close(messages)
	for {
		m, err := readMessage(in)
		if err != nil {
			return
		}
		select {
		case messages <- m:
		case <-done:
			return
		}
	}
}

// guard turns a panic into an error.
func guard(log io.Writer, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(log, "fealty lsp: %v\n%s", cause, debug.Stack())
			err = &rpcError{internalError, fmt.Sprintf("a bug in Fealty: %v", cause)}
		}
	}()
	return work()
}

func (s *server) handle(m message) {
	var result any
	err := m.fault
	if err == nil {
		err = guard(s.options.Log, func() (err error) {
			result, err = s.dispatch(m)
			return err
		})
	}
	fault, _ := errors.AsType[*rpcError](err)
	switch {
	case m.ID != nil || m.fault != nil:
		s.reply(m.ID, result, err)
	case err != nil && (fault == nil || fault.Code != methodNotFound):
		s.notify("window/logMessage", object{"type": severityError, "message": m.Method + ": " + err.Error()})
	}
}

// params has the parameters of every method that is served.
type params struct {
	RootURI               string
	InitializationOptions json.RawMessage
	Settings              json.RawMessage
	TextDocument          struct {
		URI, Text string
		Version   int
	}
	ContentChanges []struct {
		Range *textRange
		Text  string
	}
	Position position
	Context  struct{ IncludeDeclaration bool }
	NewName  string
}

func (s *server) dispatch(m message) (any, error) {
	var p params
	if m.Params != nil {
		if err := json.Unmarshal(m.Params, &p); err != nil {
			return nil, &rpcError{invalidParams, err.Error()}
		}
	}
	switch {
	case m.Method == "initialize":
		return s.initialize(p), nil
	case !s.initialized:
		return nil, &rpcError{notInitialized, `"initialize" must come first`}
	case s.shutDown:
		return nil, &rpcError{invalidRequest, "the server is shut down"}
	case m.Method == "shutdown":
		s.shutDown = true
		return nil, nil
	}
	answer := answerTo(m.Method)
	if answer == nil {
		return nil, s.update(m.Method, p)
	}
	doc, err := s.opened(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return answer(&request{&s.workspace, p, doc, p.Position.offsetIn(doc.text)})
}

// request is a question about an open document.
type request struct {
	*workspace
	params
	document document
	offset   int // of the cursor
}

func answerTo(method string) func(*request) (any, error) {
	switch method {
	case "textDocument/completion":
		return (*request).complete
	case "textDocument/hover":
		return (*request).hover
	case "textDocument/definition":
		return (*request).definition
	case "textDocument/references":
		return (*request).references
	case "textDocument/rename":
		return (*request).rename
	case "textDocument/documentSymbol":
		return (*request).outline
	case "textDocument/formatting":
		return (*request).format
	}
	return nil
}

func (s *server) initialize(p params) object {
	const incremental = 2
	if s.initialized = true; p.RootURI != "" {
		s.root = pathOf(p.RootURI)
	}
	s.configure(p.InitializationOptions)
	return object{
		"serverInfo": object{"name": "fealty"},
		"capabilities": object{
			"positionEncoding":   "utf-16",
			"textDocumentSync":   object{"openClose": true, "change": incremental, "save": true},
			"completionProvider": object{"triggerCharacters": []string{"@", "."}},
			"hoverProvider":      true, "definitionProvider": true, "referencesProvider": true, "renameProvider": true,
			"documentSymbolProvider": true, "documentFormattingProvider": true,
		},
	}
}

// configure takes settings, bare or under the key "fealty". An editor that has none sends an empty value.
func (s *server) configure(data json.RawMessage) {
	var given struct {
		settings
		Fealty *settings
	}
	if len(data) == 0 || string(data) == "[]" || string(data) == "{}" || string(data) == "null" {
		return
	}
	if err := json.Unmarshal(data, &given); err != nil {
		s.notify("window/showMessage", object{"type": severityError, "message": "Fealty cannot read its settings: " + err.Error()})
	} else if s.settings = given.settings; given.Fealty != nil {
		s.settings = *given.Fealty
	}
}

// update acts on a notification that something has changed.
func (s *server) update(method string, p params) error {
	uri := p.TextDocument.URI
	switch method {
	case "textDocument/didChange":
		return s.edit(p)
	case "textDocument/didOpen":
		path := pathOf(uri)
		doc := document{id: idOf(path), uri: uri, path: path, text: p.TextDocument.Text, version: p.TextDocument.Version}
		s.documents[doc.id] = doc
	case "textDocument/didClose":
		doc, err := s.opened(uri)
		if err != nil {
			return err
		}
		delete(s.documents, doc.id)
	case "workspace/didChangeConfiguration":
		s.configure(p.Settings)
	case "textDocument/didSave", "workspace/didChangeWatchedFiles":
	default:
		return &rpcError{methodNotFound, fmt.Sprintf("unknown method %q", method)}
	}
	s.stale, s.mains = true, &mainFinder{}
	return nil
}

func (s *server) edit(p params) error {
	doc, err := s.opened(p.TextDocument.URI)
	if err != nil {
		return err
	}
	for _, change := range p.ContentChanges {
		start, end := 0, len(doc.text)
		if change.Range != nil {
			start, end = change.Range.Start.offsetIn(doc.text), change.Range.End.offsetIn(doc.text)
		}
		doc.text = doc.text[:start] + change.Text + doc.text[max(start, end):]
	}
	doc.version = p.TextDocument.Version
	s.documents[doc.id], s.stale = doc, true
	return nil
}
