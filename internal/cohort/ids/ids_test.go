package ids

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"dossier/internal/table/value"
)

func numbersOf(r *Reader, ids [][]byte) []uint32 {
	var all []uint32
	for batch := range slices.Chunk(ids, 4096) {
		var text []byte
		var spans []value.Span
		for _, id := range batch {
			spans = append(spans, value.Span{Start: uint32(len(text)), End: uint32(len(text) + len(id))})
			text = append(text, id...)
		}
		all = append(all, r.Numbers(slices.Clip(text), spans)...)
	}
	return all
}

func TestNumbersAreDenseAndTellIDsApart(t *testing.T) {
	// Ids of every length round the inline limit, which differ only in length or in one byte.
	var ids [][]byte
	for length := range 20 {
		ids = append(ids, make([]byte, length))
		for at := range length {
			for _, c := range []byte{1, '0', 0xff} {
				id := make([]byte, length)
				id[at] = c
				ids = append(ids, id)
			}
		}
	}
	for i := range 20_000 {
		ids = append(ids, fmt.Appendf(nil, "x%d", i), fmt.Appendf(nil, "a long identifier %d", i))
	}
	table := New()
	var got [4][]uint32
	var wg sync.WaitGroup
	for i := range got {
		wg.Go(func() {
			reader := table.NewReader()
			got[i] = numbersOf(reader, ids)
			if !slices.Equal(numbersOf(reader, ids), got[i]) {
				t.Error("a second look gives other numbers")
			}
		})
	}
	wg.Wait()
	for _, other := range got[1:] {
		if !slices.Equal(got[0], other) {
			t.Fatal("readers disagree")
		}
	}
	for i, number := range slices.Sorted(slices.Values(got[0])) {
		if int(number) != i {
			t.Fatalf("number %d is %d", i, number)
		}
	}
	if table.Len() != len(ids) {
		t.Errorf("%d ids, want %d", table.Len(), len(ids))
	}
}

func TestSmallest(t *testing.T) {
	table, long := New(), strings.Repeat("b", 300)
	numbers := numbersOf(table.NewReader(), [][]byte{[]byte("d"), []byte("a"), []byte(long), []byte("c1234567890")})
	got := table.Smallest(2, func(n uint32) bool { return n != numbers[1] })
	if want := []string{long, "c1234567890"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// BenchmarkNumbers meets a million ids five times each.
func BenchmarkNumbers(b *testing.B) {
	var ids [][]byte
	for i := range 5_000_000 {
		ids = append(ids, fmt.Appendf(nil, "C%09d", rand.New(rand.NewPCG(uint64(i), 0)).IntN(1_000_000)))
	}
	b.Run("table", func(b *testing.B) {
		for b.Loop() {
			numbersOf(New().NewReader(), ids)
		}
	})
	b.Run("map", func(b *testing.B) {
		for b.Loop() {
			numbers := map[string]uint32{}
			for _, id := range ids {
				if _, ok := numbers[string(id)]; !ok {
					numbers[string(id)] = uint32(len(numbers))
				}
			}
		}
	})
}
