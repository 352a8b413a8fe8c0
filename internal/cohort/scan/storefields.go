package scan

import (
	"math"

	"dossier/internal/cohort/rules"
	"dossier/internal/date"
	"dossier/internal/role"
	"dossier/internal/table"
)

// A rowFormat writes the fields that most portfolios have as a few words, which is several times as quick as packing
// them. The first is the obligor, the second has the date and rating, and the third the line and segment. Each number
// takes two more.
type rowFormat struct {
	score, pd, exposure bool
	words               int
}

const (
	keyWords = 3
	// The rating and the segment are the low bits of their words.
	ratingBits, segmentBits = 9, 10
	// noDay stands for date.None. The years 1 to 9999 lie above it, and fit a word beside the rating.
	noDay = -1 << (31 - ratingBits)
	// lineBits of a row's line are in its words. The higher ones are in the origin of its page.
	lineBits = 32 - segmentBits
)

func newRowFormat(d *rules.Design) rowFormat {
	f := rowFormat{score: d.Reads(role.Score), pd: d.Reads(role.PD), exposure: d.Reads(role.Exposure)}
	f.words = keyWords + 2*int(rules.OneIf(f.score)+rules.OneIf(f.pd)+rules.OneIf(f.exposure))
	return f
}

func originOf(r *rules.Row) rules.Place {
	return rules.Place{File: r.File, Line: r.Line >> lineBits << lineBits}
}

func (f *rowFormat) write(words []uint32, r *rules.Row) {
	key := (*[keyWords]uint32)(words)
	key[0] = r.Obligor
	key[1] = uint32(max(r.Date, noDay))<<ratingBits | uint32(r.Rating)
	key[2] = uint32(r.Line)<<segmentBits | uint32(r.Segment)
	at := keyWords
	put := func(has bool, v float64) {
		if has {
			words[at+1] = uint32(math.Float64bits(v) >> 32)
			words[at] = uint32(math.Float64bits(v))
			at += 2
		}
	}
	put(f.score, r.Score)
	put(f.pd, r.PD)
	put(f.exposure, r.Exposure)
}

func (f *rowFormat) read(words []uint32, origin rules.Place, r *rules.Row) {
	key := (*[keyWords]uint32)(words)
	r.Obligor = key[0]
	r.Date = date.Day(key[1]) >> ratingBits
	if r.Date == noDay {
		r.Date = date.None
	}
	r.Rating = rules.Rating(key[1] % (1 << ratingBits))
	r.Segment = uint16(key[2] % (1 << segmentBits))
	r.Place = rules.Place{File: origin.File, Line: origin.Line + int64(key[2]>>segmentBits)}
	at := keyWords
	take := func(has bool, v *float64) {
		if has {
			*v = math.Float64frombits(uint64(words[at+1])<<32 | uint64(words[at]))
			at += 2
		}
	}
	take(f.score, &r.Score)
	take(f.pd, &r.PD)
	take(f.exposure, &r.Exposure)
}

// A rowField moves one field of a row to a list of numbers, and back.
type rowField struct {
	get func(r *rules.Row) float64
	set func(r *rules.Row, v float64)
}

// rowFields lists the fields in which the rows of a design can differ, apart from those of a rowFormat.
func rowFields(d *rules.Design) (fields []rowField) {
	type row = rules.Row
	add := func(differs bool, f rowField) {
		if differs {
			fields = append(fields, f)
		}
	}
	add(d.Reads(role.Challenger), rowField{
		func(r *row) float64 { return r.Challenger },
		func(r *row, v float64) { r.Challenger = v },
	})
	add(d.Reads(role.DefaultDate), rowField{
		func(r *row) float64 { return float64(r.DefaultDate) },
		func(r *row, v float64) { r.DefaultDate = date.Day(v) },
	})
	add(d.Reads(role.RatingDate), rowField{
		func(r *row) float64 { return float64(r.RatingDate) },
		func(r *row, v float64) { r.RatingDate = date.Day(v) },
	})
	add(d.Reads(role.StatementDate), rowField{
		func(r *row) float64 { return float64(r.StatementDate) },
		func(r *row, v float64) { r.StatementDate = date.Day(v) },
	})
	add(d.Reads(role.ModelGrade), rowField{
		func(r *row) float64 { return float64(r.ModelRating) },
		func(r *row, v float64) { r.ModelRating = rules.Rating(v) },
	})
	add(d.Reads(role.Default), rowField{
		func(r *row) float64 { return float64(r.Default) },
		func(r *row, v float64) { r.Default = table.Truth(v) },
	})
	add(d.Reads(role.Override), rowField{
		func(r *row) float64 { return float64(r.Override) },
		func(r *row, v float64) { r.Override = table.Truth(v) },
	})
	add(d.Reads(role.Outdated), rowField{
		func(r *row) float64 { return float64(rules.OneIf(r.Outdated)) },
		func(r *row, v float64) { r.Outdated = v != 0 },
	})
	add(d.Reads(role.Transferred), rowField{
		func(r *row) float64 { return float64(rules.OneIf(r.Transferred)) },
		func(r *row, v float64) { r.Transferred = v != 0 },
	})
	add(d.StatusFlag || d.Has(role.DaysPastDue), rowField{
		func(r *row) float64 { return float64(rules.OneIf(r.DefaultStatus)) },
		func(r *row, v float64) { r.DefaultStatus = v != 0 },
	})
	for i := range d.RowNumbers() {
		add(true, rowField{
			func(r *row) float64 { return r.Numbers[i] },
			func(r *row, v float64) { r.Numbers[i] = v },
		})
	}
	return fields
}
