package value

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"

	"dossier/internal/table/swar"
)

// This file recognises the commonest fields a word at a time, and a column at a time. Each function needs slack after
// its fields, and stops at the first that the general code must look at.

// A Span is a range of bytes.
type Span struct{ Start, End uint32 }

// PlainNumbers fills out from the fields that are empty, which gives NaN, or have a minus or none and up to 19 digits
// with at most one decimal mark among them. It returns how many there were before the first other.
func PlainNumbers(out []float64, text []byte, spans []Span, mark byte, shift int) int {
	out = out[:len(spans)]
	for row := 0; ; row++ {
		row += shortNumbers(out[row:], text, spans[row:], mark, shift)
		if row == len(spans) {
			return row
		}
		x, ok := plainNumber(text[spans[row].Start:spans[row].End], mark, shift)
		if !ok {
			return row
		}
		out[row] = x
	}
}

func plainNumber(field []byte, mark byte, shift int) (float64, bool) {
	switch {
	case len(field) == 0:
		return math.NaN(), true
	case field[0] == '-':
		x, ok := unsignedNumber(field[1:], mark, shift)
		return 0 - x, ok // never minus zero
	}
	return unsignedNumber(field, mark, shift)
}

func unsignedNumber(field []byte, mark byte, shift int) (float64, bool) {
	const mostDigits = 19 // that always fit in 64 bits
	if len(field) == 0 || len(field) > mostDigits+1 {
		return 0, false
	}
	mantissa, end := appendDigits(0, field)
	digits, decimals := end, 0
	if end < len(field) && field[end] == mark && mark != 0 {
		mantissa, decimals = appendDigits(mantissa, field[end+1:])
		digits += decimals
		end += 1 + decimals
	}
	switch {
	case end < len(field) || digits == 0 || digits > mostDigits:
		return 0, false
	case mantissa < MaxExactInteger && shift+decimals < len(PowersOfTen):
		return float64(int64(mantissa)) / PowersOfTen[shift+decimals], true
	case shift == 0 && mark == '.':
		x, err := strconv.ParseFloat(UnsafeString(field), 64)
		return x, err == nil
	}
	return 0, false
}

// appendDigits continues a number with the digits that text starts with, and returns how many there were.
func appendDigits(number uint64, text []byte) (uint64, int) {
	for at := 0; ; at += 8 {
		word := binary.LittleEndian.Uint64(text[at:at+8]) ^ '0'*swar.LowBits
		n := min(bits.TrailingZeros64(nonDigits(word))/8, len(text)-at)
		number = number*wholePowers[n] + eightDigits(word<<(64-8*uint(n)))
		if n < 8 {
			return number, at + n
		}
	}
}

var wholePowers = [9]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// nonDigits sets the high bit of the first byte that is above 9, and perhaps of later ones.
func nonDigits(word uint64) uint64 { return (word + 0x76*swar.LowBits | word) & swar.HighBits }

// eightDigits returns the number whose digits are the word's bytes, the lowest byte first.
// Each step joins neighbours: into pairs of digits, then fours, then all eight.
func eightDigits(word uint64) uint64 {
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32
}

// PlainIDs returns how many ids can be taken as they stand before the first that cannot. Such an id has only ASCII
// characters from the comma on, so no padding, quote or plus sign, and is neither a word for a missing value nor a
// float such as 123.0.
func PlainIDs(text []byte, spans []Span) int {
	// odd sets the high bit of each byte that is below the comma or above ASCII.
	odd := func(word uint64) uint64 { return word | ^(word&^swar.HighBits + (0x80-',')*swar.LowBits) }
	for row, span := range spans {
		var found uint64
		for ; span.End-span.Start > 16; span.Start += 8 {
			found |= odd(swar.Word(swar.Window(text, span.Start), 0))
		}
		// The end of the id, which for most is all of it.
		id, n := swar.Window(text, span.Start), uint(span.End-span.Start)
		found |= odd(swar.Word(id, 0))&swar.LowBytes[n][0] | odd(swar.Word(id, 8))&swar.LowBytes[n][1]
		if found&swar.HighBits != 0 || n > 2 && id[(n-2)%16] == '.' {
			return row
		}
		if n <= uint(len("<NA>")) && (n == 0 || !IsDigit(id[n-1])) || spans[row].End-spans[row].Start > MaxLabelBytes {
			return row
		}
	}
	return len(spans)
}
