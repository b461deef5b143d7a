package featurescript

// customType is an enumeration, or a type that a program or the host declares.
type customType struct {
	name    string
	module  *Module
	members map[string]int // of an enumeration, with their order
}

// constraint is a type that a value can be tested for. The zero value admits all.
type constraint struct {
	rank uint8 // how specific it is
	kind Kind
	tag  Tag
}

const (
	anyType = iota
	standardType
	taggedType
)

func standard(kind Kind) constraint { return constraint{rank: standardType, kind: kind} }

func (c constraint) admits(v Value) bool {
	return c.rank == anyType || c.rank == standardType && v.kind == c.kind || c.rank == taggedType && v.tag == c.tag
}

func (m *Machine) typeName(c constraint) string {
	if c.rank == taggedType {
		return m.types[c.tag].name
	}
	return c.kind.String()
}

// TypeOf names a value's tag or, if it has none, its standard type.
func (m *Machine) TypeOf(v Value) string {
	if v.tag != 0 {
		return m.types[v.tag].name
	}
	return v.kind.String()
}

func (m *Machine) check(at *site, v Value, c constraint, what string) {
	if !c.admits(v) {
		m.raisef(at, "%s must be of type %s, not %s", what, m.typeName(c), m.TypeOf(v))
	}
}

// convert is the as operator. It does not run a custom type's predicate.
func (m *Machine) convert(at *site, v Value, c constraint) Value {
	if c.rank == standardType && v.kind != c.kind {
		m.raisef(at, "cannot convert %s to %s", m.TypeOf(v), c.kind)
	}
	if t := &m.types[c.tag]; t.members != nil {
		if v.kind != KindString {
			m.raisef(at, "cannot convert %s to the enumeration %s", m.TypeOf(v), t.name)
		}
		if _, ok := t.members[v.Text()]; !ok {
			m.raisef(at, "%.60q is not a member of the enumeration %s", v.Text(), t.name)
		}
	}
	return v.Tagged(c.tag)
}
