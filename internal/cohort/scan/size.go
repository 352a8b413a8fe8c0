package scan

import (
	"context"
	"errors"
	"sync"

	"dossier/internal/cohort/ids"
	"dossier/internal/cohort/rules"
	"dossier/internal/config"
	"dossier/internal/date"
	"dossier/internal/role"
	"dossier/internal/table"
)

// The states take up to two bytes for each obligor in each snapshot, whether it is there or
// not. Where few are, as when loans are taken for snapshots, they would fill gigabytes
// before the limit is reached. So a scan whose states are many and mostly unused stops,
// and the portfolio is measured before it starts again.
const (
	manyStates   = 1 << 26
	statesPerRow = 64
)

var errSparse = errors.New("the portfolio must be measured first")

// checkSize is called after each batch, with the number of its rows.
func (p *pass) checkSize(rows int) error {
	obligors, periods := p.obligors.Len(), p.periods.len()
	states := int64(obligors) * int64(periods)
	rowsRead := p.rowsRead.Add(int64(rows))
	if p.Is(config.Snapshots) && !p.measured && states > manyStates && states > statesPerRow*rowsRead {
		return errSparse
	}
	return p.CheckSize(obligors, periods)
}

// measure reads only the ids and dates of snapshots, and refuses too many of them.
func (j *job) measure(ctx context.Context) error {
	obligors := ids.New()
	readers := make([]*ids.Reader, j.Workers)
	for i := range readers {
		readers[i] = obligors.NewReader()
	}
	var mu sync.Mutex
	days := map[date.Day]bool{}
	_, err := j.portfolio.Scan(ctx, j.Workers, &table.Problems{}, func(worker int, batch *table.Batch) error {
		id := j.portfolio.column(batch, role.Obligor)
		readers[worker].Numbers(id.Text, id.Spans)
		mu.Lock()
		defer mu.Unlock()
		for _, day := range j.portfolio.column(batch, role.Date).Dates {
			days[day] = true
		}
		delete(days, date.None)
		if len(days) > rules.MaxPeriods {
			return j.TooManyPeriods()
		}
		return j.CheckSize(obligors.Len(), len(days))
	})
	j.measured = true
	return err
}
