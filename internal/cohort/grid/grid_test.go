package grid

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCellsAgreeWithAMap(t *testing.T) {
	const cells = 2 * pageBits
	random := rand.New(rand.NewPCG(1, 2))
	for greatest, full := range map[uint16]uint16{1: 1, 2: 3, 15: 15, 16: 255, 255: 255, 256: 0xffff} {
		c := New(greatest)
		want := map[uint32]uint16{}
		for range cells {
			number := random.Uint32N(cells)
			value := uint16(1) << random.IntN(16)
			if before := c.Or(number, value); before != want[number] {
				t.Fatalf("for values up to %d, cell %d held %#x, want %#x", greatest, number, before, want[number])
			}
			want[number] |= min(value, full)
		}
		for number := range uint32(2 * cells) {
			if got := c.Get(number); got != want[number] {
				t.Fatalf("for values up to %d, cell %d is %#x, want %#x", greatest, number, got, want[number])
			}
		}
		var order []uint32
		for number := range c.All() {
			order = append(order, number)
		}
		if !maps.Equal(maps.Collect(c.All()), want) || !slices.Equal(order, slices.Sorted(maps.Keys(want))) {
			t.Errorf("for values up to %d, All gives %v", greatest, order)
		}
	}
}
