package ids

import (
	"bytes"
	"cmp"
)

// A bound is the last of some identifiers in each of two orders: as text, and as numbers, the shorter first.
type bound struct{ asText, asNumber []byte }

func (b *bound) isBefore(id []byte) bool {
	return bytes.Compare(id, b.asText) > 0 || compareAsNumbers(id, b.asNumber) > 0
}

// MarkLast notes the last of the identifiers so far, for AfterLast. It must not run beside a lookup.
func (t *Table) MarkLast() {
	t.last = new(bound)
	t.each(func(id []byte) {
		if bytes.Compare(id, t.last.asText) > 0 {
			t.last.asText = bytes.Clone(id)
		}
		if compareAsNumbers(id, t.last.asNumber) > 0 {
			t.last.asNumber = bytes.Clone(id)
		}
	})
}

// AfterLast returns, in no order, the numbers of the identifiers that sort after all those that MarkLast saw,
// either as text or as numbers do. It must not run beside a lookup.
func (t *Table) AfterLast() (numbers []uint32) {
	for i := range t.shards {
		numbers = append(numbers, t.shards[i].afterLast...)
	}
	return numbers
}

func compareAsNumbers(a, b []byte) int {
	if len(a) != len(b) {
		return cmp.Compare(len(a), len(b))
	}
	return bytes.Compare(a, b)
}
