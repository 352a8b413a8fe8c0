package compute

import (
	"slices"

	"dossier/analysis/stability"
	"dossier/internal/cohort"
	"dossier/internal/config"
	"dossier/internal/measure"
	"dossier/internal/results"
)

// A Comparison holds the two sides of a PSI. Each has one period or more, earliest first.
type Comparison struct{ Earlier, Later []*cohort.Cohort }

// Compared returns the periods behind a known figure of psi, recent_psi or immature_psi.
func (s *Set) Compared(psi *Figure) Comparison {
	if psi.Measure == measure.RecentPSI {
		return s.recentComparison()
	}
	if psi.Measure == measure.ImmaturePSI {
		return s.ImmatureComparison()
	}
	later := s.CohortOf(psi.Key)
	return Comparison{Earlier: []*cohort.Cohort{later.Previous}, Later: []*cohort.Cohort{later}}
}

// Newest returns the newest obligors whose grades are known: the latest cohort, or a history's state at its end.
func (s *Set) Newest() *cohort.Cohort {
	if end := s.Study.End; s.Config.Portfolio.Layout == config.History && end != nil && end.Total().Obligors > 0 {
		return end
	}
	return s.Latest
}

// recentComparison sets the newest obligors against those of a horizon earlier.
// Earlier is empty if there are none, or if the latest cohort's psi does just that.
func (s *Set) recentComparison() Comparison {
	if newest := s.Newest(); newest != s.Latest {
		return Comparison{Earlier: []*cohort.Cohort{s.Latest}, Later: []*cohort.Cohort{newest}}
	}
	if !s.Study.Overlapping && !s.Latest.Partial {
		return Comparison{}
	}
	periods := s.Study.Cohorts[:slices.Index(s.Study.Cohorts, s.Latest)+1]
	later := newestAmple(s.lastHorizon(periods))
	earlier := s.horizonBefore(later, periods[:len(periods)-len(later)])
	if len(later) == 1 && slices.Equal(earlier, []*cohort.Cohort{s.Latest.Previous}) {
		return Comparison{}
	}
	return Comparison{Earlier: earlier, Later: later}
}

// newestAmple returns the fewest of the last periods that hold ample obligors, or else all.
func newestAmple(periods []*cohort.Cohort) []*cohort.Cohort {
	// With so many on each side, sampling noise is far below the limits of the PSI.
	const ampleObligors = 1000
	var obligors int64
	for i, c := range slices.Backward(periods) {
		obligors += c.Total().Obligors
		if obligors >= ampleObligors {
			return periods[i:]
		}
	}
	return periods
}

// horizonBefore returns those of the older periods that lie a horizon before the later ones, or else the nearest to that.
func (s *Set) horizonBefore(later, older []*cohort.Cohort) []*cohort.Cohort {
	first, last := later[0], later[len(later)-1]
	horizon := float64(s.Config.HorizonMonths)
	var found []*cohort.Cohort
	for i, earlier := range older {
		toFirst := s.monthsBetween(earlier, first, len(older)-i)
		toLast := s.monthsBetween(earlier, last, len(older)-i+len(later)-1)
		if toLast >= horizon && (toFirst <= horizon || earlier == first.Previous) {
			found = append(found, earlier)
		}
	}
	if len(found) > 0 || len(older) == 0 {
		return found
	}
	i := len(older) - 1
	for i > 0 && s.monthsBetween(older[i], last, 1) < horizon {
		i--
	}
	return older[i : i+1]
}

// recentShift writes the PSI of the newest obligors against those of a horizon earlier.
func (w writer) recentShift() {
	if w.segment != "" || w.cohort != w.Latest {
		return
	}
	c := w.recentComparison()
	if len(c.Earlier) == 0 {
		return
	}
	w.key = results.Key{Period: w.Newest().Label}
	shift, err := stability.PSI(SumOf(c.Earlier).GradeTally(), SumOf(c.Later).GradeTally())
	w.shift(measure.RecentPSI, measure.RecentPSIP, "It sets "+Span(c.Later)+" against "+Span(c.Earlier)+".", shift, err)
}

// SumOf adds up the grades of one period or more.
func SumOf(periods []*cohort.Cohort) *cohort.Sample {
	sum := &cohort.Sample{Grades: make([]cohort.Count, len(periods[0].Grades))}
	for i := range sum.Grades {
		var overTime cohort.Sample
		for _, c := range periods {
			overTime.Grades = append(overTime.Grades, c.Grades[i])
		}
		sum.Grades[i] = overTime.Total()
	}
	return sum
}
