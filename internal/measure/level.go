package measure

// The measures of the level and grade-share tests, and of the long run.
const (
	DefaultRatio           Name = "default_ratio"
	LevelP                 Name = "level_p"
	LevelZ                 Name = "level_z"
	LevelCritical          Name = "level_critical"
	LevelDetectableRatio   Name = "level_detectable_ratio"
	RecentDefaultRatio     Name = "recent_default_ratio"
	RecentLevelP           Name = "recent_level_p"
	RecentDetectableRatio  Name = "recent_detectable_ratio"
	GradeShareFitted       Name = "grade_share_fitted"
	GradeShareP            Name = "grade_share_p"
	LongRunDefaultRate     Name = "long_run_default_rate"
	LongRunMeanPD          Name = "long_run_mean_pd"
	LongRunYears           Name = "long_run_years"
	LongRunOverlappingRate Name = "long_run_overlapping_rate"
	LongRunPopulationRate  Name = "long_run_population_rate"
)

var levelChecks = []Check{{
	Group: CalibrationGroup, Title: "Level test",
	Measures: []Measure{
		{Name: DefaultRatio, Label: "Default rate over PD", Kind: Statistic, Variants: backTested, Tables: Overviews},
		{
			Name: LevelP, Label: "Level p-value", Kind: PValue, Variants: backTested, Tables: Overviews,
			Test: Test{Name: "level test", Governs: NowAndOverTime},
		},
		{Name: LevelZ, Label: "Level statistic", Kind: Statistic, Variants: backTested, Tables: LongRunTable},
		{Name: LevelCritical, Label: "Critical defaults of the level test", Kind: Count, Tables: GradeTable},
		{Name: LevelDetectableRatio, Label: "Detectable multiple of the PDs", Kind: Statistic, Tables: JointTable},
	},
	Needs: []Need{BackTests},
	Parts: []Part{
		{"Setting aside the periods before model.in_use_since", []Need{DatesForInUse}},
	},
	Hypothesis: pdNotTooLow,
	Meaning: "This is the binomial test with room for good and bad periods. Given a period's standard normal factor y, the defaults D are binomial " +
		"at the obligors' mean π(y), and the p-value of one period is P[D ≥ d]. Over several periods, each one's outcome becomes a normal score, " +
		"and their sum is referred to the normal law, so that small misses add up if they recur. The correlation ρ is the asset correlation for a " +
		"through-the-cycle model and the residual correlation for a point-in-time one. Factors j horizons apart have the correlation θ to the " +
		"power j, which is interpolated between whole j. An alarm counts only if the default rate exceeds the PD by the material share; over " +
		"several periods both are means, in which a partial vintage counts for its matured share. The critical count is the least whose p-value is at the red level, and the detectable multiple " +
		"that of all PDs at which the test, taken alone, reaches this level with the policy's power.",
	Formulas: []string{
		`\pi_k(y) = \Phi\left( \frac{\Phi^{-1}(q_k) + \sqrt{\rho_k} y}{\sqrt{1 - \rho_k}} \right)`,
		`z_t = \Phi^{-1}\left( \mathrm{P}[D < d] + \frac{1}{2} \mathrm{P}[D = d] \right), \quad z = \frac{\sum_t z_t}{\sqrt{\sum_s \sum_t \theta^{|s - t|}}}`,
	},
	Assumptions: "The correlations ρ and θ are assumed, not estimated. If they are set too low the test rejects too often, and if too high it " +
		"misses faults. Periods before model.in_use_since are left out of the test over time.",
	Source: tasche + ", section 6, for the model; the test over several periods is this program's own. " +
		"The level and shape tests of " + blochlinger + " are related work",
	Functions: []string{"calibration.LevelTest.P", "calibration.LevelTest.OverTime", "calibration.LevelTest.Critical", "calibration.LevelTest.DetectableMultiple"},
}, {
	Group: CalibrationGroup, Title: "Level test of the last horizon",
	Measures: []Measure{
		{Name: RecentDefaultRatio, Label: "Defaults over those expected, last horizon", Kind: Statistic, Tables: GradeTable | SegmentTable},
		{
			Name: RecentLevelP, Label: "Level p-value, last horizon", Kind: PValue, Variants: []Variant{Adjusted}, Tables: GradeTable | SegmentTable,
			Test: Test{Name: "level test"},
		},
		{Name: RecentDetectableRatio, Label: "Detectable multiple of the PDs, last horizon", Kind: Statistic, Tables: JointTable},
	},
	Hypothesis: pdNotTooLow,
	Meaning: "Where the current period is shorter than the horizon, or a partial vintage, the latest periods that together span a horizon are " +
		"tested as one. A partial vintage counts towards that span for its matured share. Vintages of loans are added up and get the level test of " +
		"one period. Counts may hold an obligor in several periods, so they get the level test over time. An alarm counts only if the defaults " +
		"exceed those expected by the material share. It governs where the level test does.",
	Assumptions: "Those of the level test. Vintages that are added up are taken to share one factor, which is cautious.",
	Source:      "This program's own",
	Functions:   []string{"calibration.LevelTest.P", "calibration.LevelTest.OverTime"},
}, {
	Group: CalibrationGroup, Title: "Grade-share test",
	Measures: []Measure{
		{Name: GradeShareFitted, Label: "Defaults expected given the cycle", Kind: Expectation, Tables: LongRunTable},
		{
			Name: GradeShareP, Label: "Grade-share p-value", Kind: PValue, Tables: LongRunTable,
			Test: Test{Name: "grade-share test", Governs: GradesOverTime},
		},
	},
	Needs:      []Need{BackTests, TwoGrades},
	Hypothesis: "The grade's odds of holding a default are at most a quarter above those that the PDs imply.",
	Meaning: "It finds one grade that is out of line with the others, in good periods and bad. In each period the factor y is set so that the " +
		"expected defaults equal those observed. Summed over the periods, the grade has E such fitted and O observed defaults, of D in all. " +
		"A period in which nobody or everybody defaulted is skipped.",
	Formulas: []string{`\mathrm{P}[\operatorname{Binomial}(D, s) > O - 1], \quad s = \frac{1.25 E}{1.25 E + D - E}`},
	Assumptions: "One factor at the asset correlation, whatever the philosophy; the quarter allows for errors of that model. The test cannot tell " +
		"one PD that is too low from others that are too high, so it is amber at worst, and only where the grade's default rate exceeds its PD materially.",
	Source:    "This program's own",
	Functions: []string{"calibration.GradeShares", "calibration.GradeShare.P"},
}, {
	Group: CalibrationGroup, Title: "Long-run default rate",
	Measures: []Measure{
		{Name: LongRunDefaultRate, Label: "Long-run default rate", Kind: Rate, Tables: LongRunTable},
		{Name: LongRunMeanPD, Label: "Long-run mean PD", Kind: Rate, Tables: LongRunTable},
		{Name: LongRunOverlappingRate, Label: "Long-run default rate, overlapping windows", Kind: Rate, Tables: LongRunTable},
		{Name: LongRunPopulationRate, Label: "Long-run default rate, whole population", Kind: Rate, Tables: LongRunTable},
		{Name: LongRunYears, Label: "Years spanned", Kind: Expectation, Tables: LongRunTable},
	},
	Needs: []Need{Representative},
	Meaning: "The plain mean of the default rates of the T pooled periods in which the group has obligors, beside that of their mean PDs. " +
		"The overlapping rate takes every finished cohort, where some are not pooled. The population's rate includes the obligors that were " +
		"unrated or had an outdated or a transferred rating.",
	Formulas: []string{`\bar{p} = \frac{1}{T} \sum_{t=1}^{T} p_t`},
	Assumptions: "A long-run rate must span at least five years, with good and bad ones among them. Whether they are among them is not tested. " +
		"Periods before model.in_use_since count.",
	Source:    eba + ", paragraphs 71, 80 and 81",
	Functions: []string{"compute.writer.longRun"},
}}
