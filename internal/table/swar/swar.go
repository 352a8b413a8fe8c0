// Package swar has the constants and steps for working on eight bytes of text at a time, in one 64-bit word.
package swar

import "encoding/binary"

const (
	LowBits  = 0x0101010101010101
	HighBits = 0x8080808080808080
)

// ZeroBytes sets the high bit of each byte of x that is zero.
func ZeroBytes(x uint64) uint64 { return HighBits &^ (x&^HighBits + ^uint64(HighBits) | x) }

// LowBytes[n] keeps the first n bytes of two words.
var LowBytes = func() (masks [16 + 1][2]uint64) {
	for n := range masks {
		masks[n] = [2]uint64{1<<(8*n) - 1, 1<<(8*max(n-8, 0)) - 1}
	}
	return masks
}()

// Slack is how far past its end a chunk's buffer can be read, so that whole words can be loaded anywhere.
const Slack = 64

// Window returns the 16 bytes at a place in text, which may reach into its slack.
// Its one check of the bounds serves for every word that is then loaded.
func Window(text []byte, at uint32) *[16]byte {
	from := int(at)
	return (*[16]byte)(text[from : from+16 : from+16])
}

// Word returns the eight bytes of a window from a place on, the first as the lowest.
func Word(window *[16]byte, at int) uint64 { return binary.LittleEndian.Uint64(window[at:]) }
