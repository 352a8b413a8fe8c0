package testtool

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"
)

// CheckPDFA fails the test for each rule of PDF/A-3a that veraPDF finds broken in the files.
// Java is slow to start, so give all files in one call.
func CheckPDFA(t testing.TB, paths ...string) {
	t.Helper()
	report(t, PDFAProblems(t, paths...))
}

// PDFAProblems returns what CheckPDFA reports.
func PDFAProblems(t testing.TB, paths ...string) []string {
	t.Helper()
	var problems []string
	for _, job := range runVeraPDF(t, paths) {
		if !job.Report.Compliant {
			problems = append(problems, job.Path+" is not PDF/A-3a")
		}
		for _, rule := range job.Report.BrokenRules {
			problems = append(problems, fmt.Sprintf("%s: %s-%s: %s", job.Path, rule.Clause, rule.Test, rule.Description))
		}
	}
	return problems
}

// A veraJob is veraPDF's report on one file.
type veraJob struct {
	Path   string `xml:"item>name"`
	Report struct {
		Compliant   bool `xml:"isCompliant,attr"`
		BrokenRules []struct {
			Clause      string `xml:"clause,attr"`
			Test        string `xml:"testNumber,attr"`
			Description string `xml:"description"`
		} `xml:"details>rule"`
	} `xml:"validationReport"`
}

func runVeraPDF(t testing.TB, paths []string) []veraJob {
	t.Helper()
	program := installed(t, "veraPDF", "verapdf/bin/verapdf")
	args := append([]string{"--flavour", "3a", "--format", "xml"}, paths...)
	cmd := exec.CommandContext(t.Context(), program, args...)
	java := filepath.Join(filepath.Dir(program), "java")
	cmd.Env = append(cmd.Environ(), "JAVACMD="+java, "JAVA_OPTS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, exit := cmd.Output() // a broken rule is an exit status too, so the report decides

	var result struct {
		Jobs []veraJob `xml:"jobs>job"`
	}
	if err := xml.Unmarshal(out, &result); err != nil || len(result.Jobs) != len(paths) {
		t.Fatalf("veraPDF checked %d of %d files (%v, %v):\n%s", len(result.Jobs), len(paths), exit, err, &stderr)
	}
	return result.Jobs
}
