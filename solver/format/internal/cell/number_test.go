package cell

import (
	"strings"
	"testing"
)

func TestSpellingsOfANumber(t *testing.T) {
	for _, text := range []string{"1200.5", "1200,5", "1,200.5", "1.200,5", "1 200,5", "1'200.5", "+1200.50"} {
		if got, err := Number(text, 0); got != 1200.5 {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1,2,3", "0x10", "1_000", "NaN", "inf"} {
		if got, err := Number(text, '.'); err == nil {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}

func TestANumberThatReadsBothWaysNeedsTheMark(t *testing.T) {
	for mark, want := range map[rune]float64{'.': 1.2, ',': 1200} {
		if got, err := Number("1.200", mark); got != want {
			t.Errorf("with %c it is read as %v, %v", mark, got, err)
		}
	}
	if _, err := Number("1.200", 0); err == nil || !strings.Contains(err.Error(), "could be 1.2 or 1200") {
		t.Errorf("with no mark: %v", err)
	}
	for text, want := range map[string]rune{"1,5": ',', "1.200": 0, "1.200.000": ',', "1,200.5": '.', "12": 0} {
		if got := EvidentMark(text); got != want {
			t.Errorf("%s points to %q, want %q", text, got, want)
		}
	}
}

func TestAConverterNeedsATargetToMixUnits(t *testing.T) {
	units, err := NewConverters("m", "")
	if err != nil {
		t.Fatal(err)
	}
	if factor, err := units.Sizes.Factor("Zentimeter", 0); factor != 0.01 {
		t.Errorf("a centimetre is %v m, %v", factor, err)
	}
	if factor, err := units.Weights.Factor("t", 1); factor != 1 || units.Weights.InUse().Name != "t" {
		t.Errorf("the first unit of weight has the factor %v, %v", factor, err)
	}
	if _, err := units.Weights.Factor("kg", 2); err == nil {
		t.Error("kilograms are read beside tonnes")
	}
}
