package text

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMarksAgreeWithALookAtEachByte(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		want := make([]blockMasks, random.IntN(4))
		text := make([]byte, len(want)*blockBytes)
		sought := [3]byte{",;\t|"[random.IntN(4)], "\n\r"[random.IntN(2)], '"'}
		for i := range text {
			if text[i] = byte(random.IntN(256)); random.IntN(3) == 0 {
				text[i] = sought[random.IntN(3)]
			}
			m := &want[i/blockBytes]
			for k, mask := range []*uint64{&m.separators, &m.lineEnds, &m.quotes} {
				if text[i] == sought[k] {
					*mask |= 1 << (i % blockBytes)
				}
			}
		}
		for name, find := range map[string]func([]blockMasks, []byte, byte, byte){"delimiterMasks": delimiterMasks, "portableMasks": portableMasks} {
			got := make([]blockMasks, len(want))
			if find(got, text, sought[0], sought[1]); !slices.Equal(got, want) {
				t.Fatalf("%s(%q, %q) = %x, want %x", name, text, sought, got, want)
			}
		}
	}
}
