package scan

import (
	"iter"
	"slices"

	"dossier/internal/cohort/packed"
	"dossier/internal/cohort/rules"
	"dossier/internal/cohort/sparse"
	"dossier/internal/table"
)

// A partitionReader gives the rows of partitions in order of obligor, in memory that it uses again.
type partitionReader struct {
	design *rules.Design
	format rowFormat
	fields []rowField

	// pages has those of the partition in all stores, and firstRows the number of rows before each.
	pages     []rowPage
	firstRows []int
	// values is by field, and then by row in the order of the pages.
	values [][]float64
	// sorted has the rows in order of obligor, and ends has the end of each obligor's part of it.
	sorted []storedRow
	ends   []int32
	rows   []rules.Row
	// fetched keeps the compiler from dropping reads that only warm the cache.
	fetched uint32
}

// A storedRow is the place of a row in a partitionReader's pages.
type storedRow struct{ page, row uint32 }

func newPartitionReader(d *rules.Design) *partitionReader {
	fields := rowFields(d)
	return &partitionReader{design: d, format: newRowFormat(d), fields: fields, values: make([][]float64, len(fields))}
}

// obligors yields the rows of each obligor that the stores have in a partition. They are valid until the next.
func (pr *partitionReader) obligors(stores []*rowStore, index int) iter.Seq[[]rules.Row] {
	pr.load(stores, index)
	pr.sortByObligor()
	return func(yield func([]rules.Row) bool) {
		var start int32
		// The rows of several obligors are read together, so that their cache misses overlap.
		for ends := range slices.Chunk(pr.ends, obligorBlock) {
			rows := pr.read(pr.sorted[start:ends[len(ends)-1]])
			for _, end := range ends {
				if end > start && !yield(rows[:end-start]) {
					return
				}
				rows = rows[end-start:]
				start = end
			}
		}
	}
}

func (pr *partitionReader) load(stores []*rowStore, index int) {
	pr.pages = pr.pages[:0]
	for _, s := range stores {
		pr.pages = append(append(pr.pages, s.partitions[index].full...), s.partitions[index].open)
	}
	pr.firstRows = append(pr.firstRows[:0], 0)
	for i, page := range pr.pages {
		pr.firstRows = append(pr.firstRows, pr.firstRows[i]+len(page.words)/pr.format.words)
	}
	var buffer [listPageRows]float64
	for f := range pr.fields {
		pr.values[f] = pr.values[f][:0]
		for _, s := range stores {
			list := sparse.Get(s.partitions[index].lists, f, packed.List{})
			for page := range list.PageCount() {
				pr.values[f] = append(pr.values[f], list.Page(page, buffer[:])...)
			}
		}
	}
}

// sortByObligor fills in sorted and ends, by counting the rows of each obligor.
func (pr *partitionReader) sortByObligor() {
	width := pr.format.words
	// Until the rows are placed, next has for each obligor the place of its next.
	next := pr.ends[:0]
	for _, page := range pr.pages {
		for at := 0; at < len(page.words); at += width {
			*sparse.At(&next, indexInPartition(page.words[at]))++
		}
	}
	var rows int32
	for i, count := range next {
		next[i] = rows
		rows += count
	}
	sorted := table.Resized(pr.sorted, int(rows))
	for p, page := range pr.pages {
		for row := range len(page.words) / width {
			place := &next[indexInPartition(page.words[row*width])]
			sorted[*place] = storedRow{uint32(p), uint32(row)}
			*place++
		}
	}
	pr.sorted = sorted
	pr.ends = next
}

func (pr *partitionReader) read(stored []storedRow) []rules.Row {
	for len(pr.rows) < len(stored) {
		pr.rows = append(pr.rows, pr.design.BlankRow())
	}
	rows := pr.rows[:len(stored)]
	width := pr.format.words
	var fetched uint32
	for _, s := range stored {
		words := pr.pages[s.page].words[int(s.row)*width:]
		fetched += words[0] + words[width-1]
	}
	pr.fetched += fetched
	for i, s := range stored {
		page := &pr.pages[s.page]
		pr.format.read(page.words[int(s.row)*width:], page.origin, &rows[i])
	}
	for f, field := range pr.fields {
		for i, s := range stored {
			field.set(&rows[i], pr.values[f][pr.firstRows[s.page]+int(s.row)])
		}
	}
	return rows
}
