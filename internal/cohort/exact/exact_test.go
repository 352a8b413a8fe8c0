package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The expected values come from math/big's rational numbers.
func TestSumAndMeanAreCorrectlyRounded(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		var halves [2]Mean
		want, n := new(big.Rat), int64(0)
		for range 1 + r.IntN(20) {
			v := math.Copysign((1+r.Float64())/2*math.Pow(10, float64(r.IntN(44)-22)), r.NormFloat64())
			times := 1 + r.Int64N(1<<r.IntN(48))*r.Int64N(2) // a single term takes a path of its own
			halves[r.IntN(2)].Add(v, times)
			term := new(big.Rat).SetFloat64(v)
			want.Add(want, term.Mul(term, big.NewRat(times, 1)))
			n += times
		}
		m := &halves[0]
		m.Merge(&halves[1])
		if sum, _ := want.Float64(); m.sum.Value() != sum {
			t.Fatalf("sum %v, want %v", m.sum.Value(), sum)
		}
		if mean, _ := want.Quo(want, big.NewRat(n, 1)).Float64(); m.Value() != mean || m.Count() != n {
			t.Fatalf("mean %v of %d, want %v of %d", m.Value(), m.Count(), mean, n)
		}
	}
}

func TestSmallTermsSurviveLargeOnes(t *testing.T) {
	var s Sum
	for _, v := range []float64{Max, 0.01, 0, -Max} {
		s.Add(v, 1)
	}
	if s.Value() != 0.01 {
		t.Errorf("got %v, want 0.01", s.Value())
	}
}

func TestASumCrossesZero(t *testing.T) {
	for _, v := range []float64{0x1p-13, 0x1p-12, 1, 0x1p52 - 1, 0x1p52} {
		var s Sum
		s.Add(-v, 1)
		s.Add(v, 1)
		s.Add(v, 1)
		if s.Value() != v {
			t.Errorf("got %v, want %v", s.Value(), v)
		}
	}
}

func TestMeanOfEqualNumbersIsThatNumber(t *testing.T) {
	for _, v := range []float64{0, 5e-324, 1e-300, 1e-30, 0.0003, 0.1, 1} {
		var m Mean
		m.Add(v, 3)
		m.Add(v, 1e9)
		m.Add(0.5, 0)
		if m.Value() != v {
			t.Errorf("got %v, want %v", m.Value(), v)
		}
	}
}
