package review

import (
	"dossier/analysis"
	"dossier/analysis/calibration"
	"dossier/analysis/conditional"
	"dossier/analysis/discrimination"
	"dossier/internal/cohort"
	"dossier/internal/measure"
	"dossier/internal/results"
	"dossier/internal/review/compute"
	"dossier/internal/review/judge"
)

var (
	// missLevels are the type I errors of the Neyman-Pearson table.
	missLevels = []float64{0.01, 0.05, 0.10, 0.20, 0.30, 0.50}
	// usualCorrelations are those of Basel Committee Working Paper 14.
	usualCorrelations = []float64{0, 0.05, 0.10, 0.15, 0.20}
)

// A preparer draws the exhibits from a set of figures.
type preparer struct{ *compute.Set }

// exhibits prepares the exhibits. A part that is undefined on the sample stays
// empty, and the figures' notes give the reason.
func (r preparer) exhibits(a *judge.Assessment) *Exhibits {
	e := &Exhibits{Ranking: Ranking{
		Period: r.Ranked.Label, Pooled: r.Ranked != r.Study.Current, AUC: r.Ranking().Of(measure.AUC),
		Monotonicity: r.Monotonicity, Entropy: r.entropyPoints(),
	}}
	e.Drivers = r.Drivers
	e.Immature = r.ImmatureComparison()
	e.OverrideMoves = r.OverrideMoves()
	if !r.Of(r.Ranked, measure.MonotonicityP).Status.Alarm() {
		e.Ranking.Monotonicity.Reversal = nil
	}
	tasks := []func(){
		func() { e.Ranking.Scores = profile(r.Ranked.Scores, conditional.Estimate) },
		func() { e.Ranking.Grades = profile(r.Ranked.GradeTally(), conditional.Shares) },
		func() { e.Ranking.Bands = discrimination.QuantileBands(r.Ranked.Scores, compute.ScoreBands) },
	}
	if r.BackTestable() {
		e.BackTests = &BackTests{Governing: a.Calibration.Governing, Test: r.OnePeriodTest(), Colours: r.colours(), Philosophy: r.Philosophy()}
		e.BackTests.Decision = r.decision(a.Calibration)
		tasks = append(tasks, r.outcomeTasks(e.BackTests)...)
	}
	compute.InParallel(tasks)
	return e
}

func profile(t analysis.Tally, estimate func(analysis.Tally) (conditional.Densities, error)) *Profile {
	curve, err := discrimination.Curve(t)
	if err != nil {
		return nil
	}
	total := compute.CountOf(t)
	p := &Profile{DefaultRate: compute.DefaultRate(total), Curve: curve}
	cut, _ := discrimination.Separate(t)
	p.Gap = cut.Gap
	p.Densities, _ = estimate(t)
	p.Risks, _ = p.Densities.Risks(p.DefaultRate)
	p.Rules, _ = conditional.NeymanPearson(t, missLevels)
	return p
}

func (r preparer) entropyPoints() []EntropyPoint {
	if !r.Model.Representative {
		return nil
	}
	var points []EntropyPoint
	for _, grade := range r.groupNames(r.Ranked) {
		p := compute.DefaultRate(r.GroupIn(&r.Ranked.Sample, grade))
		points = append(points, EntropyPoint{Grade: grade, DefaultRate: p, Entropy: discrimination.H(p)})
	}
	return points
}

// groupNames returns the portfolio's empty name and those of the occupied grades, or none for an empty cohort.
func (r preparer) groupNames(c *cohort.Cohort) []string {
	var names []string
	if c.Total().Obligors > 0 {
		names = append(names, "")
	}
	for _, i := range compute.OccupiedGrades(&c.Sample) {
		names = append(names, r.Study.Grades[i].Name)
	}
	return names
}

// outcomeTasks returns the work that fills in the outcomes and their sensitivity.
func (r preparer) outcomeTasks(b *BackTests) []func() {
	var tasks []func()
	current := r.Study.Current
	groups := r.groupNames(current)
	b.Sensitivity = make([]Sensitivity, len(groups))
	b.Grades = make([]Outcome, max(len(groups)-1, 0))
	for i, grade := range groups {
		into := &b.Portfolio
		if i > 0 {
			into = &b.Grades[i-1]
		}
		tasks = append(tasks, func() {
			*into = r.outcome(grade, current, grade)
			b.Sensitivity[i] = r.sensitivity(grade)
		})
	}
	for _, c := range r.Study.Cohorts {
		if i := len(b.Periods); c.Finished && c.Total().Obligors > 0 {
			b.Periods = append(b.Periods, Outcome{})
			tasks = append(tasks, func() { b.Periods[i] = r.outcome(c.Label, c, "") })
		}
	}
	return tasks
}

func (r preparer) outcome(label string, in *cohort.Cohort, grade string) Outcome {
	c := r.GroupIn(&in.Sample, grade)
	test := r.Find(results.Key{Period: in.Label, Grade: grade, Measure: r.OnePeriodTest()})
	o := Outcome{Label: label, Obligors: c.Obligors, Defaults: c.Defaults, PD: c.MeanPD, DefaultRate: compute.DefaultRate(c), Light: test.Status}
	if in == r.Study.Current {
		detectable := r.Beside(test, measure.DetectablePD)
		o.Weak = !detectable.Known() || r.IsWeak(c.MeanPD, detectable.Number())
	}
	o.Correlation, _ = r.Correlation(c.MeanPD)
	o.Independent, o.Correlated = r.expectedRange(c, 0), r.expectedRange(c, o.Correlation)
	o.Expected = o.Independent
	if r.Correlated() {
		o.Expected = o.Correlated
	}
	o.Governing, o.GoverningLight = o.Expected, o.Light
	if r.LevelGoverns() {
		level := r.Beside(test, measure.LevelP)
		low, high := r.LevelRange(level.Key)
		o.Governing = Range{float64(low) / float64(c.Obligors), float64(high) / float64(c.Obligors)}
		o.GoverningLight = level.Status
	}
	return o
}

func (r preparer) expectedRange(c cohort.Count, correlation float64) Range {
	law := calibration.Binomial{Obligors: c.Obligors, PD: c.MeanPD, Correlation: correlation}
	low, high, _ := law.Range(r.Policy.Confidence)
	return Range{float64(low) / float64(c.Obligors), float64(high) / float64(c.Obligors)}
}

func (r preparer) sensitivity(grade string) Sensitivity {
	c := r.GroupIn(&r.Study.Current.Sample, grade)
	at := func(correlation float64) AtCorrelation {
		law := calibration.Binomial{Obligors: c.Obligors, PD: c.MeanPD, Correlation: correlation}
		test := r.BinomialTest(law, c.Defaults)
		critical, _ := r.CriticalCount(law)
		return AtCorrelation{Correlation: correlation, P: test.Number(), Critical: critical, Light: test.Status}
	}
	s := Sensitivity{Grade: grade}
	configured, _ := r.Correlation(c.MeanPD)
	for _, correlation := range usualCorrelations {
		s.Usual = append(s.Usual, at(correlation))
	}
	s.Configured = at(configured)
	return s
}

func (r preparer) colours() []PeriodColour {
	var colours []PeriodColour
	for i, period := range r.PortfolioSeries() {
		test, err := calibration.TrafficLights(analysis.Tally{period})
		colour := "green"
		switch {
		case err != nil:
			continue
		case test.Yellow > 0:
			colour = "yellow"
		case test.Orange > 0:
			colour = "orange"
		case test.Red > 0:
			colour = "red"
		}
		colours = append(colours, PeriodColour{Period: r.Study.Pooled[i].Label, Colour: colour})
	}
	return colours
}
