package scan

import (
	"iter"
	"slices"

	"dossier/internal/cohort/packed"
	"dossier/internal/cohort/prefetch"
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
		for ends := range slices.Chunk(pr.ends, obligorBlock) {
			rows := pr.read(int(start), int(ends[len(ends)-1]))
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

// prefetch asks for the first of some rows to be brought into the cache. A row may lie on two of its lines.
func (pr *partitionReader) prefetch(stored []storedRow) {
	var ends [2 * prefetch.Group]*uint32
	width := pr.format.words
	for i, s := range stored[:min(len(stored), prefetch.Group)] {
		words := pr.pages[s.page].words[int(s.row)*width:]
		ends[2*i], ends[2*i+1] = &words[0], &words[width-1]
	}
	prefetch.All(ends[:])
}

// read returns the rows in a part of sorted.
func (pr *partitionReader) read(start, end int) []rules.Row {
	stored := pr.sorted[start:end]
	for len(pr.rows) < len(stored) {
		pr.rows = append(pr.rows, pr.design.BlankRow())
	}
	rows := pr.rows[:len(stored)]
	width := pr.format.words
	for i, s := range stored {
		if i%prefetch.Group == 0 {
			pr.prefetch(pr.sorted[min(start+i+prefetch.Group, len(pr.sorted)):])
		}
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
