package measure

// The measures of stability.
const (
	CV                 Name = "cv"
	Herfindahl         Name = "herfindahl"
	HerfindahlExposure Name = "herfindahl_exposure"
	InitialCV          Name = "initial_cv"
	InitialHerfindahl  Name = "initial_herfindahl"
	ConcentrationP     Name = "concentration_p"
	PSI                Name = "psi"
	PSIInitial         Name = "psi_initial"
	PSIInitialP        Name = "psi_initial_p"
	PSIP               Name = "psi_p"
	RecentPSI          Name = "recent_psi"
	RecentPSIP         Name = "recent_psi_p"
	ImmatureLoans      Name = "immature_loans"
	ImmaturePSI        Name = "immature_psi"
	ImmaturePSIP       Name = "immature_psi_p"
	Migration          Name = "migration"
	BandwidthDowngrade Name = "bandwidth_downgrade"
	BandwidthUpgrade   Name = "bandwidth_upgrade"
	MigrationP         Name = "migration_p"
)

// The states other than a grade that a Migration figure can lead to.
const (
	ToDefault    = "default"
	ToOtherModel = "other_model"
	ToLeft       = "left"
)

var stabilityChecks = []Check{{
	Group: StabilityGroup, Title: "Concentration",
	Measures: []Measure{
		{Name: CV, Label: "Coefficient of variation", Kind: Ratio, Tables: PeriodTable},
		{Name: Herfindahl, Label: "Herfindahl index", Kind: Ratio},
		{Name: HerfindahlExposure, Label: "Herfindahl index by exposure", Kind: Ratio},
		{Name: InitialCV, Label: "Coefficient of variation at development", Kind: Ratio},
		{Name: InitialHerfindahl, Label: "Herfindahl index at development", Kind: Ratio},
		{
			Name: ConcentrationP, Label: "Concentration p-value", Kind: PValue,
			Test: Test{Name: "concentration test", Governs: Whole},
		},
	},
	Parts: []Part{
		{"Concentration against development", []Need{RealGrades, Key("model.initial_cv")}},
		{"Concentration of exposure", []Need{Column("exposure")}},
	},
	Hypothesis: "The obligors are no more concentrated than at development.",
	Meaning: "The Herfindahl index of the grades' shares R is 0 if they are equal and 1 if one grade holds everything. It is given by obligors " +
		"and by exposure. The test sets the coefficient of variation against its value at development.",
	Formulas: []string{
		`\mathrm{CV} = \sqrt{K \sum_k \left( R_k - \frac{1}{K} \right)^2}, \quad \mathrm{HI} = \frac{\log(\mathrm{CV}^2 + 1)}{\log K}`,
		`1 - \Phi\left( \frac{\sqrt{K - 1} (\mathrm{CV} - \mathrm{CV}_0)}{\sqrt{\mathrm{CV}^2 (0.5 + \mathrm{CV}^2)}} \right)`,
	},
	Assumptions: "The test depends on the number of grades, not of obligors. Often no spread at all could be significant, and it is then grey.",
	Source:      ecb + ", section 2.5",
	Functions:   []string{"stability.CV", "stability.Herfindahl", "stability.HerfindahlExposure", "stability.Concentration"},
}, {
	Group: StabilityGroup, Title: "Population stability index",
	Measures: []Measure{
		{
			Name: PSI, Label: "Population stability index", Kind: Ratio, Tables: PeriodTable,
			Test: Test{Name: "population stability index", Governs: Whole},
		},
		{Name: PSIP, Label: "Population stability p-value", Kind: PValue},
	},
	Needs:      []Need{Column("date"), EarlierCohort},
	Hypothesis: "The cohort and the one a horizon or period earlier come from the same distribution over grades.",
	Meaning: "The index compares the shares a and b of the two cohorts, of n and m obligors. A grade that is empty in one has one half added to both " +
		"its counts. The light is set by the size of the index, but is no graver than that of its chi-square test against sampling noise. " +
		"It needs no outcomes, so that of the latest cohort governs, finished or not.",
	Formulas:    []string{`\mathrm{PSI} = \sum_k (a_k - b_k) \log \frac{a_k}{b_k}, \quad \chi^2 = \frac{n m}{n + m} \mathrm{PSI}`},
	Assumptions: "The test takes the cohorts as independent. Where they share obligors it makes too much allowance for noise.",
	Source:      yurdakul,
	Functions:   []string{"stability.PSI"},
}, {
	Group: StabilityGroup, Title: "Population stability over the last horizon",
	Measures: []Measure{
		{
			Name: RecentPSI, Label: "Population stability index, last horizon", Kind: Ratio,
			Test: Test{Name: "population stability index over the last horizon"},
		},
		{Name: RecentPSIP, Label: "Population stability over the last horizon, p-value", Kind: PValue},
	},
	Hypothesis: "The newest obligors and those of a horizon earlier come from the same distribution over grades.",
	Meaning: "The same index, where the latest cohort and the one before it do not make that comparison. In a rating history it sets the state on " +
		"the last day against the current cohort. Periods that are shorter than the horizon, or partial, are added up from the latest back until " +
		"they hold 1,000 obligors or span a horizon, and are set against those of a horizon earlier. It has the same limits, and governs where " +
		"the population stability index does.",
	Assumptions: "Of a vintage it takes the matured loans.",
	Source:      yurdakul,
	Functions:   []string{"stability.PSI"},
}, {
	Group: StabilityGroup, Title: "Population stability of immature loans",
	Measures: []Measure{
		{Name: ImmatureLoans, Label: "Immature loans", Kind: Count},
		{
			Name: ImmaturePSI, Label: "Population stability index, immature loans", Kind: Ratio,
			Test: Test{Name: "population stability index of immature loans"},
		},
		{Name: ImmaturePSIP, Label: "Population stability of immature loans, p-value", Kind: PValue},
	},
	Hypothesis: "The newest loans and those made a horizon earlier come from the same distribution over grades.",
	Meaning: "The same index, of the loans that will be tested once they have matured. They are added up from the latest vintage back until " +
		"there are 1,000, and are set against the matured loans of the vintages a horizon earlier. If those are fewer, earlier ones " +
		"are added, up to a horizon's. It has the same limits, and governs where the population stability index does.",
	Source:    yurdakul,
	Functions: []string{"stability.PSI"},
}, {
	Group: StabilityGroup, Title: "Population stability against development",
	Measures: []Measure{
		{
			Name: PSIInitial, Label: "Population stability index against development", Kind: Ratio,
			Test: Test{Name: "population stability index against development"},
		},
		{Name: PSIInitialP, Label: "Population stability against development, p-value", Kind: PValue},
	},
	Needs:      []Need{RealGrades, Key("model.initial_shares")},
	Hypothesis: "The latest cohort comes from the development sample's distribution over grades.",
	Meaning: "The same index, of the latest cohort against the development sample's shares. It has the same limits, and governs where the " +
		"population stability index does.",
	Formulas:    []string{`\chi^2 = n \cdot \mathrm{PSI}`},
	Assumptions: "The development shares are taken as exact. For the rule on empty grades they count as a cohort of the latest one's size.",
	Source:      yurdakul,
	Functions:   []string{"stability.PSIAgainstShares"},
}, {
	Group: StabilityGroup, Title: "Migration and its bandwidths",
	Measures: []Measure{
		{Name: Migration, Label: "Obligors migrating", Kind: Count},
		{Name: BandwidthDowngrade, Label: "Bandwidth of downgrades", Kind: Ratio},
		{Name: BandwidthUpgrade, Label: "Bandwidth of upgrades", Kind: Ratio},
	},
	Parts: []Part{
		{"Migration", []Need{Followed}},
	},
	Meaning: "N counts the obligors that went from grade i to grade j, or defaulted, passed to another model or left. The bandwidth of downgrades " +
		"sums over j > i and that of upgrades over j < i. It is near 0 if moves are short for the scale.",
	Formulas:  []string{`\frac{\sum \left| i - j \right| N_{ij}}{\sum \max(K - i, i - 1) N_{ij}}`},
	Source:    ecb + ", section 2.5",
	Functions: []string{"stability.Migration.DowngradeBandwidth", "stability.Migration.UpgradeBandwidth"},
}, {
	Group: StabilityGroup, Title: "Migration z-tests",
	Measures: []Measure{
		{Name: MigrationP, Label: "Migration p-value", Kind: PValue},
	},
	Hypothesis:  "A move is no more frequent than the move that is one grade shorter.",
	Meaning:     "Here b is a cell's frequency among the obligors of its row, exits included, and a that of its neighbour towards the diagonal.",
	Formulas:    []string{`\Phi\left( \frac{(a - b) \sqrt{N_i}}{\sqrt{a (1 - a) + b (1 - b) + 2 a b}} \right)`},
	Assumptions: "Independent moves, and a normal approximation. A large matrix has some small p-values by chance.",
	Source:      ecb + ", section 2.5",
	Functions:   []string{"stability.Migration.ZTest"},
}}
