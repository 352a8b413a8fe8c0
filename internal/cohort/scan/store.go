package scan

import (
	"slices"

	"dossier/internal/cohort/freq"
	"dossier/internal/cohort/packed"
	"dossier/internal/cohort/prefetch"
	"dossier/internal/cohort/rules"
	"dossier/internal/date"
)

// Deferred rows are kept in partitions by obligor, so that one partition at a time can be unpacked and sorted.
const (
	partitions = 256
	// obligorBlock neighbouring obligors share a partition, as their states share a cache line.
	obligorBlock = 64
	// pageWords make a page as large as one of a valueLog, which can thus take its memory once it is released.
	pageWords = 2 * freq.PageSize
	// listPageRows values of a field are packed at a time.
	listPageRows = 256
)

func partitionOf(obligor uint32) int { return int(obligor / obligorBlock % partitions) }

// indexInPartition numbers the obligors of one partition from 0, without gaps.
func indexInPartition(obligor uint32) int {
	return int(obligor/obligorBlock/partitions*obligorBlock + obligor%obligorBlock)
}

// A rowStore keeps one worker's deferred rows.
type rowStore struct {
	format rowFormat
	fields []rowField
	// firstDate is the earliest of the rows' dates.
	firstDate date.Day
	// partitions is nil until there is a row.
	partitions *[partitions]partition
}

// A partition has its rows' commonest fields in pages, and a packed list for each of the others.
type partition struct {
	open  rowPage
	full  []rowPage
	lists []packed.List
}

// A rowPage holds rows of one origin, in a rowFormat.
type rowPage struct {
	origin rules.Place
	words  []uint32
}

func newRowStore(d *rules.Design) *rowStore {
	return &rowStore{format: newRowFormat(d), fields: rowFields(d), firstDate: rules.Never}
}

// add stores some rows.
func (s *rowStore) add(rows []rules.Row) {
	if s.partitions == nil {
		s.partitions = new([partitions]partition)
	}
	var ahead [prefetch.Group]*uint32
	for i := range rows {
		r := &rows[i]
		if r.Date < s.firstDate {
			s.firstDate = r.Date
		}
		p := &s.partitions[partitionOf(r.Obligor)]
		if len(p.open.free()) == 0 || p.open.origin != originOf(r) {
			s.turnPage(p, originOf(r))
		}
		used := len(p.open.words)
		p.open.words = p.open.words[:used+s.format.words]
		s.format.write(p.open.words[used:], r)
		for f := range s.fields {
			p.lists[f].Add(s.fields[f].get(r))
		}
		// The place of the partition's next row is asked for now, as there are too many for the processor to foresee.
		if free := p.open.free(); len(free) > 0 {
			ahead[i%len(ahead)] = &free[s.format.words-1]
		}
		if i%len(ahead) == len(ahead)-1 {
			prefetch.All(ahead[:])
		}
	}
}

func (p *rowPage) free() []uint32 { return p.words[len(p.words):cap(p.words)] }

// turnPage opens a page, in what is left of the last one if that is anything.
func (s *rowStore) turnPage(p *partition, origin rules.Place) {
	if p.open.words == nil {
		p.lists = slices.Repeat([]packed.List{*packed.NewList(listPageRows)}, len(s.fields))
	} else {
		p.full = append(p.full, p.open)
	}
	free := p.open.free()
	if len(free) == 0 {
		free = make([]uint32, pageWords/s.format.words*s.format.words)
	}
	p.open = rowPage{origin, free[:0]}
}
