package review

import (
	"fmt"
	"math"
	"testing"

	"dossier/internal/cohort"
	"dossier/internal/config"
	"dossier/internal/measure"
	"dossier/internal/results"
)

// withImmature adds a yearly vintage for each period, in which no loan has matured.
func withImmature(s *cohort.Study, vintages ...period) *cohort.Study {
	for _, p := range vintages {
		year := 2001 + len(s.Cohorts)
		loans := cohortOf(fmt.Sprint(year), p).Sample
		s.Cohorts = append(s.Cohorts, &cohort.Cohort{
			Label: fmt.Sprint(year), Begins: newYear(year), Previous: s.Cohorts[len(s.Cohorts)-1],
			Flow:   cohort.Flow{Immature: loans.Total().Obligors},
			Sample: cohort.Sample{Grades: make([]cohort.Count, len(p))}, Immature: cohort.Sample{Grades: loans.Grades},
		})
	}
	for i, c := range s.Cohorts {
		c.Begins = newYear(2001 + i)
	}
	return s
}

func steadyBook() *cohort.Study { return studyOf(mix(5000, 0.2), mix(5000, 0.2)) }

func TestAShiftInImmatureLoansTurnsStabilityRed(t *testing.T) {
	o := review(t, withImmature(steadyBook(), mix(5000, 0.5)), layout(config.Loans))
	o.wantValue("2003", measure.ImmaturePSI, 0.3*math.Log(0.5/0.2)-0.3*math.Log(0.5/0.8), 1e-9)
	o.wantValue("2003", measure.ImmatureLoans, 5000, 0)
	o.wantStatus("2002", measure.PSI, results.Green, true)
	o.wantLight(results.Stability, results.Red)
	o.wantFinding("STA-PSI", results.High, "immature loans of 2003 against the matured loans of 2002", "from 80.0% to 50.0%")
}

func TestImmatureLoansThatDoNotShiftBeyondNoiseLeaveStabilityGreen(t *testing.T) {
	for _, loans := range []period{mix(5000, 0.2), mix(4, 0.5)} {
		o := review(t, withImmature(steadyBook(), loans), layout(config.Loans))
		o.wantStatus("2003", measure.ImmaturePSI, results.Green, true)
		o.wantLight(results.Stability, results.Green)
	}
}

func TestSteadyImmatureLoansDoNotHideAShiftInTheMatured(t *testing.T) {
	o := review(t, withImmature(studyOf(mix(5000, 0.2), mix(5000, 0.5)), mix(5000, 0.5)), layout(config.Loans))
	o.wantStatus("2003", measure.ImmaturePSI, results.Green, true)
	o.wantFinding("STA-PSI", results.High, "against 2001")
}

func TestAFewNewestLoansAreJudgedWithTheImmatureBeforeThem(t *testing.T) {
	study := withImmature(partial(studyOf(mix(5000, 0.2), mix(5000, 0.2), mix(50, 0.2)), 4950), mix(50, 0.5))
	study.Current.Immature.Grades = cohortOf("2003", mix(4950, 0.5)).Grades
	o := review(t, study, layout(config.Loans))
	o.wantValue("2004", measure.ImmaturePSI, 0.3*math.Log(0.5/0.2)-0.3*math.Log(0.5/0.8), 1e-9)
	o.wantFinding("STA-PSI", results.High, "immature loans of 2003 to 2004 against the matured loans of 2002 to 2003")
}

func TestAFewMaturedLoansAreNoYardstickAlone(t *testing.T) {
	sliverMatured := func() *cohort.Study {
		return withImmature(partial(studyOf(mix(5000, 0.2), mix(5000, 0.2), mix(5, 0.2)), 4995), mix(5000, 0.5))
	}
	o := review(t, sliverMatured(), layout(config.Loans))
	o.wantFinding("STA-PSI", results.High, "immature loans of 2004 against the matured loans of 2002 to 2003")

	o = review(t, sliverMatured(), layout(config.Loans), recalibratedIn2003)
	o.wantStatus("2004", measure.ImmaturePSI, results.Green, true)
}

func recalibratedIn2003(cfg *config.Config) { cfg.Model.InUseSince = new(newYear(2003)) }

func TestImmatureLoansAreNotJudgedAgainstAnOlderCalibration(t *testing.T) {
	o := review(t, withImmature(steadyBook(), mix(5000, 0.5)), layout(config.Loans), recalibratedIn2003)
	o.wantStatus("2003", measure.ImmaturePSI, results.Red, false)
	o.wantLight(results.Stability, results.Grey)
}
