package prefetch

import (
	"slices"
	"testing"
)

func TestAllTakesAnyListAndChangesNothing(t *testing.T) {
	numbers := []int{1, 2, 3}
	pointers := []*int{&numbers[0], nil, &numbers[2]}
	for n := range len(pointers) + 1 {
		All(pointers[:n])
	}
	All[int](nil)
	if !slices.Equal(numbers, []int{1, 2, 3}) || !slices.Equal(pointers, []*int{&numbers[0], nil, &numbers[2]}) {
		t.Errorf("the values are now %v, and the pointers %v", numbers, pointers)
	}
}
