package history

import (
	"strings"
	"testing"
)

func TestARowFindsItsCustomers(t *testing.T) {
	options := Options{
		Names:   []string{"Bakery", "Ash (north)", "Ash (south)", "Elm Court", "Fir", "Oak"},
		Numbers: []string{"17", "21", "22", "A1", "0B2"},
	}
	for row, want := range map[string]string{
		"Bakery,":       "Bakery",
		"bakery,":       "Bakery",
		"elm  court,":   "Elm Court",
		"Ash,":          "Ash (north), Ash (south)",
		"Ash,22":        "Ash (south)",
		"New Name,0017": "Bakery",
		"17,":           "Bakery",
		"Oak,99":        "Oak",
		"Bakery,99":     "",
		// Zeros in front do not count, and zeros alone are no number.
		"Elm Court,0A1": "Elm Court",
		"Fir,B2":        "Fir",
		"0B2,":          "Fir",
		"Bakery,0":      "Bakery",
	} {
		days, err := read("day,customer,customer no\nMon,"+row+"\nTue,Oak,\n", options)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(days[0].Present, ", "); got != want {
			t.Errorf("%s stands for %q, want %q", row, got, want)
		}
	}
}
