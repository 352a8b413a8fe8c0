package table

import (
	"math/bits"

	"dossier/internal/table/swar"
)

// A FieldCache remembers what fields of a text file were converted to, so that a date or label is read only once.
// A short field is looked up as two words, which is several times as fast as a Go map. The zero value is empty.
type FieldCache struct {
	slots []cacheSlot // a power of two of them, at most a quarter full
	used  int
	long  map[string]int32
}

type cacheSlot struct {
	lo, hi uint64
	size   uint32 // the field's length plus one, so 0 for a free slot
	value  int32
}

const (
	shortField    = 16
	longestCached = 256
	// maxCached bounds a cache, for a column of timestamps that all differ.
	maxCached = 1 << 15
)

// shortKey packs the first bytes of a window.
func shortKey(window *[16]byte, length uint32) cacheSlot {
	mask := &swar.LowBytes[length]
	return cacheSlot{lo: swar.Word(window, 0) & mask[0], hi: swar.Word(window, 8) & mask[1], size: length + 1}
}

// home returns the slot at which the search for a key starts, before it is reduced to the number of slots.
func (key cacheSlot) home() uint64 {
	hi, lo := bits.Mul64(key.lo^0x9e3779b97f4a7c15, key.hi^0xd1b54a32d192ed03)
	return (hi ^ lo) >> 20
}

func (s *cacheSlot) holds(key cacheSlot) bool {
	return s.lo == key.lo && s.hi == key.hi && s.size == key.size
}

// find returns the key's slot, or the free one where it belongs.
func (m *FieldCache) find(key cacheSlot) *cacheSlot {
	for i := key.home(); ; i++ {
		s := &m.slots[i&uint64(len(m.slots)-1)]
		if s.holds(key) || s.size == 0 {
			return s
		}
	}
}

// Get returns what the field was converted to, if that is known.
func (m *FieldCache) Get(field []byte) (int32, bool) {
	if len(field) > shortField || m.slots == nil {
		value, ok := m.long[string(field)]
		return value, ok
	}
	s := m.find(shortKey(swar.Window(field, 0), uint32(len(field))))
	return s.value, s.size != 0
}

// Put remembers a field that Get does not know, unless it is long or the cache is full.
func (m *FieldCache) Put(field []byte, value int32) {
	switch {
	case m.used+len(m.long) >= maxCached || len(field) > longestCached:
	case len(field) > shortField:
		if m.long == nil {
			m.long = map[string]int32{}
		}
		m.long[string(field)] = value
	default:
		m.used++
		if 4*m.used > len(m.slots) {
			m.grow()
		}
		key := shortKey(swar.Window(field, 0), uint32(len(field)))
		key.value = value
		*m.find(key) = key
	}
}

func (m *FieldCache) grow() {
	old := m.slots
	m.slots = make([]cacheSlot, max(256, 2*len(old)))
	for _, s := range old {
		if s.size != 0 {
			*m.find(s) = s
		}
	}
}
