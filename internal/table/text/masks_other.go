//go:build !amd64

package text

// delimiterMasks fills in the masks of text, which must have a whole block for each.
func delimiterMasks(masks []blockMasks, text []byte, separator, lineEnd byte) {
	portableMasks(masks, text, separator, lineEnd)
}
