package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/fealty/fealty/internal/pack"
)

// encodedLookup is a lookup whose subtables are written.
type encodedLookup struct {
	*Lookup
	lookupType int
	subtables  []pack.Node
	extension  bool
	size       int // of its subtables; known only where it may be promoted
}

func (e *encoder) lookup(l *Lookup) encodedLookup {
	e.subtables = nil
	lookupType := int(l.Kind)
	switch l.Kind {
	case LigatureSubst:
		e.ligatureSubst(l.Subtables)
	case ContextSubst, ContextPos:
		// CoreText before macOS 13.2 mishandles GPOS type 7.
		e.contexts.chained = l.Kind == ContextPos || slices.ContainsFunc(l.Subtables, func(s Subtable) bool {
			return slices.ContainsFunc(s.Rules, func(r Rule) bool { return r.Input < len(r.Sets) })
		})
		if e.contexts.chained {
			lookupType++
		}
	case ReverseSubst:
		lookupType = 8
	case PairPos:
		e.clustered = e.contexts.spread == 0 && !e.hidesRows(l)
	}
	if l.Kind.Positions() {
		lookupType -= int(SinglePos) - 1
	}
	if l.Kind.contextual() && e.contexts.spread > 0 {
		e.crowdRules(l.Subtables)
	} else {
		for i := range l.Subtables {
			e.subtable(l.Kind, &l.Subtables[i])
		}
	}
	return encodedLookup{Lookup: l, lookupType: lookupType, subtables: e.subtables, extension: l.Extension}
}

func (e *encoder) subtable(kind Kind, s *Subtable) {
	switch kind {
	case SingleSubst:
		e.singleSubst(s.Substs)
	case MultipleSubst, AlternateSubst:
		e.sequenceSubst(s.Substs)
	case ContextSubst, ContextPos:
		e.contextRules(s.Rules)
	case ReverseSubst:
		e.reverseSubst(s.Rules)
	case SinglePos:
		e.singlePos(s.Adjustments)
	case PairPos:
		if s.Classes != nil {
			e.classPairs(s)
		} else {
			e.glyphPairs(s.Pairs)
		}
	case CursivePos:
		e.cursivePos(s.EntryExits)
	case MarkBasePos, MarkLigPos, MarkMarkPos:
		e.markPos(s.Attachments, kind == MarkLigPos)
	}
}

const extensionSize = 8

// promote makes extensions of the lookups that do not fit beside the table's lists.
func (e *encoder) promote(lookups []encodedLookup, lists ...pack.Node) {
	room := e.g.Limit() - 16 // the table's header and the count of lookups
	var candidates []*encodedLookup
	var inner, outer []pack.Node
	for i := range lookups {
		l := &lookups[i]
		if room -= 10 + 2*len(l.subtables); l.extension {
			room, outer = room-extensionSize*len(l.subtables), append(outer, l.subtables...)
		} else {
			candidates, inner = append(candidates, l), append(inner, l.subtables...)
		}
	}
	island := e.g.NewIsland()
	innerFits := island.TryAdd(room, append(inner, lists...)...)
	if innerFits && island.TryAdd(room, outer...) {
		return
	}
	for _, l := range candidates {
		l.size = e.size(island, l)
	}
	if !innerFits {
		island.Clear()
		for _, list := range lists {
			island.Add(list)
		}
		promoteLargest(candidates, island, room-extensionSize*len(inner))
	}
	promoteSharers(lookups, island)
}

// promoteLargest keeps the lookups with the most subtables for their size, since each
// subtable of an extension costs a record. The room is what is left if all are promoted.
func promoteLargest(candidates []*encodedLookup, island *pack.Island, room int) {
	bytesEach := func(l *encodedLookup) int { return l.size / max(1, len(l.subtables)) }
	slices.SortStableFunc(candidates, func(a, b *encodedLookup) int { return cmp.Compare(bytesEach(a), bytesEach(b)) })
	for _, l := range candidates {
		saved := extensionSize * len(l.subtables)
		if l.extension = !island.TryAdd(room+saved, l.subtables...); !l.extension {
			room += saved
		}
	}
}

// promoteSharers also makes an extension of a lookup that has much in common with
// the extensions, since what it shares would else be stored on both sides.
func promoteSharers(lookups []encodedLookup, island *pack.Island) {
	const much = 1024
	island.Clear()
	for _, l := range lookups {
		if l.extension {
			island.TryAdd(math.MaxInt, l.subtables...)
		}
	}
	for i := range lookups {
		l := &lookups[i]
		if unshared := l.size - much - 2*extensionSize*len(l.subtables); !l.extension && unshared >= 0 {
			l.extension = island.TryAdd(island.Size()+unshared, l.subtables...)
		}
	}
}

func (e *encoder) size(island *pack.Island, l *encodedLookup) int {
	island.Clear()
	for _, s := range l.subtables {
		island.Add(s)
	}
	return island.Size()
}

func (e *encoder) lookupList(lookups []encodedLookup) pack.Node {
	headers := make([]pack.Node, len(lookups))
	for i, l := range lookups {
		lookupType, subtables := l.lookupType, l.subtables
		if l.extension && len(subtables) > 0 {
			if lookupType = 7; l.Kind.Positions() {
				lookupType = 9
			}
			subtables = make([]pack.Node, len(l.subtables))
			for i, s := range l.subtables {
				e.g.U16(1, l.lookupType)
				e.g.Offset32(s)
				subtables[i] = e.g.End()
			}
		}
		e.g.U16(lookupType, int(l.Flags.Bits), len(subtables))
		e.g.Offset16(subtables...)
		if l.Flags.Bits&UseMarkFilteringSet != 0 {
			e.g.U16(int(l.Flags.MarkFilteringSet))
		}
		headers[i] = e.g.End()
	}
	e.g.U16(len(headers))
	e.g.Offset16(headers...)
	return e.g.EndUnshared() // Uniscribe can reject a table whose lists are shared.
}
