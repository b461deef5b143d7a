package feax

// ClauseLength returns the length of the clause of a do statement that starts text,
// with its semicolon, or 0 if it has no end.
func ClauseLength(text string) int { return expressionLength(text) + 1 }

// FunctionLength returns the length of the def statement that starts text, or 0 if it has no end.
func FunctionLength(text, name string) int {
	if _, after, closed := cutBody(text, name); closed {
		return len(text) - len(after)
	}
	return 0
}
