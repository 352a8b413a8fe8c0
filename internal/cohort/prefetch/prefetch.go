// Package prefetch brings memory into the cache before it is needed.
//
// Shuffled rows meet the large tables at random, and each would wait for memory in turn. Asked for together, a group of
// places arrives in about the time of one.
package prefetch

import "unsafe"

// Group is about as many places as a processor fetches at a time.
const Group = 16

// All asks for the start of each value, and returns without waiting. It changes nothing, and nil is allowed.
func All[T any](values []*T) { fetch(unsafe.Pointer(unsafe.SliceData(values)), len(values)) }
