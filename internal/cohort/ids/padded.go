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
	t.each(func(id []byte) {
		if id[0] != '0' {
			bareLengths |= 1 << (len(id) % 64)
		} else {
			paddedLengths |= 1 << (len(id) % 64)
		}
	})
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

// each visits the identifiers that are not empty. The visitor must not keep the slice.
func (t *Table) each(visit func(id []byte)) {
	t.eachNumbered(func(id []byte, _ uint32) { visit(id) })
}

// eachNumbered is like each, but also gives their numbers.
func (t *Table) eachNumbered(visit func(id []byte, number uint32)) {
	var inline [maxInline + 1]byte
	var buffer [256]slot
	for i := range t.shards {
		s := &t.shards[i]
		for some := range slices.Chunk(s.slots, len(buffer)) {
			for _, sl := range filled(&buffer, some) {
				if size := sl.tail >> 24; size == long {
					visit(s.text(sl), sl.number)
				} else if size > 1 {
					binary.LittleEndian.PutUint64(inline[:], sl.head)
					binary.LittleEndian.PutUint32(inline[8:], sl.tail)
					visit(inline[:size-1], sl.number)
				}
			}
		}
	}
}

// filled copies the slots that are not empty to a buffer. It does so without a branch, which could not be foreseen.
func filled(buffer *[256]slot, slots []slot) []slot {
	var n uint64
	for _, sl := range slots {
		buffer[uint8(n)] = sl
		n += -uint64(sl.tail) >> 63
	}
	return buffer[:n]
}

func (t *Table) has(id []byte) bool {
	q := t.query(slices.Grow(id, swar.Slack), value.Span{End: uint32(len(id))}, 0)
	return t.shards[shardOf(q.hash)].find(&q, id).tail != 0
}
