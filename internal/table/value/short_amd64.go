package value

// shortNumbers is PlainNumbers for the fields that have 1 to 15 bytes after any minus. It takes a third of the time of
// plainNumber, as it works on all the digits at once.
func shortNumbers(out []float64, text []byte, spans []Span, mark byte, shift int) int {
	// A field's digits are read as if zeros followed them up to the sixteenth. That number is even and below 2^54, and
	// so is a float64 exactly, as its divisor is. Their quotient is therefore rounded correctly.
	divisors := (*[17]float64)(PowersOfTen[shift:])
	return convertShort(out[:len(spans)], text[:cap(text)], spans, divisors, mark)
}

// convertShort stops at a field that starts within 18 bytes of the end of text.
// It needs only SSE2, which every amd64 processor has.
//
//go:noescape
func convertShort(out []float64, text []byte, spans []Span, divisors *[17]float64, mark byte) int
