package pipeline

import (
	"os"
	"runtime/debug"

	"dossier/internal/cohort"
)

// hasManyFigures reports whether a study's figures and outputs will take tens of megabytes or more.
func hasManyFigures(study *cohort.Study) bool {
	// A grade has about ten figures in each period, and in each segment of the current and the pooled cohort.
	const manyGroups = 5000
	return len(study.Grades)*(len(study.Cohorts)+2*len(study.Segments)) > manyGroups
}

// hasLargeTallies reports whether a study's tallies by value take tens of megabytes or more.
func hasLargeTallies(study *cohort.Study) bool {
	const manyBins = 1_000_000
	return len(study.All.Scores)+len(study.All.PDs)+len(study.All.Challenger) > manyBins
}

// saveMemory collects garbage sooner if a study is large, until restore is called.
// The heap would otherwise grow to twice the size of what it held last.
func saveMemory(study *cohort.Study) (restore func()) {
	const gcPercent = 25
	if !hasManyFigures(study) && !hasLargeTallies(study) || os.Getenv("GOGC") != "" {
		return func() {}
	}
	usual := debug.SetGCPercent(gcPercent)
	return func() { debug.SetGCPercent(usual) }
}
