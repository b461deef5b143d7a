package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// maxLinks is how many symbolic links may lead to the output.
const maxLinks = 40

// unusedName returns the first of name#1.ttf, name#2.ttf and so on that is free.
func unusedName(input string) string {
	extension := filepath.Ext(input)
	stem := strings.TrimSuffix(input, extension)
	if bare := strings.TrimRight(stem, "0123456789"); bare != stem && strings.HasSuffix(bare, "#") {
		stem = strings.TrimSuffix(bare, "#")
	}
	for n := 1; ; n++ {
		name := stem + "#" + strconv.Itoa(n) + extension
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}

// writeOutput writes a file whole or not at all. What cannot be replaced, such as
// a device or a pipe, is written directly.
func writeOutput(path string, data []byte) error {
	for range maxLinks {
		if path == "-" || path == "/dev/stdout" {
			_, err := os.Stdout.Write(data)
			return err
		}
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return replace(path, data, nil)
		case err != nil:
			return err
		case info.IsDir():
			return errors.New("it is a folder")
		case isDescriptor(path):
			return writeDirectly(path, data)
		case info.Mode().IsRegular():
			return replace(path, data, info)
		case info.Mode()&fs.ModeSymlink == 0:
			return writeDirectly(path, data)
		}
		if path, err = followLink(path); err != nil {
			return err
		}
	}
	return errors.New("too many levels of symbolic links")
}

// isDescriptor reports whether path names an open file, which only looks like a link.
func isDescriptor(path string) bool {
	dir := filepath.Dir(path)
	return dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && filepath.Base(dir) == "fd"
}

// followLink does not clean the path: ".." may follow a folder that is a link itself.
func followLink(path string) (string, error) {
	target, err := os.Readlink(path)
	if err != nil || filepath.IsAbs(target) {
		return target, err
	}
	dir, _ := filepath.Split(path)
	return dir + target, nil
}

func writeDirectly(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// replace puts data at path by a rename. old describes the file there, if any.
func replace(path string, data []byte, old fs.FileInfo) error {
	if len(data) >= slowWriteBytes {
		defer holdInterrupts()() // or the temporary file would stay
	}
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes to keep
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return nil
}

// createBeside makes a temporary file in the folder of path. Unlike os.CreateTemp,
// it leaves the mode to the umask.
func createBeside(path string) (*os.File, error) {
	dir, _ := filepath.Split(path)
	for n := os.Getpid(); ; n++ {
		file, err := os.OpenFile(dir+".fealty-"+strconv.Itoa(n)+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}
