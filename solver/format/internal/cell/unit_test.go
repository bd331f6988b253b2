package cell

import "testing"

func TestAUnitIsWhatFollowsTheLastDigit(t *testing.T) {
	for _, want := range []struct{ text, number, unit string }{
		{text: "72 kg", number: "72", unit: "kg"},
		{text: "1 200,5t", number: "1 200,5", unit: "t"},
		{text: "72.", number: "72."},
		{text: "heavy", number: "heavy"},
		// A full-width digit takes three bytes.
		{text: "７２", number: "７２"},
		{text: "７２ kg", number: "７２", unit: "kg"},
	} {
		if number, unit := CutUnit(want.text); number != want.number || unit != want.unit {
			t.Errorf("%q is cut into %q and %q", want.text, number, unit)
		}
	}
}
