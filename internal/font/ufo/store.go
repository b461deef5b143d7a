package ufo

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"
	"syscall"
)

// The limits on what is read of one UFO, after unpacking.
const (
	maxFileBytes  = 64 << 20
	maxTotalBytes = 512 << 20
)

// store gives the files of a folder or an archive, and none outside it. It is safe for concurrent use.
type store struct {
	open  func(name string) (file io.ReadCloser, size int64, err error)
	close func() error
	spent atomic.Int64
}

func tooLarge() error {
	return fmt.Errorf("the UFO is larger than the limit of %d MiB", maxTotalBytes>>20)
}

func openStore(path string) (*store, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, reason(err)
	case info.IsDir():
		return openFolder(path)
	case !info.Mode().IsRegular():
		return nil, errors.New("it is neither a folder nor a file")
	}
	archive, err := zip.OpenReader(path)
	if errors.Is(err, zip.ErrFormat) {
		return nil, errors.New("it is neither a folder nor a zip archive")
	} else if err != nil {
		return nil, reason(err)
	}
	s := archiveStore(&archive.Reader)
	s.close = archive.Close
	return s, nil
}

func openFolder(path string) (*store, error) {
	root, err := os.OpenRoot(path)
	if err != nil {
		return nil, reason(err)
	}
	return &store{close: root.Close, open: func(name string) (io.ReadCloser, int64, error) {
		file, err := root.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0) // A pipe must not hang us.
		if err != nil {
			return nil, 0, err
		}
		info, err := file.Stat()
		if err != nil || !info.Mode().IsRegular() {
			return nil, 0, errors.Join(errors.New("it is not a regular file"), file.Close())
		}
		return file, info.Size(), nil
	}}, nil
}

// archiveStore takes the first folder that has a metainfo.plist for the UFO.
func archiveStore(archive *zip.Reader) *store {
	files := make(map[string]*zip.File, len(archive.File))
	prefix := ""
	for _, file := range archive.File {
		files[file.Name] = file
		if folder, rest, _ := strings.Cut(file.Name, "/"); prefix == "" && rest == "metainfo.plist" {
			prefix = folder + "/"
		}
	}
	return &store{open: func(name string) (io.ReadCloser, int64, error) {
		file := files[prefix+name]
		if file == nil {
			return nil, 0, fs.ErrNotExist
		}
		reader, err := file.Open()
		return reader, int64(min(file.UncompressedSize64, maxFileBytes+1)), err
	}}
}

// read takes a name with slashes, relative to the UFO.
func (s *store) read(name string) (data []byte, err error) {
	if !fs.ValidPath(name) {
		return nil, errors.New("the path must stay inside the UFO")
	}
	file, size, err := s.open(name)
	if err != nil {
		return nil, reason(err)
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if size > maxFileBytes {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxFileBytes>>20)
	}
	if s.spent.Add(size) > maxTotalBytes {
		return nil, tooLarge()
	}
	// Asking for one byte more reaches the end, where an archive checks the size and the checksum.
	data = make([]byte, size+1)
	n := 0
	for err == nil && n < len(data) {
		var more int
		more, err = file.Read(data[n:])
		n += more
	}
	if !errors.Is(err, io.EOF) {
		return nil, errors.New("it is damaged")
	}
	return data[:n], nil
}

// reason drops the path from an error, since the message has it already.
func reason(err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fault.Err
	}
	return err
}
