package review

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"dossier/internal/cohort"
	"dossier/internal/config"
	"dossier/internal/date"
	"dossier/internal/measure"
	"dossier/internal/results"
	"dossier/internal/review/compute"
)

func layout(l config.Layout) func(*config.Config) {
	return func(cfg *config.Config) { cfg.Portfolio.Layout = l }
}

func independent(cfg *config.Config) { cfg.Model.ResidualCorrelation = new(float64) }

// everyMonths moves a study's periods to so many months apart, from January 2001.
func everyMonths(months int, s *cohort.Study) *cohort.Study {
	for i, c := range s.Cohorts {
		year, month := 2001+i*months/12, 1+i*months%12
		c.Label = fmt.Sprintf("%d-%02d", year, month)
		c.Begins = newYear(2001).AddMonths(i * months)
	}
	s.Overlapping = true
	return s
}

func newYear(year int) date.Day {
	day, _ := date.New(year, 1, 1)
	return day
}

// partial makes the current period a vintage with further loans that have not matured.
func partial(s *cohort.Study, immature int64) *cohort.Study {
	s.Current.Partial = true
	s.Current.Flow.Immature = immature
	return s
}

func sliver() period {
	return period{
		grade(10, 0, 0.001), grade(10, 0, 0.003), grade(10, 0, 0.008), grade(10, 0, 0.02),
		grade(6, 0, 0.05), grade(3, 0, 0.12), grade(1, 0, 0.3),
	}
}

// withDefaults returns the period with its defaults multiplied.
func (p period) withDefaults(factor float64) period {
	p = slices.Clone(p)
	for i := range p {
		p[i].Defaults = int64(math.Round(factor * float64(p[i].Defaults)))
	}
	return p
}

func TestSliverDoesNotHideTheLastWholeVintage(t *testing.T) {
	study := func() *cohort.Study {
		return partial(studyOf(sound(), sound(), sound().withDefaults(2), sliver()), 4950)
	}
	o := review(t, study(), layout(config.Loans))
	o.wantLight(results.Calibration, results.Red)
	o.wantValue("2004", measure.RecentDefaultRatio, 256/(128*1.01), 1e-9)
	o.wantFinding("CAL-PORTFOLIO-LOW", results.High, "Over 2003 to 2004 the portfolio had 256 defaults where 129 were expected")
	o.wantNoFinding("CAL-EARLIER-PERIODS")
	// The sliver has a hundredth of a period's weight in the test over time, and a whole one in the long-run rate.
	o.wantValue("all", measure.DefaultRatio, 4/3.01, 1e-9)
	o.wantValue("all", measure.LongRunDefaultRate, 128.0/5000, 1e-9)

	o = review(t, study(), layout(config.Loans), binomialPolicy)
	o.wantLight(results.Calibration, results.Green)
	o.wantStatus("2004", measure.RecentLevelP, results.Red, false)
}

func TestWholePeriodsHaveNoRecentTests(t *testing.T) {
	for _, immature := range []int64{0, 100} {
		study := studyOf(sound(), sound())
		if immature > 0 {
			partial(study, immature)
		}
		for _, f := range review(t, study, layout(config.Loans)).Results.Figures {
			if strings.Contains(string(f.Measure), "recent_") {
				t.Errorf("with %d immature loans there is %+v", immature, f.Key)
			}
		}
	}
}

func TestMonthsOfTheLastHorizonAreTestedTogether(t *testing.T) {
	usual, double := period{grade(500, 10, 0.02)}, period{grade(500, 20, 0.02)}
	months := slices.Concat(slices.Repeat([]period{usual}, 36), slices.Repeat([]period{double}, 11), []period{usual})
	o := review(t, everyMonths(1, studyOf(months...)), layout(config.Loans), independent)
	o.wantLight(results.Calibration, results.Red)
	var tail float64
	for k := 230.0; k < 600; k++ {
		tail += distuv.Binomial{N: 6000, P: 0.02}.Prob(k)
	}
	o.wantValue("2004-12", measure.RecentLevelP, tail, 1e-6)
	// It shares with the current month what one of two tests would have.
	o.wantValue("2004-12", measure.Adjusted.Of(measure.RecentLevelP), 4*tail, 1e-6)
	o.wantFinding("CAL-PORTFOLIO-LOW", results.High, "Over 2004-01 to 2004-12 the portfolio had 230 defaults where 120 were expected")
	o.wantNoFinding("CAL-EARLIER-PERIODS")

	// A year that the older calibration rated in part is tested from the recalibration on.
	since := newYear(2004).AddMonths(9)
	o = review(t, everyMonths(1, studyOf(months...)), layout(config.Loans), func(cfg *config.Config) { cfg.Model.InUseSince = &since })
	o.wantValue("2004-12", measure.RecentDefaultRatio, 50.0/30, 1e-9)
}

func TestOverlappingCountsAreNotAddedUp(t *testing.T) {
	high := sound().withDefaults(2)
	quarters := slices.Concat(slices.Repeat([]period{sound()}, 16), []period{high, high, high, sound()})
	o := review(t, everyMonths(3, studyOf(quarters...)), layout(config.Counts))
	o.wantLight(results.Calibration, results.Red)
	lastYear := review(t, everyMonths(3, studyOf(quarters[16:]...)), layout(config.Counts))
	o.wantValue("2005-10", measure.RecentLevelP, *lastYear.figure("all", measure.LevelP).Value, 1e-9)
}

func TestRecentExcessMustBeMaterial(t *testing.T) {
	quarters := slices.Repeat([]period{sound().times(1000).withDefaults(1.05)}, 8)
	o := review(t, everyMonths(3, studyOf(quarters...)), layout(config.Loans), independent)
	o.wantStatus("2002-10", measure.RecentLevelP, results.Green, true)
	o.wantLight(results.Calibration, results.Green)
}

// mix returns two grades, with a share of the obligors in the worse.
func mix(obligors int64, worse float64) period {
	bad := int64(worse * float64(obligors))
	return period{grade(obligors-bad, (obligors-bad)/100, 0.01), grade(bad, bad/10, 0.1)}
}

func TestShiftIsJudgedAgainstAHorizonEarlier(t *testing.T) {
	psi := 0.3*math.Log(0.5/0.2) - 0.3*math.Log(0.5/0.8)
	for obligors, want := range map[int64]string{2000: "of 2002-12 against 2001-12", 400: "of 2002-10 to 2002-12 against 2001-10 to 2001-12"} {
		months := slices.Concat(slices.Repeat([]period{mix(obligors, 0.2)}, 20), slices.Repeat([]period{mix(obligors, 0.5)}, 4))
		o := review(t, everyMonths(1, studyOf(months...)), layout(config.Loans))
		o.wantValue("2002-12", measure.RecentPSI, psi, 1e-9)
		o.wantStatus("2002-12", measure.PSI, results.Green, true)
		o.wantFinding("STA-PSI", results.High, want, "from 80.0% to 50.0%")
	}

	o := review(t, partial(studyOf(mix(5000, 0.2), mix(5000, 0.5), mix(50, 0.5)), 4950), layout(config.Loans))
	o.wantFinding("STA-PSI", results.High, "of 2002 to 2003 against 2001")

	history := studyOf(mix(5000, 0.2), mix(5000, 0.2))
	history.End = cohortOf("2003", mix(5000, 0.5))
	history.End.Finished = false
	o = review(t, history, layout(config.History))
	o.wantValue("2003", measure.RecentPSI, psi, 1e-9)
	o.wantFinding("STA-PSI", results.High, "of 2003 against 2002")
}

func lastYearDouble(month, _ int) float64 {
	if month < 36 {
		return 1
	}
	return 2
}

// TestRatesOfMonthlyVintages gives the rows for monthly vintages in docs/opinion.md. A bank's period is a month here.
func TestRatesOfMonthlyVintages(t *testing.T) {
	for i, s := range []struct {
		name string
		bank bank
		want target
	}{
		{"right, independent", bank{pit, 12, 48, 100.0 / 12, 0, 0, nil}, notRed(0.97)},
		{"right, large", bank{pit, 12, 48, 45000.0 / 12, 0.005, 0.85, nil}, notRed(0.97)},
		{"right", bank{ttc, 12, 48, 1000.0 / 12, 0.05, 0.9, nil}, notRed(0.97)},
		{"double in the last year", bank{pit, 12, 48, 100.0 / 12, 0, 0, lastYearDouble}, red(0.95)},
	} {
		cfg, random := s.bank.config(), rand.New(rand.NewPCG(2007, uint64(i)))
		cfg.Portfolio.Layout = config.Loans
		seen := map[results.Light]float64{}
		for range *runs {
			study := everyMonths(1, s.bank.draw(random))
			seen[conclude(compute.RunForLights(study, cfg), Options{}).Results.Opinion] += 1 / float64(*runs)
		}
		s.want.check(t, string(s.bank.philosophy)+", "+s.name, seen)
	}
}
