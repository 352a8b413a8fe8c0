// Package packed keeps long lists of numbers in little memory, without loss.
//
// A bank's numbers are mostly whole or have a few decimal places, and those of
// one column lie close together. So each page of a list is stored as whole
// multiples of a power of ten above its least value, in as few bits as that takes.
// A page that cannot be written so is stored as it is.
package packed

import "golang.org/x/sys/cpu"

// A List grows by pages, so that a long one is never copied. A nil list has no pages.
type List struct {
	// open is the last page, which is not packed. Its first used values are filled in.
	open     []float64
	used     int
	pageSize int
	pages    []page
	plain    bool
	_        cpu.CacheLinePad // keeps other goroutines' lists off the line
}

// NewList returns an empty list whose pages have the given number of values, at most MaxPageSize.
func NewList(pageSize int) *List { return &List{pageSize: pageSize} }

// NewPlainList returns a list that packs nothing, for where time counts for more than memory.
func NewPlainList(pageSize int) *List { return &List{pageSize: pageSize, plain: true} }

// Add appends a value. -0 may come back as 0.
func (l *List) Add(v float64) {
	if l.used == len(l.open) {
		l.makeRoom()
	}
	l.open[l.used] = v
	l.used++
}

// makeRoom lengthens the first page, so that a short list stays small, or else starts another.
func (l *List) makeRoom() {
	if l.used < l.pageSize {
		l.open = append(l.open, make([]float64, min(max(l.used, 8), l.pageSize-l.used))...)
		return
	}
	l.used = 0
	if !l.plain {
		var places uint8
		if len(l.pages) > 0 {
			places = l.pages[len(l.pages)-1].places
		}
		if p, ok := pack(l.open, places); ok {
			l.pages = append(l.pages, p)
			return
		}
	}
	l.pages = append(l.pages, page{values: l.open})
	l.open = make([]float64, l.pageSize)
}

// Len returns the number of values.
func (l *List) Len() int { return len(l.pages)*l.pageSize + l.used }

// PageCount returns the number of pages. All but the last are full.
func (l *List) PageCount() int {
	if l == nil || l.used == 0 {
		return 0
	}
	return len(l.pages) + 1
}

// Page returns the values of a page, which must not be changed. If they have to be
// unpacked, that is into buffer, unless it is too short for a page.
func (l *List) Page(index int, buffer []float64) []float64 {
	if index == len(l.pages) {
		return l.open[:l.used]
	}
	p := &l.pages[index]
	if p.values != nil {
		return p.values
	}
	if len(buffer) < l.pageSize {
		buffer = make([]float64, l.pageSize)
	}
	p.unpack(buffer[:l.pageSize])
	return buffer[:l.pageSize]
}

// Pages returns every page.
func (l *List) Pages() [][]float64 {
	var pages [][]float64
	for i := range l.PageCount() {
		pages = append(pages, l.Page(i, nil))
	}
	return pages
}
