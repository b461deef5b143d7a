package lsp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fealty/fealty/internal/diag"
	"github.com/fealty/fealty/internal/driver"
	"github.com/fealty/fealty/internal/format"
	"github.com/fealty/fealty/internal/source"
)

func (r *request) format() (any, error) {
	if driver.IsProgram(r.document.path) {
		return nil, errors.New("only feature code can be formatted")
	}
	var log diag.List
	var files source.Set
	old := r.document.text
	text, ok := format.Format(source.Decode(r.document.path, []byte(old)), &log, &files)
	if !ok {
		for _, d := range log.Sorted(&files) {
			if !d.Warning {
				return nil, fmt.Errorf("cannot format the file: %s", d.Message)
			}
		}
		return nil, errors.New("cannot format the file")
	}
	if strings.HasPrefix(old, byteOrderMark) {
		text = byteOrderMark + text
	}
	if text == old {
		return []textEdit{}, nil
	}
	return []textEdit{{rangeOf((&source.File{Text: old}).Whole()), text}}, nil
}
