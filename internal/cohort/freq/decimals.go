package freq

import (
	"math"
	"slices"

	"dossier/analysis"
)

const (
	maxPlaces = 9
	// maxSteps bounds the range of the values, in units of their last decimal place.
	maxSteps = 1 << 22
)

// units returns v in units of 1/scale, and whether that whole number stands for exactly v.
func units(v, scale float64) (int64, bool) {
	// Adding rounder and taking it away again rounds to a whole number.
	const rounder = 3 << 51
	whole := float64(v*scale) + rounder - rounder // the conversion rules out a fused multiply-add
	return int64(whole), whole/scale == v
}

// A ruler has a step for each decimal fraction in a range.
type ruler struct {
	scale        float64
	first, steps int64
}

// rulerFor guesses a ruler from a sample of each page, with room to spare at both ends.
func rulerFor(pages [][]float64) (ruler, bool) {
	scale, least, greatest := 1.0, math.Inf(1), math.Inf(-1)
	for _, page := range pages {
		for _, v := range page[:min(len(page), 32)] {
			if math.IsNaN(v) {
				continue
			}
			for _, ok := units(v, scale); !ok; _, ok = units(v, scale) {
				if scale *= 10; scale > math.Pow10(maxPlaces) {
					return ruler{}, false
				}
			}
			least, greatest = min(least, v), max(greatest, v)
		}
	}
	span := (greatest - least) * scale
	if span < 0 || 2*span >= maxSteps || max(-least, greatest)*scale > 1e15 {
		return ruler{}, false
	}
	return ruler{scale, int64(least*scale - span/2), int64(2*span) + 1}, true
}

// count adds a page's values to the counts of their steps, and appends those that have none to strays.
func (r ruler) count(counts []uint32, page, strays []float64) []float64 {
	// The steps are found first, so that the loop in which the counts miss the cache is short.
	var buffer [PageSize]uint32
	for some := range slices.Chunk(page, len(buffer)) {
		found := 0
		for _, v := range some {
			if n, ok := units(v, r.scale); ok && uint64(n-r.first) < uint64(r.steps) {
				buffer[found%PageSize] = uint32(n - r.first)
				found++
			} else if !math.IsNaN(v) {
				strays = append(strays, v)
			}
		}
		for _, step := range buffer[:found] {
			counts[step]++
		}
	}
	return strays
}

// byDecimals counts the values that lie on a ruler in an array, which is several
// times smaller than a hash table of them. It gives up if many do not.
func byDecimals(pages [][]float64) (analysis.Tally, bool) {
	r, ok := rulerFor(pages)
	if !ok || len(pages) >= math.MaxUint32/PageSize {
		return nil, false
	}
	counts := make([]uint32, r.steps)
	var strays []float64
	for _, page := range pages {
		strays = r.count(counts, page, strays)
		if len(strays) > maxHashed {
			return nil, false
		}
	}
	rest, distinct := bySorting([][]float64{strays}, 1), 0
	for _, count := range counts {
		distinct += int(min(count, 1))
	}
	tally := make(analysis.Tally, 0, distinct+len(rest))
	for i, count := range counts {
		if count == 0 {
			continue
		}
		v := float64(r.first+int64(i)) / r.scale
		for len(rest) > 0 && rest[0].Value < v {
			tally, rest = append(tally, rest[0]), rest[1:]
		}
		tally = append(tally, analysis.Bin{Value: v, Obligors: int64(count)})
	}
	return append(tally, rest...), true
}
