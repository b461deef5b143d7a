package intern

// Marks maps small integers to values, and forgets them all in constant time.
// It takes memory a page at a time, since keys come in clusters and fresh memory
// is what a short run spends most on. The zero value is empty.
type Marks[T any] struct {
	pages []*[pageSize]mark[T]
	epoch uint32
}

const pageSize = 128

type mark[T any] struct {
	value T
	epoch uint32 // one more than the Marks' epoch when it was set
}

// Clear forgets every key.
func (m *Marks[T]) Clear() { m.epoch++ }

// Get returns the value set for key since the last Clear.
func (m *Marks[T]) Get(key uint32) (value T, ok bool) {
	if i := int(key / pageSize); i < len(m.pages) && m.pages[i] != nil {
		if entry := &m.pages[i][key%pageSize]; entry.epoch == m.epoch+1 {
			return entry.value, true
		}
	}
	return value, false
}

// Has reports whether key was set since the last Clear.
func (m *Marks[T]) Has(key uint32) bool {
	i := int(key / pageSize)
	return i < len(m.pages) && m.pages[i] != nil && m.pages[i][key%pageSize].epoch == m.epoch+1
}

// Set gives key a value.
func (m *Marks[T]) Set(key uint32, value T) {
	i := int(key / pageSize)
	if i >= len(m.pages) || m.pages[i] == nil {
		m.addPage(i)
	}
	m.pages[i][key%pageSize] = mark[T]{value, m.epoch + 1}
}

//go:noinline
func (m *Marks[T]) addPage(i int) {
	if i >= len(m.pages) {
		m.pages = Grow(m.pages, i+1-len(m.pages))
		m.pages = m.pages[:cap(m.pages)]
	}
	m.pages[i] = new([pageSize]mark[T])
}
