package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

// Decode makes a File of UTF-8, UTF-16 or UTF-32 data, which must not change
// afterwards. Bytes that are not UTF-8 stay: they are harmless in comments, and
// the lexer reports them elsewhere.
func Decode(path string, data []byte) *File {
	little, big := binary.LittleEndian, binary.BigEndian
	has := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case has("\xEF\xBB\xBF"):
		data = data[3:]
	case has("\xFF\xFE\x00\x00"):
		data = fromUTF32(data[4:], little)
	case has("\x00\x00\xFE\xFF"):
		data = fromUTF32(data[4:], big)
	case has("\xFF\xFE"):
		data = fromUTF16(data[2:], little)
	case has("\xFE\xFF"):
		data = fromUTF16(data[2:], big)
	// Source starts with ASCII, so a zero byte gives away UTF-16 without a mark.
	case len(data) >= 2 && data[0] >= '\t' && data[1] == 0:
		data = fromUTF16(data, little)
	case len(data) >= 2 && data[0] == 0 && data[1] >= '\t':
		data = fromUTF16(data, big)
	}
	return &File{Path: path, Text: unsafe.String(unsafe.SliceData(data), len(data))}
}

func fromUTF16(data []byte, order binary.ByteOrder) []byte {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	text := []byte(string(utf16.Decode(units)))
	if len(data)%2 != 0 {
		text = utf8.AppendRune(text, utf8.RuneError)
	}
	return text
}

func fromUTF32(data []byte, order binary.ByteOrder) []byte {
	text := make([]byte, 0, len(data)/4)
	for ; len(data) >= 4; data = data[4:] {
		text = utf8.AppendRune(text, rune(order.Uint32(data)))
	}
	if len(data) != 0 {
		text = utf8.AppendRune(text, utf8.RuneError)
	}
	return text
}

// ReadFile reads a regular file of at most MaxBytes. A stranger's source may
// name a device or a pipe, and reading one may never end.
func ReadFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > MaxBytes:
		return nil, ErrTooLarge
	case info.Size() == 0: // kernel files claim to be empty, and some block or never end
		return nil, nil
	}
	return os.ReadFile(path)
}

// ReadAll reads at most MaxBytes from a stream.
func ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if len(data) > MaxBytes {
		return nil, ErrTooLarge
	}
	return data, err
}

// Reason returns the cause of a file error without the operation and the path.
func Reason(err error) string {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Sprint(err)
}
