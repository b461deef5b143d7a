package diag

// Code names a kind of message. Users match on codes, so one never changes;
// docs/messages.md explains each.
type Code string

// The codes of faults.
const (
	Syntax         Code = "syntax"
	Encoding       Code = "encoding"
	Include        Code = "include"
	Limit          Code = "limit"
	UnknownGlyph   Code = "unknown-glyph"
	UnknownClass   Code = "unknown-class"
	UnknownLookup  Code = "unknown-lookup"
	UnknownName    Code = "unknown-name"
	Redefined      Code = "redefined"
	Misplaced      Code = "misplaced"
	Range          Code = "range"
	InvalidRule    Code = "invalid-rule"
	InvalidValue   Code = "invalid-value"
	Conflict       Code = "conflict"
	MixedLookup    Code = "mixed-lookup"
	WrongTable     Code = "wrong-table"
	LanguageSystem Code = "language-system"
	Incomplete     Code = "incomplete"
	Overflow       Code = "overflow"
	Font           Code = "font"
	File           Code = "file"

	UnknownFunction Code = "unknown-function"
	UnknownVariable Code = "unknown-variable"
	Call            Code = "call"
	NotAllowed      Code = "not-allowed"
	Script          Code = "script"
	Hint            Code = "hint"
	User            Code = "user"
)

// The codes that only warnings have.
const (
	Unreachable Code = "unreachable"
	Overridden  Code = "overridden"
	NoEffect    Code = "no-effect"
	IndexShift  Code = "index-shift"
	Dialect     Code = "dialect"
	Deprecated  Code = "deprecated"
)
