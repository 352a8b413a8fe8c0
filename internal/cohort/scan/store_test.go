package scan

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"dossier/internal/cohort"
	"dossier/internal/cohort/rules"
	"dossier/internal/config"
	"dossier/internal/date"
	"dossier/internal/role"
	"dossier/internal/table/value"
)

// The rows have the least and greatest value of every field that shares a word, and fill several pages of a partition.
func TestStoredRowsComeBackByObligor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 8 {
		d := &rules.Design{Config: &config.Config{}}
		for _, r := range []role.Role{role.Score, role.PD, role.Exposure, role.Challenger} {
			if random.IntN(3) > 0 {
				d.Columns = append(d.Columns, cohort.ColumnUse{Role: r})
			}
		}
		number := func(r role.Role) float64 {
			if !d.Has(r) {
				return math.NaN()
			}
			return oneOf(random, random.NormFloat64(), math.NaN(), 0.25)
		}
		stores := []*rowStore{newRowStore(d), newRowStore(d)}
		var want []rules.Row
		place := rules.Place{Line: 1<<lineBits - 1500}
		for i := range 4000 {
			place.Line++
			if i == 3000 {
				place = rules.Place{File: 7, Line: 1 << 40}
			}
			r := d.BlankRow()
			r.Place = place
			r.Obligor = oneOf(random, random.Uint32N(100), random.Uint32N(100), random.Uint32N(100_000))
			r.Date = oneOf(random, date.None, value.FirstDay, value.LastDay, 0)
			r.Rating = oneOf(random, 0, rules.MaxGrades-1, rules.NoRating)
			r.Segment = oneOf[uint16](random, 0, rules.MaxSegments)
			r.Score, r.PD, r.Exposure, r.Challenger = number(role.Score), number(role.PD), number(role.Exposure), number(role.Challenger)
			want = append(want, r)
			oneOf(random, stores...).add([]rules.Row{r})
		}
		var got []rules.Row
		seen := map[uint32]bool{}
		reader := newPartitionReader(d)
		for index := range partitions {
			for rows := range reader.obligors(stores, index) {
				obligor := rows[0].Obligor
				if seen[obligor] || slices.ContainsFunc(rows, func(r rules.Row) bool { return r.Obligor != obligor }) {
					t.Fatalf("the rows of obligor %d do not come together and alone", obligor)
				}
				seen[obligor] = true
				got = append(got, rows...)
			}
		}
		slices.SortFunc(got, func(a, b rules.Row) int { return cmp.Compare(a.Line, b.Line) })
		if diff := gocmp.Diff(want, got, cmpopts.EquateNaNs()); diff != "" {
			t.Fatal(diff)
		}
	}
}
