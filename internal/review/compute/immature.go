package compute

import (
	"slices"

	"dossier/analysis/stability"
	"dossier/internal/cohort"
	"dossier/internal/measure"
	"dossier/internal/results"
)

// ImmatureComparison sets the newest immature loans against the matured loans of a horizon earlier.
// Later has a stand-in for each vintage, which holds its immature loans. Both sides are empty if there are none.
func (s *Set) ImmatureComparison() Comparison {
	var immature, matured []*cohort.Cohort
	for _, c := range s.Study.Cohorts {
		if c.Immature.Total().Obligors > 0 {
			immature = append(immature, &cohort.Cohort{Label: c.Label, Begins: c.Begins, Previous: c.Previous, Sample: c.Immature})
		}
		if c.Total().Obligors > 0 {
			matured = append(matured, c)
		}
	}
	if len(immature) == 0 {
		return Comparison{}
	}
	later := newestAmple(immature)
	return Comparison{Earlier: s.widened(s.horizonBefore(later, matured), matured), Later: later}
}

// widened adds to some of the matured vintages those before them, until they are ample or span
// a horizon. Against a few loans no shift could be told from noise. It adds none of an older calibration.
func (s *Set) widened(some, matured []*cohort.Cohort) []*cohort.Cohort {
	upToLast := matured[:slices.Index(matured, some[len(some)-1])+1]
	wider := newestAmple(s.lastHorizon(upToLast))
	for len(wider) > 0 && !s.InUse(wider[0]) {
		wider = wider[1:]
	}
	if len(wider) > len(some) {
		return wider
	}
	return some
}

// ImmaturePSI returns the PSI of the immature loans, which is not known if there are none.
func (s *Set) ImmaturePSI() *Figure {
	key := results.Key{Measure: measure.ImmaturePSI}
	for _, c := range s.Study.Cohorts {
		if c.Immature.Total().Obligors > 0 {
			key.Period = c.Label
		}
	}
	return s.Find(key)
}

// immatureShift writes the immature loans that are compared, and their PSI among the figures of the newest vintage.
func (w writer) immatureShift() {
	if w.segment != "" || w.cohort.Immature.Total().Obligors == 0 {
		return
	}
	c := w.ImmatureComparison()
	place := slices.IndexFunc(c.Later, func(later *cohort.Cohort) bool { return later.Label == w.key.Period })
	if place < 0 {
		return
	}
	w.count(measure.ImmatureLoans, w.cohort.Immature.Total().Obligors)
	for i, g := range w.cohort.Immature.Grades {
		w.grade(i).count(measure.ImmatureLoans, g.Obligors)
	}
	if place == len(c.Later)-1 {
		shift, err := stability.PSI(SumOf(c.Earlier).GradeTally(), SumOf(c.Later).GradeTally())
		w.shift(measure.ImmaturePSI, measure.ImmaturePSIP, "It sets "+ImmatureSides(c)+".", shift, err)
	}
}

// ImmatureSides returns "the immature loans of 2025 against the matured loans of 2024".
func ImmatureSides(c Comparison) string {
	return "the immature loans of " + Span(c.Later) + " against the matured loans of " + Span(c.Earlier)
}
