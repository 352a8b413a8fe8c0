//go:build !amd64

package value

// shortNumbers leaves every field to plainNumber.
func shortNumbers([]float64, []byte, []Span, byte, int) int { return 0 }
