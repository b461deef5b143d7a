package featurescript

import (
	"strconv"
	"unsafe"
)

// growable marks, in the length of a string, one whose bytes follow a room.
const growable = 1 << 63

// room heads the bytes of long strings that ~ made. Each is a prefix of those bytes,
// so adding to the longest changes no string that exists, and s ~= x in a loop is linear.
type room struct{ used, capacity int }

const roomSize = int(unsafe.Sizeof(room{}))

// concatenate joins values that are on the stack, where it turns them into strings.
func (m *Machine) concatenate(parts []Value) Value {
	const long, longestInteger = 256, 12
	total := 0
	for i := range parts {
		if part := &parts[i]; isSmallInteger(*part) {
			total += longestInteger
		} else {
			if part.kind != KindString {
				store(part, String(m.text(*part)))
			}
			total += part.length()
		}
	}
	if total < long {
		m.scratch = appendParts(m.scratch[:0], parts)
		m.allocate(len(m.scratch))
		return String(string(m.scratch))
	}
	start, used := parts[0].pointer, 0
	if first := parts[0]; first.kind == KindString && first.bits&growable != 0 &&
		roomOf(start).used == first.length() && total <= roomOf(start).capacity {
		used, parts = first.length(), parts[1:]
		m.Spend(2*len(parts) + (total-used)/16)
	} else {
		capacity := total + total/2
		m.reserve(capacity, 1)
		m.allocate(capacity)
		start = unsafe.Pointer(&make([]byte, roomSize+capacity)[roomSize])
		roomOf(start).capacity = capacity
	}
	r := roomOf(start)
	r.used = len(appendParts(unsafe.Slice((*byte)(start), r.capacity)[:used], parts))
	return Value{kind: KindString, pointer: start, bits: uint64(r.used) | growable}
}

func roomOf(start unsafe.Pointer) *room { return (*room)(unsafe.Add(start, -roomSize)) }

func isSmallInteger(v Value) bool { return v.plainNumber() && float64(int32(v.Float())) == v.Float() }

// appendParts takes strings and small integers.
func appendParts(text []byte, parts []Value) []byte {
	for _, part := range parts {
		if part.kind == KindString {
			text = append(text, part.Text()...)
		} else {
			text = strconv.AppendInt(text, int64(part.Float()), 10)
		}
	}
	return text
}
