package ids

import (
	"bytes"
	"cmp"
)

// A Bound is the last of some identifiers in each of two orders: as text, and as numbers, the shorter first.
type Bound struct{ asText, asNumber []byte }

// Last returns the bound of the identifiers so far. It must not run beside a lookup.
func (t *Table) Last() Bound {
	var last Bound
	t.each(func(id []byte) {
		if bytes.Compare(id, last.asText) > 0 {
			last.asText = bytes.Clone(id)
		}
		if compareAsNumbers(id, last.asNumber) > 0 {
			last.asNumber = bytes.Clone(id)
		}
	})
	return last
}

// After returns, in no order, the numbers of the identifiers that come after a bound in either order.
// It must not run beside a lookup.
func (t *Table) After(last Bound) (numbers []uint32) {
	t.eachNumbered(func(id []byte, number uint32) {
		if bytes.Compare(id, last.asText) > 0 || compareAsNumbers(id, last.asNumber) > 0 {
			numbers = append(numbers, number)
		}
	})
	return numbers
}

func compareAsNumbers(a, b []byte) int {
	if len(a) != len(b) {
		return cmp.Compare(len(a), len(b))
	}
	return bytes.Compare(a, b)
}
