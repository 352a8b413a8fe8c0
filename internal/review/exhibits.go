package review

import (
	"dossier/analysis/conditional"
	"dossier/analysis/discrimination"
	"dossier/internal/measure"
	"dossier/internal/quality"
	"dossier/internal/results"
	"dossier/internal/review/compute"
)

// Exhibits holds the numbers that the dossier shows beside the figures of the results.
type Exhibits struct {
	// Data is the outcome of the checks on the data.
	Data    *quality.Assessment
	Ranking Ranking
	// BackTests is nil if there are no PDs to test, or the sample is not representative.
	BackTests *BackTests
	// Drivers has each configured risk driver.
	Drivers []*Driver
	// Immature has the two sides of immature_psi, or is empty.
	Immature compute.Comparison
	// OverrideMoves counts the overrides by notches, the greatest upgrade first.
	OverrideMoves []compute.OverrideMove
}

// A Driver holds the figures of a risk driver.
type Driver = compute.Driver

// Ranking shows the sample on which discriminatory power and monotonicity are
// judged: the current period, or the pooled ones if it has too few defaults.
type Ranking struct {
	// Period is the sample's label in the results, and Pooled says that it is not the current period.
	Period string
	Pooled bool
	// AUC is the measure that is set against the floors: that on grades or that on the score.
	AUC measure.Name
	// Grades has the grades' places on the scale, counted from 1, as its scores.
	// It is nil if the sample lacks defaulters or other obligors.
	Grades *Profile
	// Scores is nil in that case too, and where there is no score.
	Scores *Profile
	// Bands are those of the score's information value, with their observed default rates.
	Bands discrimination.Bands
	// Monotonicity is the test of the score. Its Reversal is nil unless the test is amber or red.
	Monotonicity conditional.Monotonicity
	// Entropy has the portfolio and then each occupied grade. It is empty if the sample is not representative.
	Entropy []EntropyPoint
}

// A Profile describes how one rating separates defaulters from other obligors.
type Profile struct {
	// DefaultRate is the sample's, and gives the perfect CAP curve.
	DefaultRate float64
	// Curve holds the CAP and ROC curves and the two distribution functions.
	Curve []discrimination.Point
	// Gap is the point at which the Kolmogorov-Smirnov statistic is reached.
	Gap discrimination.Point
	// Densities holds shares for grades. It has no points if a score cannot be smoothed.
	Densities conditional.Densities
	// Risks holds the PD by Bayes' formula and the likelihood ratio, where the data
	// supports them. The PDs mean nothing if the sample is not representative.
	Risks []conditional.Risk
	// Rules is the Neyman-Pearson table.
	Rules []conditional.Rule
}

// An EntropyPoint is a grade's default rate and its entropy. Grade is empty for the portfolio.
type EntropyPoint struct {
	Grade                string
	DefaultRate, Entropy float64
}

// BackTests shows the PDs against the defaults.
type BackTests struct {
	// Governing names the tests that make the light.
	Governing []measure.Name
	// Test is the binomial test that suits the policy. It gives each Outcome its Expected range and Light.
	Test measure.Name
	// Decision says how the light came about.
	Decision Decision
	// Portfolio and Grades are those of the current period. Empty grades are left out.
	Portfolio Outcome
	Grades    []Outcome
	// Periods has the portfolio in every finished period with obligors, earliest first.
	Periods []Outcome
	// Colours has the portfolio's traffic lights in the pooled periods.
	Colours []PeriodColour
	// Sensitivity has the portfolio and then each occupied grade, in the current period.
	Sensitivity []Sensitivity
	// Philosophy is nil if there are too few periods to assess it.
	Philosophy *Philosophy
}

// Philosophy says how closely the mean PD has followed the default rate.
type Philosophy = compute.Philosophy

// An Outcome sets a default rate beside the range in which it should fall if the PD is right.
type Outcome struct {
	// Label is the grade or the period, and empty for BackTests.Portfolio.
	Label              string
	Obligors, Defaults int64
	PD, DefaultRate    float64
	// Correlation is the configured asset correlation at this PD.
	Correlation float64
	// The ranges are two-sided, at the policy's confidence. Expected is one of the other two.
	Expected, Independent, Correlated Range
	// Light is the test's own, before any correction for the number of tests.
	Light results.Light
	// Governing and GoverningLight are those of the level test where that governs, and otherwise Expected and Light.
	Governing      Range
	GoverningLight results.Light
	// Weak says that the test could not be red, or only at a PD far above the forecast. It is set in the current period.
	Weak bool
}

// A Range holds the default rates from Low to High.
type Range struct{ Low, High float64 }

// A PeriodColour is "green", "yellow", "orange" or "red".
type PeriodColour struct{ Period, Colour string }

// Sensitivity shows a binomial test at several correlations. Grade is empty for the portfolio.
type Sensitivity struct {
	Grade string
	// Usual is at 0, 5, 10, 15 and 20%.
	Usual      []AtCorrelation
	Configured AtCorrelation
}

// AtCorrelation is a binomial test under one asset correlation.
type AtCorrelation struct {
	Correlation, P float64
	// Critical exceeds the number of obligors if the test could not have been red.
	Critical int64
	Light    results.Light
}
