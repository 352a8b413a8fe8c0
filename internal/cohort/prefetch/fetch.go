//go:build amd64 || arm64

package prefetch

import "unsafe"

// fetch takes an array of pointers.
//
//go:noescape
func fetch(pointers unsafe.Pointer, count int)
