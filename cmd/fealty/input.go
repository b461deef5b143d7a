package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/fealty/fealty"
	"github.com/fealty/fealty/internal/font/ufo"
	"github.com/fealty/fealty/internal/source"
)

// maxFontBytes keeps a wrong argument, such as a disk image, from filling memory.
const maxFontBytes = 1 << 30

func readFeatures(path string) (fealty.File, error) {
	if path == "-" {
		data, err := source.ReadAll(os.Stdin)
		return fealty.File{Name: "<stdin>", Data: data}, err
	}
	if ufo.OfFeatures(path) != "" {
		return fealty.File{Name: path}, nil
	}
	data, err := readFile(path, source.MaxBytes)
	return fealty.File{Name: path, Data: data}, err
}

func readFont(path string) (fealty.File, error) {
	if ufo.IsPath(path) {
		return fealty.File{Name: path}, nil
	}
	data, err := readFile(path, maxFontBytes)
	return fealty.File{Name: path, Data: data}, err
}

// readFile reads a file that the user named. Unlike an included file, it may be a pipe.
func readFile(path string, limit int64) (data []byte, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		data, err = io.ReadAll(io.LimitReader(file, limit+1))
	case info.Size() <= limit:
		data = make([]byte, info.Size())
		_, err = io.ReadFull(file, data)
	}
	if max(info.Size(), int64(len(data))) > limit {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	return data, err
}
