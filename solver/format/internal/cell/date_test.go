package cell

import (
	"strings"
	"testing"
)

func TestADateMayStandForTwoDays(t *testing.T) {
	for date, want := range map[string]string{
		"2027-01-02":  "2027-01-02",
		"02.01.2027":  "2027-01-02",
		"Jan 2, 2027": "2027-01-02",
		"13/1/27":     "2027-01-13",
		"2/1/2027":    "2027-01-02 2027-02-01",
		"Monday":      "",
	} {
		if got := strings.Join(ISODates(date), " "); got != want {
			t.Errorf("%s stands for %q, want %q", date, got, want)
		}
	}
}

func TestTheEndsOfAWindow(t *testing.T) {
	for text, want := range map[string]string{
		"08:00-11:30":       "08:00|11:30",
		"von 8 bis 12":      "8|12",
		"1-3pm":             "1pm|3pm",
		"9-3pm":             "9|3pm",
		"after 2pm":         "2pm|",
		"2027-01-11 by 9am": "|9am",
		"any time":          "|",
	} {
		if opens, closes, ok := CutWindow(text); !ok || opens+"|"+closes != want {
			t.Errorf("%s is cut into %q and %q", text, opens, closes)
		}
	}
}
