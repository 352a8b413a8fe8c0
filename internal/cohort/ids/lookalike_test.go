package ids

import (
	"strings"
	"testing"
)

func TestLookalikes(t *testing.T) {
	for _, c := range []struct {
		given, other string
		want         int
	}{
		{"c101", "C101", 1},
		{"101", "000101", 1},
		{"C-0101", "C101", 1},
		{"101.0", "101", 1},
		{"1,010", "1010", 1},
		{"101", "CUST_00000000101", 1},
		{"CUST101", "101", 1},
		{"101-01", "101", 1},
		{"c101", "C-0101/a", 1},
		{"101-01", "101-02", 0},
		{"101-2024", "101", 0},
		{"R101", "C101", 0},
		{"1010", "101", 0},
		{"101.5", "101", 0},
		{"ABC", "0", 0},
		{"-", "ABC", 0},
	} {
		table, all := New(), []string{c.given, c.other}
		for _, id := range all {
			numbersOf(table.NewReader(), [][]byte{[]byte(id)})
		}
		if got := len(table.Lookalikes(all[:1], false)); got != c.want {
			t.Errorf("%q beside %q: got %d, want %d", c.given, c.other, got, c.want)
		}
		if got := len(table.Lookalikes(all[:1], true)); got != 0 && strings.Contains(c.given+c.other, "CUST") {
			t.Errorf("%q beside %q, where prefixes matter: got %d, want 0", c.given, c.other, got)
		}
		if got := len(table.Lookalikes(all, false)); got != 0 {
			t.Errorf("%q and %q, both given: got %d, want 0", c.given, c.other, got)
		}
	}
}
