package text

import (
	"encoding/binary"

	"dossier/internal/table/swar"
)

// blockBytes of text have one bit each in a mask.
const blockBytes = 64

// blockMasks has a bit for each separator, line end and quote in a block of text.
type blockMasks struct{ separators, lineEnds, quotes uint64 }

// portableMasks is delimiterMasks for any processor.
func portableMasks(masks []blockMasks, text []byte, separator, lineEnd byte) {
	// The product gathers the high bits of a word's bytes in its top byte.
	gathered := func(word uint64, c byte) uint64 {
		return swar.ZeroBytes(word^uint64(c)*swar.LowBits) * 0x0002040810204081 & (0xff << 56)
	}
	for block := range masks {
		var m blockMasks
		for i := 0; i < blockBytes; i += 8 {
			word := binary.LittleEndian.Uint64(text[block*blockBytes+i:])
			m.separators = m.separators>>8 | gathered(word, separator)
			m.lineEnds = m.lineEnds>>8 | gathered(word, lineEnd)
			m.quotes = m.quotes>>8 | gathered(word, '"')
		}
		masks[block] = m
	}
}
