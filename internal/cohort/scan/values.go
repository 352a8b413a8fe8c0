package scan

import (
	"math"

	"dossier/analysis"
	"dossier/internal/cohort/freq"
	"dossier/internal/cohort/grid"
	"dossier/internal/cohort/packed"
	"dossier/internal/cohort/rules"
	"dossier/internal/cohort/sparse"
	"dossier/internal/role"
)

// A listPicker picks one list of a log.
type listPicker func(*valueLog) *packed.List

// A series is one list of several logs, with the rows' outcomes. It keeps no more of the logs alive than that.
type series []seriesPart

type seriesPart struct {
	values    *packed.List
	defaulted *grid.Column
	weights   *freq.List[weight]
}

func seriesOf(logs []*valueLog, list listPicker) series {
	var s series
	for _, l := range logs {
		s = append(s, seriesPart{list(l), l.defaulted, l.weights})
	}
	return s
}

// tally tallies the values. It uses the series up.
func (s series) tally(workers int) analysis.Tally {
	var pages [][]float64
	var defaulters []float64
	var counted analysis.Tally
	for _, part := range s {
		values := part.values.Pages()
		switch {
		case values == nil:
		case part.weights != nil:
			for page, weights := range part.weights.Pages() {
				counted = appendBins(counted, values[page], weights)
			}
		default:
			pages = append(pages, values...)
			for row := range part.defaulted.All() {
				defaulters = append(defaulters, values[row/freq.PageSize][row%freq.PageSize])
			}
		}
	}
	clear(s)
	if pages == nil {
		return counted
	}
	return freq.Tally(pages, defaulters, workers)
}

// appendBins appends a bin for each row of counts that has a value.
func appendBins(bins analysis.Tally, values []float64, weights []weight) analysis.Tally {
	for i, n := range weights {
		if !math.IsNaN(values[i]) {
			bins = append(bins, analysis.Bin{Value: values[i], Obligors: n.obligors, Defaults: n.defaults})
		}
	}
	return bins
}

// challenged returns the values that the challenger is compared with.
func (l *valueLog) challenged(r role.Role) *packed.List {
	switch r {
	case role.Score:
		return l.scores
	case role.PD:
		return l.pds
	}
	return l.grades
}

// tallyPairs tallies logs by the challenged role and the challenger.
func tallyPairs(logs []*valueLog, challenged role.Role) analysis.PairTally {
	rows := 0
	for _, l := range logs {
		rows += l.challengers.Len()
	}
	pairs := make(analysis.PairTally, 0, rows)
	for _, l := range logs {
		firsts := l.challenged(challenged).Pages()
		weightAt := l.weigher()
		for page, seconds := range l.challengers.Pages() {
			for i, second := range seconds {
				n := weightAt(page, i)
				pair := analysis.PairBin{First: firsts[page][i], Second: second, Obligors: n.obligors, Defaults: n.defaults}
				if !math.IsNaN(pair.First) && !math.IsNaN(second) {
					pairs = append(pairs, pair)
				}
			}
		}
	}
	return pairs
}

// tallyRegraded tallies the rows of some logs whose model grade is another than their grade.
func (b *builder) tallyRegraded(logs []*valueLog) []rules.KeyedCell {
	cells := map[[2]int]*rules.Cell{}
	for _, l := range logs {
		if l.modelGrades == nil {
			return nil
		}
		grades := l.grades.Pages()
		pds := l.pds.Pages()
		weightAt := l.weigher()
		for page, modelGrades := range l.modelGrades.Pages() {
			for i, modelGrade := range modelGrades {
				if math.IsNaN(modelGrade) || modelGrade == grades[page][i] {
					continue
				}
				key := [2]int{int(modelGrade), int(grades[page][i])}
				if cells[key] == nil {
					cells[key] = new(rules.Cell)
				}
				pd := sparse.Get(sparse.Get(pds, page, nil), i, b.scalePDs[key[1]].own)
				addToCell(cells[key], pd, math.NaN(), weightAt(page, i))
			}
		}
	}
	var list []rules.KeyedCell
	for key, cell := range cells {
		list = append(list, rules.KeyedCell{Key: key[0], Grade: key[1], Cell: *cell})
	}
	return list
}
