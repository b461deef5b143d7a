package shapetest

import (
	"bytes"
	"encoding/json"
)

// value is a part of a valid JSON file. It knows its place, for messages and updates.
// The zero value is an absent one.
type value struct {
	raw      json.RawMessage
	start    int
	key      string // in the enclosing object
	keyStart int    // where the white space before the key starts
}

func (v value) end() int { return v.start + len(v.raw) }

func (v value) present() bool { return v.raw != nil && string(v.raw) != "null" }

func (v value) opensWith(bracket byte) bool { return len(v.raw) > 0 && v.raw[0] == bracket }

// parts returns the members of an object or the elements of an array, in order.
func (v value) parts() (parts []value) {
	if !v.opensWith('{') && !v.opensWith('[') {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(v.raw))
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		before := bytes.TrimRight(v.raw[:decoder.InputOffset()], space)
		if rest := bytes.TrimLeft(v.raw[len(before):], space); rest[0] == ',' {
			before = v.raw[:len(v.raw)-len(rest)+1]
		}
		part := value{keyStart: v.start + len(before)}
		if v.opensWith('{') {
			key, _ := decoder.Token() // Decode repeats any error.
			part.key, _ = key.(string)
		}
		err = decoder.Decode(&part.raw)
		part.start = v.start + int(decoder.InputOffset()) - len(part.raw)
		parts = append(parts, part)
	}
	return parts
}

const space = " \t\r\n"

// members returns an object's values by key. Of a repeated key the last counts.
func (v value) members() map[string]value {
	members := map[string]value{}
	for _, part := range v.parts() {
		members[part.key] = part
	}
	return members
}

// quote returns a JSON string that keeps characters such as < as they are.
func quote(text string) []byte {
	var quoted bytes.Buffer
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // Every string has an encoding.
	return bytes.TrimSpace(quoted.Bytes())
}
