package view

import (
	"slices"

	"dossier/internal/cohort"
	"dossier/internal/measure"
	"dossier/internal/prose"
	"dossier/internal/results"
)

// Stability is the view of the section on the distribution over the grades.
type Stability struct {
	// Latest has the figures of the last period with obligors, finished or not.
	Latest Scope
	// Largest has its one grade with the most obligors.
	Largest []Scope
	// Against is the label of the period with which it is compared, or empty.
	Against string
	// Recent is the PSI of the newest obligors against those of a horizon earlier, where that is another comparison.
	Recent Figure
	// Immature is the PSI of the newest loans that have not yet matured, against those made a horizon earlier.
	Immature Figure
	// Concentration is the outcome of the test against development: "rise", "no rise", "powerless", or empty without it.
	Concentration string
	// Columns has the periods of the table, the latest first.
	Columns []Scope
	// FrequentMoves counts the cells of the migration matrix that fail their z-test.
	FrequentMoves int
}

// Stability returns the view of its section.
func (d *Dossier) Stability() Stability {
	latest := d.latest()
	v := Stability{
		Latest:        latest,
		Recent:        d.sole(measure.RecentPSI),
		Immature:      d.sole(measure.ImmaturePSI),
		Columns:       d.comparedPeriods(),
		FrequentMoves: len(having(d.MigrationTests(), measure.MigrationP, Figure.alarm)),
	}
	slices.Reverse(v.Columns)
	if largest := Highest(measure.ObligorShare, d.Grades(latest)); largest != nil {
		v.Largest = []Scope{*largest}
	}
	if latest.figure(measure.PSI).Known() {
		v.Against = d.study.Latest.Previous.Label
	}
	switch test := latest.figure(measure.ConcentrationP); {
	case !test.Known():
	case test.Status == results.Grey:
		v.Concentration = "powerless"
	case test.alarm():
		v.Concentration = "rise"
	default:
		v.Concentration = "no rise"
	}
	return v
}

// sole returns the figure of a measure that has one at most, whatever its period.
func (d *Dossier) sole(name measure.Name) Figure {
	i := slices.IndexFunc(d.results.Figures, func(f results.Figure) bool { return f.Measure == name })
	if i < 0 {
		return Figure{}
	}
	return d.figures.at(&d.results.Figures[i].Key)
}

// comparedPeriods returns the latest period, the current one, and what each is compared with: at most three, earliest first.
func (d *Dossier) comparedPeriods() []Scope {
	latest := d.study.Latest
	wanted := []*cohort.Cohort{d.study.Previous, d.study.Current, latest.Previous, latest}
	compared := filtered(d.study.Cohorts, func(c *cohort.Cohort) bool { return slices.Contains(wanted, c) })
	return last(occupied(mapped(compared, func(c *cohort.Cohort) Scope { return d.Period(c.Label) })), 3)
}

// Moves sums up the migration matrix.
type Moves struct {
	// Same, Up and Down count the obligors that ended in the same grade, a better one and a worse one.
	Same, Up, Down int64
	// Default, OtherModel and Left count those that ended off the scale.
	Default, OtherModel, Left int64
}

// Moves returns where the current cohort's obligors went, or nothing if they cannot be followed.
func (d *Dossier) Moves() *Moves {
	m := d.study.Current.Migration
	if m == nil {
		return nil
	}
	var sum Moves
	for i, row := range m.Moves {
		for j, n := range row {
			switch {
			case j < i:
				sum.Up += n
			case j > i:
				sum.Down += n
			default:
				sum.Same += n
			}
		}
		sum.Default += m.Default[i]
		sum.OtherModel += m.OtherModel[i]
		sum.Left += m.Left[i]
	}
	return &sum
}

// Exits returns "6 had defaulted and 2 had left or lost their rating", or nothing if every obligor stayed on the scale.
func (m Moves) Exits() string {
	var exits []string
	add := func(n int64, what string) {
		if n > 0 {
			exits = append(exits, measure.FormatCount(n)+" had "+what)
		}
	}
	add(m.Default, "defaulted")
	add(m.OtherModel, "moved to another model")
	add(m.Left, "left or lost "+prose.Plural(m.Left, "its", "their")+" rating")
	return prose.List(exits)
}

// A MigrationRow is where one grade's obligors went: to each grade, then to default, another model, or away.
type MigrationRow struct {
	Scope
	// Counts has the obligors by their state at the end.
	Counts []int64
}

// MigrationRows returns a row for every grade of the scale.
func (d *Dossier) MigrationRows() []MigrationRow {
	m := d.study.Current.Migration
	if m == nil {
		return nil
	}
	matrix := m.Matrix()
	rows := make([]MigrationRow, len(matrix))
	for i, grade := range d.Scale(d.Now) {
		rows[i] = MigrationRow{grade, matrix[i]}
	}
	return rows
}

// MigrationTests returns the cells of the migration matrix that have a z-test.
func (d *Dossier) MigrationTests() []Scope {
	var cells []Scope
	for _, f := range d.results.Figures {
		if f.Measure == measure.MigrationP && f.Value != nil && f.Period == d.Now.Period {
			cells = append(cells, Scope{results.Key{Period: f.Period, Grade: f.Grade, To: f.To}, d.figures})
		}
	}
	return cells
}
