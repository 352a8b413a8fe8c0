package text

import (
	"bytes"
	"math/bits"
	"slices"

	"dossier/internal/table"
	"dossier/internal/table/charset"
)

// A dialect says how a text file marks its fields and rows. A field that starts with a quote, after any spaces, runs
// to the next quote that is not doubled; a quote elsewhere is an ordinary character.
type dialect struct {
	separator byte
	// lineEnd is LF, before which a CR counts as padding, or CR.
	lineEnd byte
}

// A record is one row of a chunk.
type record struct {
	// first is the place of its first field in splitter.starts, and fields is how many it has.
	first, fields int32
	// line counts the line ends in the chunk before it.
	line int32
	// spansLines is set if a quoted field holds a line end.
	spansLines bool
}

// A splitter finds the fields of a chunk. encoding/csv takes several times as long, and cannot share out a file.
type splitter struct {
	dialect
	text  []byte
	masks []blockMasks
	// starts holds where each field starts. It ends one byte before the next starts.
	starts  []uint32
	records []record
	// width is the number of fields, if all records have the same, and else 0.
	width int
	// hasQuotes is set if the text has any, and unclosed if one is still open at its end.
	hasQuotes, unclosed bool
}

// split takes apart text, which starts with a row, ends with a line end and has slack.
func (s *splitter) split(text []byte) {
	s.text = text
	s.findMasks()
	hidesLineEnds := s.hideQuoted()
	s.findRecords()
	if hidesLineEnds {
		s.countQuotedLines()
	}
}

func (s *splitter) findMasks() {
	blocks := (len(s.text) + blockBytes - 1) / blockBytes
	s.masks = table.Resized(s.masks, blocks)
	delimiterMasks(s.masks, s.text[:blocks*blockBytes], s.separator, s.lineEnd)
	if rest := len(s.text) % blockBytes; rest > 0 {
		last := &s.masks[blocks-1]
		within := uint64(1)<<rest - 1
		*last = blockMasks{last.separators & within, last.lineEnds & within, last.quotes & within}
	}
}

// hideQuoted takes the separators and line ends within quotes out of the masks, and reports whether it met such a line end.
func (s *splitter) hideQuoted() (hidesLineEnds bool) {
	s.hasQuotes = false
	quoted := false
	// afterQuote is the place after the last closing quote, where another quote makes it a doubled one.
	afterQuote := -1
	for block := range s.masks {
		m := &s.masks[block]
		if m.quotes == 0 && !quoted {
			continue
		}
		s.hasQuotes = true
		var hidden uint64
		if quoted {
			hidden = ^hidden
		}
		for quotes := m.quotes; quotes != 0; quotes &= quotes - 1 {
			at := block*blockBytes + bits.TrailingZeros64(quotes)
			if quoted {
				afterQuote = at + 1
			} else if at != afterQuote && !s.startsField(s.text[:at]) {
				continue
			}
			quoted = !quoted
			hidden ^= quotes | -quotes // this bit and all above it
		}
		hidesLineEnds = hidesLineEnds || m.lineEnds&hidden != 0
		m.separators &^= hidden
		m.lineEnds &^= hidden
	}
	s.unclosed = quoted
	if quoted { // the end of the text ends its row even so
		last := len(s.text) - 1
		s.masks[last/blockBytes].lineEnds |= 1 << (last % blockBytes)
	}
	return hidesLineEnds
}

// startsField reports whether a quote after some text, which leaves none open, is the first thing in its field.
func (d dialect) startsField(before []byte) bool {
	atMark := func(b []byte) bool { return len(b) == 0 || b[len(b)-1] == d.separator || b[len(b)-1] == d.lineEnd }
	for rest := before; !atMark(rest); rest = rest[:len(rest)-1] {
		if !isIndent(rest[len(rest)-1:]) {
			rest, hasBOM := bytes.CutSuffix(before, []byte(charset.UTF8BOM))
			return hasBOM && atMark(rest)
		}
	}
	return true
}

// findRecords makes a field of every mark in the masks, and a record of every line end.
func (s *splitter) findRecords() {
	starts := s.starts[:0]
	starts = append(starts, 0)
	records := s.records[:0]
	var first int32
	for block, m := range s.masks {
		marks := m.separators | m.lineEnds
		before := len(starts)
		starts = slices.Grow(starts, blockBytes+strideFields)[:before+bits.OnesCount64(marks)]
		for at, rest := before, marks; rest != 0; at += strideFields {
			rest = putStarts((*[strideFields]uint32)(starts[at:at+strideFields]), uint32(block*blockBytes+1), rest)
		}
		for lineEnds := m.lineEnds; lineEnds != 0; lineEnds &= lineEnds - 1 {
			next := int32(before + bits.OnesCount64(marks&(lineEnds-1)&^lineEnds))
			records = append(records, record{first: first, fields: next - first, line: int32(len(records))})
			first = next
		}
	}
	s.starts, s.records = starts, records
	s.width = 0
	if len(records) > 0 && !slices.ContainsFunc(records, func(r record) bool { return r.fields != records[0].fields }) {
		s.width = int(records[0].fields)
	}
}

// strideFields starts are written at a time whatever their number, since a
// loop that ends unforeseeably costs more than the spare writes.
const strideFields = 10

// putStarts sets starts to from plus the places of the lowest bits of marks, and returns the other bits.
func putStarts(starts *[strideFields]uint32, from uint32, marks uint64) uint64 {
	next := func() uint32 {
		place := bits.TrailingZeros64(marks | 1<<63) // the added bit spares a test for zero
		marks &= marks - 1
		return from + uint32(place)
	}
	starts[0], starts[1], starts[2], starts[3], starts[4] = next(), next(), next(), next(), next()
	starts[5], starts[6], starts[7], starts[8], starts[9] = next(), next(), next(), next(), next()
	return marks
}

// countQuotedLines corrects the records for the line ends within quotes.
func (s *splitter) countQuotedLines() {
	var quotedLines int32
	for i := range s.records {
		r := &s.records[i]
		within := int32(bytes.Count(s.row(*r), []byte{s.lineEnd}))
		r.line += quotedLines
		r.spansLines = within > 0 || s.isUnclosed(*r)
		quotedLines += within
	}
}

// isUnclosed reports whether the text ends within a quote that the record opens.
func (s *splitter) isUnclosed(r record) bool {
	return s.unclosed && r.first == s.records[len(s.records)-1].first
}

// isIndent reports whether b may stand before a field's opening quote. It looks from the end, where it fails soonest.
func isIndent(b []byte) bool {
	for _, c := range slices.Backward(b) {
		if c != ' ' && c != '\t' && c != '\n' {
			return string(b) == charset.UTF8BOM
		}
	}
	return true
}

// field returns the bytes of a record's field, with any quotes and padding, or nothing if it has too few.
func (s *splitter) field(r record, i int) []byte {
	if i >= int(r.fields) {
		return s.text[:0]
	}
	at := int(r.first) + i
	return s.text[s.starts[at] : s.starts[at+1]-1]
}

// row returns the bytes of a record, without its line end.
func (s *splitter) row(r record) []byte {
	return s.text[s.starts[r.first] : s.starts[r.first+r.fields]-1]
}

// hasLooseQuote reports whether a quoted field runs over a line end and does not end at its closing quote. Such a
// quote was not meant to open a field, and has swallowed rows.
func (s *splitter) hasLooseQuote(r record) bool {
	for i := range int(r.fields) {
		field := bytes.TrimSpace(s.field(r, i))
		if bytes.IndexByte(field, s.lineEnd) >= 0 && field[len(field)-1] != '"' {
			return true
		}
	}
	return s.isUnclosed(r)
}

// lastRowEnd returns the place after the last line end in text that ends a row, or 0. The text starts with a row.
func (d dialect) lastRowEnd(text []byte) int {
	text = text[:bytes.LastIndexByte(text, d.lineEnd)+1]
	if bytes.IndexByte(text, '"') < 0 {
		return len(text)
	}
	// A quote between an ordinary character and the end of a field leaves no quote open, whatever came before it.
	for at := len(text) - 2; at > 0; at-- {
		if at = bytes.LastIndexByte(text[:at+1], '"'); at <= 0 {
			break
		}
		before := text[at-1]
		if before > '"' && before != d.separator && before != charset.UTF8BOM[2] && text[at+1] != '"' {
			if end := d.rowEndFrom(text, at); end > 0 {
				return end
			}
			break
		}
	}
	return d.rowEndFrom(text, -1)
}

// rowEndFrom follows the quotes after the given place, which is -1 or a quote that leaves none open.
func (d dialect) rowEndFrom(text []byte, from int) (end int) {
	quoted, start, afterQuote := false, max(from, 0), -1
	for at := from + 1; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"' && quoted:
			quoted, afterQuote = false, at+1
		case c == '"':
			quoted = at == afterQuote || isIndent(text[start:at])
		case quoted:
		case c == d.lineEnd:
			start, end = at+1, at+1
		case c == d.separator:
			start = at + 1
		}
	}
	return end
}
