package text

// delimiterMasks fills in the masks of text, which must have a whole block for each.
// It needs only SSE2, which every amd64 processor has.
//
//go:noescape
func delimiterMasks(masks []blockMasks, text []byte, separator, lineEnd byte)
