package wording

import (
	"fmt"
	"math"
	"slices"

	"dossier/internal/cohort"
	"dossier/internal/measure"
	"dossier/internal/prose"
	"dossier/internal/results"
	"dossier/internal/review/compute"
	"dossier/internal/review/judge"
)

func (d describer) stability(a judge.Stability) areaText {
	var found []finding
	switch {
	case a.PSI.Status.Alarm():
		found = append(found, d.shiftFinding(a.PSI))
	case a.PastShift != nil:
		f := d.shiftFinding(a.PastShift)
		f.Title = "The spread of obligors over the " + d.gradeNoun() + "s shifted in an earlier period"
		f.Evidence += " The light follows the latest cohort, " + a.PSI.Period + "."
		found = append(found, f)
	}
	if a.Initial.Status.Alarm() {
		found = append(found, d.developmentShiftFinding(a.Initial))
	}
	if a.Concentration.Status.Alarm() {
		found = append(found, d.concentrationFinding(a.Concentration))
	}
	return areaText{d.stabilityReason(a), found}
}

func (d describer) stabilityReason(a judge.Stability) string {
	decides := func(f *compute.Figure) bool { return f.Governs && f.Judged() && f.Status == a.Light }
	switch {
	case !d.Model.Representative:
		return "The sample is not representative, so its spread over the " + d.gradeNoun() + "s is not judged."
	case decides(a.PSI):
		return d.psiClause(a.PSI) + d.againstLimit(a.PSI) + "."
	case decides(a.Initial):
		return d.psiClause(a.Initial) + d.againstLimit(a.Initial) + "."
	case a.Light.Alarm():
		return "Obligors are more concentrated in a few " + d.gradeNoun() + "s than at development."
	case decides(a.Concentration):
		return "Obligors are not significantly more concentrated than at development."
	case a.PSI.Judged() && !d.InUse(d.Compared(a.PSI).Earlier[0]):
		return "The period to compare with was rated by an older calibration (model.in_use_since)."
	case a.Light == results.Green:
		return "No governing test finds a shift."
	case a.PSI.Judged() || a.Initial.Judged() || a.Concentration.Judged():
		return noGoverningTest
	case a.PSI.Status == "":
		return "There is no earlier period to compare with."
	case !a.PSI.Known():
		return "The population stability index cannot be computed, because " + a.PSI.Why + "."
	}
	return "With one " + d.gradeNoun() + " nothing can shift."
}

// psiClause returns "The population stability index of 2025 against 2024 is 0.012".
func (d describer) psiClause(psi *compute.Figure) string {
	if psi.Measure == measure.ImmaturePSI {
		return "The population stability index of " + compute.ImmatureSides(d.Compared(psi)) + " is " + psi.Text()
	}
	of, against := "", "development"
	if psi.Period != d.Study.Current.Label {
		of = " of " + psi.Period
	}
	if psi.Measure != measure.PSIInitial {
		against = compute.Span(d.Compared(psi).Earlier)
	}
	if psi.Measure == measure.RecentPSI {
		of = " of " + compute.Span(d.Compared(psi).Later)
	}
	return "The population stability index" + of + " against " + against + " is " + psi.Text()
}

func (d describer) againstLimit(psi *compute.Figure) string {
	switch {
	case psi.Status.Alarm():
		return ", above the limit of " + ratio(limitPassed(psi, d.Policy.PSIAmber, d.Policy.PSIRed))
	case psi.Number() > d.Policy.PSIAmber:
		return ", which sampling noise could explain"
	}
	return ", within the limit of " + ratio(d.Policy.PSIAmber)
}

func (d describer) shiftFinding(psi *compute.Figure) finding {
	compared := d.Compared(psi)
	earlier, later := compute.SumOf(compared.Earlier), compute.SumOf(compared.Later)
	f := d.psiFinding("STA-PSI", "The spread of obligors over the "+d.gradeNoun()+"s has shifted", psi, sharesOf(earlier), sharesOf(later))
	if compared.Later[len(compared.Later)-1].Partial {
		f.Evidence += " Only the matured part of this vintage is compared."
	}
	before, after := earlier.Total().MeanPD, later.Total().MeanPD
	if d.Study.HasPD && before > 0 && after > 0 && rate(before) != rate(after) {
		f.Impact = "The portfolio's mean PD has moved from " + rate(before) + " to " + rate(after) + "."
	}
	if !d.InUse(compared.Earlier[0]) {
		f.Evidence += " The earlier period was rated by an older calibration, so this does not change the light."
		return f.advise("Check that the recalibration explains the shift.")
	}
	return f.advise("Find out whether the obligors, the lending policy or the model's inputs have changed, and whether the model still fits the new mix.")
}

func (d describer) developmentShiftFinding(psi *compute.Figure) finding {
	f := d.psiFinding("STA-PSI-INITIAL", "The portfolio no longer resembles the development sample", psi, d.InitialShares(), sharesOf(&d.Latest.Sample))
	f.Impact = "What was measured at development may not hold for today's obligors."
	return f.advise("Assess whether the development sample is still representative, and redevelop or recalibrate on recent data if it is not.")
}

// psiFinding words a PSI that is amber or red, given the earlier and the later shares of the grades.
func (d describer) psiFinding(id, title string, psi *compute.Figure, before, after []float64) finding {
	most := 0
	for i := range after {
		if math.Abs(after[i]-before[i]) > math.Abs(after[most]-before[most]) {
			most = i
		}
	}
	f := newFinding(id, judge.Severity(psi), title, d.psiClause(psi)+d.againstLimit(psi)+" and beyond sampling noise.", psi.Key)
	f.Cause = fmt.Sprintf("The share of %s moved most, from %s to %s.", d.gradesNamed(d.Study.Grades[most].Name), share(before[most]), share(after[most]))
	var drifted *compute.Driver
	for _, driver := range d.Drivers {
		if driver.Drifts && (drifted == nil || driver.PSI.Number() > drifted.PSI.Number()) {
			drifted = driver
		}
	}
	if drifted != nil {
		f.Cause += " Of the risk drivers, " + drifted.Name + " has shifted most since the earliest pooled period."
	}
	return f
}

// sharesOf returns each grade's share of a sample that has obligors.
func sharesOf(c *cohort.Sample) []float64 {
	shares, total := make([]float64, len(c.Grades)), float64(c.Total().Obligors)
	for i, g := range c.Grades {
		shares[i] = float64(g.Obligors) / total
	}
	return shares
}

func (d describer) concentrationFinding(test *compute.Figure) finding {
	shares := sharesOf(&d.CohortOf(test.Key).Sample)
	largest := slices.Index(shares, slices.Max(shares))
	f := newFinding("STA-CONCENTRATION", judge.Severity(test), "Obligors are more concentrated than at development",
		fmt.Sprintf("The coefficient of variation of the %ss' shares is %s, against %s at development (%s).",
			d.gradeNoun(), d.Beside(test, measure.CV).Text(), ratio(*d.Model.InitialCV), prose.PValue(test.Number())),
		test.Key)
	f.Cause = prose.Capital(d.gradesNamed(d.Study.Grades[largest].Name)) + " holds " + share(shares[largest]) + " of the obligors."
	f.Impact = "Differences in risk among the obligors of one " + d.gradeNoun() + " do not show in their ratings."
	return f.advise("Check that the obligors of the fullest " + d.gradeNoun() + "s are alike in risk, and split them if they are not.")
}
