package judge

import (
	"slices"

	"dossier/internal/measure"
	"dossier/internal/results"
	"dossier/internal/review/compute"
)

// Stability is the assessment of the spread of obligors over the grades.
type Stability struct {
	Verdict
	// PSI is that of the latest cohort, or of the current one if the latest has none to be compared with.
	// That over the last horizon, or of the immature loans, takes its place where it governs and is at least as grave.
	PSI *compute.Figure
	// Initial and Concentration set the latest cohort against the development sample.
	Initial, Concentration *compute.Figure
	// PastShift is the current cohort's PSI, where it is amber or red and a later one that is not has taken its place.
	PastShift *compute.Figure
}

func (j judge) stability() Stability {
	current := j.Of(j.Study.Current, measure.PSI)
	a := Stability{
		PSI:           j.Of(j.Latest, measure.PSI),
		Initial:       j.Of(j.Latest, measure.PSIInitial),
		Concentration: j.Of(j.Latest, measure.ConcentrationP),
	}
	if !a.PSI.Known() {
		a.PSI = current
	}
	a.Light = results.Grey
	// Oversampling defaulters changes the grades' shares too.
	if j.Model.Representative && j.InUse(j.Latest) {
		listed := j.Policy.StabilityTests
		// A recalibration moves obligors between grades, so an older cohort is no yardstick.
		if earlier := j.CohortOf(a.PSI.Key).Previous; earlier != nil && j.InUse(earlier) {
			a.governIfListed(listed, measure.PSI, a.PSI)
		}
		for _, newer := range []*compute.Figure{j.Of(j.Newest(), measure.RecentPSI), j.ImmaturePSI()} {
			if newer.Known() && j.InUse(j.Compared(newer).Earlier[0]) {
				a.governIfListed(listed, measure.PSI, newer)
			}
			if newer.Governs && (!a.PSI.Governs || newer.Status.Rank() >= a.PSI.Status.Rank()) {
				a.PSI = newer
			}
		}
		a.governIfListed(listed, measure.PSI, a.Initial)
		a.governIfListed(listed, measure.ConcentrationP, a.Concentration)
		j.governOthers(&a.Verdict, j.Study.Current, listed, measure.PSI, measure.ConcentrationP)
	}
	if current.Status.Alarm() && !a.PSI.Status.Alarm() {
		a.PastShift = current
	}

	candidates := []*compute.Figure{a.PSI, a.Initial}
	if a.Initial.Governs && a.Initial.Status.Rank() > a.PSI.Status.Rank() {
		slices.Reverse(candidates)
	}
	// Quantile bands are evenly filled by construction.
	if !j.Banded() && len(j.Study.Grades) > 1 {
		candidates = append(candidates, j.Of(j.Latest, measure.Herfindahl))
	}
	j.setHeadline(&a.Verdict, candidates...)
	return a
}
