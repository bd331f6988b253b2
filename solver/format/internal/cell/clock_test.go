package cell

import (
	"testing"
	"time"
)

func TestSpellingsOfTime(t *testing.T) {
	clocks := []string{
		"20:30", "20:30:00", "20.30", "20h30", "2030", "8:30 PM", "8.30p.m.", "20:30 Uhr", "1899-12-30 20:30:00",
	}
	for _, text := range clocks {
		if got, err := Clock(text); got != 1230*time.Minute {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"90", "90 min", "1h30m", "1h30", "1,5 h", "1:30", "01:30:00", "PT1H30M", "5400s"} {
		if got, err := Duration(text, time.Minute); got != 90*time.Minute {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
}
