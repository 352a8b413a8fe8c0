package value

import (
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"dossier/internal/table/swar"
)

// randomField is mostly digits, with now and then a mark, a sign or a byte beside them in the code table.
func randomField(random *rand.Rand, others string) string {
	field := make([]byte, random.IntN(22))
	for i := range field {
		field[i] = "0123456789999000"[random.IntN(16)]
	}
	for range random.IntN(3) {
		if len(field) > 0 {
			field[random.IntN(len(field))*random.IntN(2)] = others[random.IntN(len(others))]
		}
	}
	return string(field)
}

// within puts a field between digits, which must not be taken for its own.
func within(field string) ([]byte, []Span) {
	return []byte("7" + field + strings.Repeat("7", swar.Slack)), []Span{{Start: 1, End: 1 + uint32(len(field))}}
}

func TestPlainNumbersAgreeWithStrconv(t *testing.T) {
	plain := regexp.MustCompile(`^-?(\d+\.?\d*|\.\d+)$`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		field := randomField(random, "..,,--/:\x00\xb0 e")
		mark, shift := []byte{'.', ',', 0}[random.IntN(3)], random.IntN(5)
		withPoint := strings.ReplaceAll(field, ".", "?")
		if mark != 0 {
			withPoint = strings.ReplaceAll(strings.ReplaceAll(field, string('.'+','-mark), "?"), string(mark), ".")
		}
		var got [1]float64
		text, spans := within(field)
		taken := PlainNumbers(got[:], text, spans, mark, shift) == 1
		want, _ := strconv.ParseFloat(withPoint+"e-"+strconv.Itoa(shift), 64)
		switch {
		case field == "":
			if !taken || !math.IsNaN(got[0]) {
				t.Fatalf("an empty field gives %v", got[0])
			}
		case taken && (!plain.MatchString(withPoint) || math.Float64bits(got[0]) != math.Float64bits(want+0)):
			t.Fatalf("%q with the mark %q and %d places gives %v; strconv gives %v", field, mark, shift, got[0], want)
		case !taken && plain.MatchString(withPoint) && len(field) <= 15:
			t.Fatalf("%q with the mark %q is not taken", field, mark)
		}
	}
}

func TestPlainIDsAgreeWithALookAtEachByte(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		id := randomField(random, "..A+,\" \x7f\x80") + strings.Repeat(randomField(random, "x+"), random.IntN(2))
		n := len(id)
		want := n > 0 && (n > 4 || IsDigit(id[n-1])) && (n <= 2 || id[n-2] != '.') &&
			!strings.ContainsFunc(id, func(c rune) bool { return c < ',' || c > 0x7f })
		if got := PlainIDs(within(id)) == 1; got != want {
			t.Fatalf("%q is plain: got %v, want %v", id, got, want)
		}
	}
}
