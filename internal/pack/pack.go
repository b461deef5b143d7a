package pack

import (
	"encoding/binary"
	"errors"

	"github.com/fealty/fealty/internal/intern"
)

// ErrOverflow reports nodes that their 16-bit offsets cannot reach.
var ErrOverflow = errors.New("an offset overflows")

// crossing is a 32-bit offset whose child goes in a later island.
type crossing struct {
	parent, at int // in the output
	child      Node
}

type packer struct {
	g         *Graph
	out       []byte
	address   []uint32 // of each node's latest copy
	crossings []crossing
}

// Pack returns the bytes of root and its descendants, with root first.
func (g *Graph) Pack(root Node) ([]byte, error) {
	p := packer{g: g, address: make([]uint32, len(g.nodes))}
	s := g.NewIsland()
	s.followWide = true
	if s.Add(root); s.size <= g.limit {
		err := p.write(s)
		return p.out, err
	}
	p.out = make([]byte, 0, s.size+s.size/8)
	s.followWide = false
	s.Clear()
	s.Add(root)
	if err := p.write(s); err != nil {
		return nil, err
	}
	for len(p.crossings) > 0 {
		if err := p.writeCrossings(s); err != nil {
			return nil, err
		}
	}
	return p.out, nil
}

// writeCrossings places the children of all open 32-bit offsets. Neighbours tend
// to share descendants, so each island takes the next children until it is full.
func (p *packer) writeCrossings(s *Island) error {
	open, start := p.crossings, uint32(len(p.out))
	p.crossings = nil
	for len(open) > 0 {
		s.Clear()
		taken := 0
		for ; taken < len(open); taken++ {
			child := open[taken].child
			if p.address[child] >= start || s.TryAdd(p.g.limit, child) {
				continue
			}
			if s.size == 0 { // larger than an offset reaches, and so alone
				s.Add(child)
				taken++
			}
			break
		}
		if err := p.write(s); err != nil {
			return err
		}
		for _, c := range open[:taken] {
			binary.BigEndian.PutUint32(p.out[c.at:], p.address[c.child]-uint32(c.parent))
		}
		open = open[taken:]
	}
	return nil
}

// write appends an island, and checks each offset as it fills it in.
func (p *packer) write(s *Island) error {
	g := p.g
	if !s.order() {
		return ErrOverflow
	}
	p.out = intern.Grow(p.out, s.size)
	for _, n := range s.nodes {
		p.address[n] = uint32(len(p.out))
		p.out = append(p.out, g.bytes(n)...)
	}
	for _, n := range s.nodes {
		parent := int(p.address[n])
		for _, l := range g.children(n) {
			at, offset := parent+int(l.at&^wideBit), int(p.address[l.child])-parent
			switch {
			case l.wide() && !s.followWide:
				p.crossings = append(p.crossings, crossing{parent, at, l.child})
			case offset <= 0 || offset > g.limit:
				return ErrOverflow
			case l.wide():
				binary.BigEndian.PutUint32(p.out[at:], uint32(offset))
			default:
				binary.BigEndian.PutUint16(p.out[at:], uint16(offset))
			}
		}
	}
	return nil
}
