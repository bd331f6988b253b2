package phrase

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestCountAddsThePlural(t *testing.T) {
	for n, want := range map[int]string{0: "0 routes", 1: "1 route", 2: "2 routes"} {
		if got := Count(n, "route"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNamesQuotesTenAndCountsTheRest(t *testing.T) {
	got := Names(strings.Fields("a b c d e f g h i j k l"))
	if want := `"a", "b", "c", "d", "e", "f", "g", "h", "i", "j" and 2 more`; got != want {
		t.Errorf("got %s", got)
	}
}

func TestClipCutsBetweenCharacters(t *testing.T) {
	got := Clip(strings.Repeat("é", 900))
	if len(got) > 1000 || !utf8.ValidString(got) || !strings.HasSuffix(got, "é…") {
		t.Errorf("%d bytes, ending in %q", len(got), got[len(got)-6:])
	}
}
