package ids

import (
	"bytes"
	"encoding/binary"
	"slices"

	"dossier/internal/table/swar"
	"dossier/internal/table/value"
)

// PaddedDuplicates counts the identifiers with leading zeros that the table also has without them. It must not run beside
// a lookup.
func (t *Table) PaddedDuplicates() (count int64) {
	// Most tables have no leading zeros, or pad all identifiers to one length, and need no search.
	var bareLengths, paddedLengths uint64
	for i := range t.shards {
		bareLengths |= t.shards[i].bareLengths
		paddedLengths |= t.shards[i].paddedLengths
	}
	if bareLengths == 0 || paddedLengths == 0 || bareLengths == paddedLengths && bareLengths&(bareLengths-1) == 0 {
		return 0
	}
	t.each(func(id []byte) {
		if bare := bytes.TrimLeft(id, "0"); len(bare) < len(id) && bareLengths&(1<<(len(bare)%64)) != 0 && t.has(bare) {
			count++
		}
	})
	return count
}

func (s *shard) noteLength(id []byte) {
	switch {
	case len(id) == 0:
	case id[0] == '0':
		s.paddedLengths |= 1 << (len(id) % 64)
	default:
		s.bareLengths |= 1 << (len(id) % 64)
	}
}

// each visits the identifiers that are not empty. The visitor must not keep the slice.
func (t *Table) each(visit func(id []byte)) {
	var inline [maxInline + 1]byte
	for i := range t.shards {
		s := &t.shards[i]
		for _, sl := range s.slots {
			if size := sl.tail >> 24; size == long {
				visit(s.text(sl))
			} else if size > 1 {
				binary.LittleEndian.PutUint64(inline[:], sl.head)
				binary.LittleEndian.PutUint32(inline[8:], sl.tail)
				visit(inline[:size-1])
			}
		}
	}
}

func (t *Table) has(id []byte) bool {
	q := t.query(slices.Grow(id, swar.Slack), value.Span{End: uint32(len(id))}, 0)
	return t.shards[shardOf(q.hash)].find(&q, id).tail != 0
}
