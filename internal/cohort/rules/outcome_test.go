package rules_test

import (
	"math/rand/v2"
	"testing"

	"dossier/internal/cohort"
	"dossier/internal/cohort/rules"
	"dossier/internal/config"
	"dossier/internal/date"
	"dossier/internal/role"
	"dossier/internal/table"
)

// pick returns the first value most of the time, so that many rows are ordinary.
func pick[T any](r *rand.Rand, values ...T) T {
	if r.IntN(4) > 0 {
		return values[0]
	}
	return values[r.IntN(len(values))]
}

func TestAnOrdinaryRowIsTestedAndDoesNotDefault(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	start, _ := date.New(2023, 12, 31)
	for _, layout := range []config.Layout{config.Snapshots, config.Loans} {
		cfg := config.Default()
		cfg.Portfolio.Layout = layout
		cfg.Portfolio.ZeroExposure = config.ExcludeZeroExposure
		design, err := rules.NewDesign(&cfg, []cohort.ColumnUse{{Role: role.Date}, {Role: role.Grade}, {Role: role.PD}, {Role: role.Default}})
		if err != nil {
			t.Fatal(err)
		}
		ordinary := 0
		for range 5000 {
			window := rules.Window{Start: start, End: start + 366, Finished: pick(r, true, false), OutdatedBefore: start - 365}
			row := design.BlankRow()
			row.Rating = pick(r, 0, rules.NoRating, rules.DefaultRating, rules.OtherModelRating)
			row.Exposure = pick(r, 100.0, 0)
			row.Default = pick(r, table.No, table.Yes, table.Unknown)
			row.DefaultDate = pick(r, date.None, start, start+1, start+400)
			row.RatingDate = pick(r, date.None, start, start-366)
			row.DefaultStatus = pick(r, false, true)
			row.Outdated = pick(r, false, true)
			row.Transferred = pick(r, false, true)
			if !design.IsOrdinary(&row, &window) {
				continue
			}
			ordinary++
			if got := design.Classify(&row, &window, nil); got != (rules.Outcome{Disposition: rules.Tested, AtRisk: true}) {
				t.Fatalf("%s: %+v in %+v is called ordinary, but is %+v", layout, row, window, got)
			}
		}
		if ordinary < 1000 {
			t.Errorf("%s: only %d rows are ordinary", layout, ordinary)
		}
	}
}
