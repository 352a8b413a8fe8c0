// Package grid holds a few bits for each of a growing number of obligors or rows.
package grid

import (
	"iter"
	"math/bits"

	"dossier/internal/cohort/prefetch"
)

const (
	wordBits  = 64
	pageWords = 1 << 9
	pageBits  = pageWords * wordBits
)

// A column grows by pages, so that it is never copied.
type page [pageWords]uint64

// A Column is a cell for each number from 0 up. Cells start as 0. It has no lock of its own.
type Column struct {
	// width is the number of bits of a cell, and mask is the greatest value that it holds.
	width, mask uint64
	pages       []*page
}

// New returns a column whose cells hold values up to the given one. They take 1, 2, 4, 8 or 16 bits.
func New(greatest uint16) *Column {
	c := &Column{width: 1, mask: 1}
	for c.mask < uint64(greatest) {
		c.width *= 2
		c.mask = 1<<c.width - 1
	}
	return c
}

// Get returns a cell.
func (c *Column) Get(number uint32) uint16 {
	bit := uint64(number) * c.width
	if bit/pageBits >= uint64(len(c.pages)) {
		return 0
	}
	return uint16(c.pages[bit/pageBits][bit/wordBits%pageWords] >> (bit % wordBits) & c.mask)
}

// Or sets bits in a cell and returns what it held before. A value that is too great sets all.
func (c *Column) Or(number uint32, value uint16) uint16 {
	bit := uint64(number) * c.width
	for bit/pageBits >= uint64(len(c.pages)) {
		c.pages = append(c.pages, new(page))
	}
	word := &c.pages[bit/pageBits][bit/wordBits%pageWords]
	before := *word
	*word |= min(uint64(value), c.mask) << (bit % wordBits)
	return uint16(before >> (bit % wordBits) & c.mask)
}

// Prefetch asks for some cells to be brought into the cache, up to prefetch.Group of them.
func (c *Column) Prefetch(numbers []uint32) {
	var words [prefetch.Group]*uint64
	for i, number := range numbers[:min(len(numbers), len(words))] {
		if bit := uint64(number) * c.width; bit/pageBits < uint64(len(c.pages)) {
			words[i] = &c.pages[bit/pageBits][bit/wordBits%pageWords]
		}
	}
	prefetch.All(words[:])
}

// All yields the cells that are not 0, by rising number.
func (c *Column) All() iter.Seq2[uint32, uint16] {
	return func(yield func(uint32, uint16) bool) {
		widthBits := bits.TrailingZeros64(c.width)
		for i := range uint64(len(c.pages)) * pageWords {
			for word := c.pages[i/pageWords][i%pageWords]; word != 0; {
				at := uint64(bits.TrailingZeros64(word)) &^ (c.width - 1)
				if !yield(uint32((i*wordBits+at)>>widthBits), uint16(word>>at&c.mask)) {
					return
				}
				word &^= c.mask << at
			}
		}
	}
}
