// Package compute works out every figure of a study, and gives each test a light of its own.
//
// Run, in this file, applies each of the steps to each sample. The steps stand in
// the files of their subjects, and write their figures through a writer (writer.go).
// The outcome is a Set (set.go) of Figures (figure.go). needs.go finds out which
// checks the data does not allow. Which tests govern is left to package judge.
package compute

import (
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"dossier/internal/cohort"
	"dossier/internal/config"
	"dossier/internal/measure"
	"dossier/internal/results"
)

// A step writes some figures of one sample. Steps run in
// parallel, so none can read another's figures.
type step struct {
	write func(writer)
	// measure, if set, names a measure of the step's check. The step runs only where the check's needs are met.
	measure measure.Name
	// unfinished lets the step run on cohorts whose outcomes are not yet known, too.
	unfinished bool
	// slow marks a step that takes long and writes nothing that governs.
	slow bool
}

// steps is in the order of the results.
var steps = []step{
	{write: writer.counts, unfinished: true},
	{write: writer.gradeDiscrimination},
	{write: writer.scoreDiscrimination},
	{write: writer.comparisons},
	{write: writer.scoreMonotonicity},
	{write: writer.gradeMonotonicity},
	{write: writer.level, measure: measure.LevelP},
	{write: writer.levelPower, measure: measure.LevelP, slow: true},
	{write: writer.recentLevel, measure: measure.LevelP},
	{write: writer.recentPower, measure: measure.LevelP, slow: true},
	{write: writer.gradeShares, measure: measure.GradeShareP},
	{write: writer.longRun, measure: measure.LongRunDefaultRate},
	{write: writer.backTests},
	{write: writer.prudentPDs, slow: true},
	{write: writer.bestEstimate, slow: true},
	{write: writer.margin, measure: measure.Margin},
	{write: writer.overrides, measure: measure.Upgraded},
	{write: writer.pdFloor, measure: measure.BelowFloor},
	{write: writer.capital, measure: measure.RWEA, unfinished: true},
	{write: writer.stability, unfinished: true},
	{write: writer.recentShift, unfinished: true},
	{write: writer.immatureShift, unfinished: true},
	{write: writer.shiftSinceDevelopment, measure: measure.PSIInitial, unfinished: true},
}

// Run computes the figures. It uses every core, and its outcome does not depend on their number.
// The findings are those of the checks on the data.
func Run(study *cohort.Study, cfg *config.Config, dataFindings []results.Finding) *Set {
	s := newSet(study, cfg, dataFindings)
	s.run(s.scopes(), steps)
	s.Drivers = s.analyseDrivers()
	return s
}

// RunForLights is a quicker Run for simulations. It leaves out slow figures that no light depends on.
func RunForLights(study *cohort.Study, cfg *config.Config) *Set {
	s := newSet(study, cfg, nil)
	s.simulations = 1
	s.run(s.scopes(), slices.DeleteFunc(slices.Clone(steps), func(st step) bool { return st.slow }))
	s.Drivers = s.analyseDrivers()
	return s
}

// A scope is a sample with the place of its figures in the results.
type scope struct {
	cohort *cohort.Cohort
	// segment is empty for the whole portfolio.
	segment string
	sample  *cohort.Sample
	// full marks the whole portfolio in the current and in the pooled cohort, which get
	// every measure. Other samples get the counts, rates, AUC and p-values alone.
	full bool
}

// scopes lists the samples in the order of the results.
func (s *Set) scopes() []scope {
	cohorts := s.Study.Cohorts
	if !slices.Contains(cohorts, s.Study.All) {
		cohorts = append(slices.Clip(cohorts), s.Study.All)
	}
	var scopes []scope
	for _, c := range cohorts {
		full := c == s.Study.Current || c == s.Study.All
		scopes = append(scopes, scope{cohort: c, sample: &c.Sample, full: full})
		if !full {
			continue
		}
		for i := range c.BySegment {
			scopes = append(scopes, scope{cohort: c, segment: s.Study.Segments[i], sample: &c.BySegment[i]})
		}
	}
	return scopes
}

// run applies the steps to the scopes, and adds the figures in that order.
func (s *Set) run(scopes []scope, steps []step) {
	steps = slices.DeleteFunc(slices.Clone(steps), func(st step) bool { return st.measure != "" && !s.canRun(st.measure) })
	var (
		tasks   []func()
		writers []writer
	)
	for _, sc := range scopes {
		for _, st := range steps {
			if !sc.cohort.Finished && !st.unfinished {
				continue
			}
			w := s.newWriter(sc)
			writers = append(writers, w)
			tasks = append(tasks, func() { st.write(w) })
		}
	}
	InParallel(tasks)
	for _, w := range writers {
		for _, f := range *w.written {
			s.Add(f)
		}
	}
}

// InParallel runs tasks that write to nothing in common.
func InParallel(tasks []func()) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, task := range tasks {
		group.Go(func() error {
			task()
			return nil
		})
	}
	_ = group.Wait() // no task fails
}
