// Package grid holds a few bits for each of a growing number of obligors or rows.
package grid

import (
	"iter"
	"math/bits"
)

const wordBits = 64

// A Column is a cell for each number from 0 up. Cells start as 0. It has no lock of its own.
type Column struct {
	// width is the number of bits of a cell, and mask is the greatest value that it holds.
	width, mask uint64
	words       []uint64
	// fetched keeps the compiler from dropping the reads of Prefetch.
	fetched uint64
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
	if bit/wordBits >= uint64(len(c.words)) {
		return 0
	}
	return uint16(c.words[bit/wordBits] >> (bit % wordBits) & c.mask)
}

// Or sets bits in a cell and returns what it held before. A value that is too great sets all.
func (c *Column) Or(number uint32, value uint16) uint16 {
	bit := uint64(number) * c.width
	for bit/wordBits >= uint64(len(c.words)) {
		c.words = append(c.words, 0)
	}
	word := &c.words[bit/wordBits]
	before := *word
	*word |= min(uint64(value), c.mask) << (bit % wordBits)
	return uint16(before >> (bit % wordBits) & c.mask)
}

// Prefetch brings some cells into the cache, with the misses overlapping.
func (c *Column) Prefetch(numbers []uint32) {
	words, width := c.words, c.width
	var sum uint64
	for _, number := range numbers {
		if at := uint64(number) * width / wordBits; at < uint64(len(words)) {
			sum += words[at]
		}
	}
	c.fetched = sum
}

// All yields the cells that are not 0, by rising number.
func (c *Column) All() iter.Seq2[uint32, uint16] {
	return func(yield func(uint32, uint16) bool) {
		widthBits := bits.TrailingZeros64(c.width)
		for i, word := range c.words {
			for word != 0 {
				at := uint64(bits.TrailingZeros64(word)) &^ (c.width - 1)
				if !yield(uint32((uint64(i)*wordBits+at)>>widthBits), uint16(word>>at&c.mask)) {
					return
				}
				word &^= c.mask << at
			}
		}
	}
}
