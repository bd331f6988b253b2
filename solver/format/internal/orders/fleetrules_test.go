package orders

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

var ruledFleet = Options{Vehicles: []model.Vehicle{{Name: "van", Volume: 12, Skills: &[]string{"lift"}}}}

func rulesOf(c *model.Customer) string {
	text := fmt.Sprint(c.Volume, c.Skills, c.Vehicles, c.Release)
	for _, w := range c.AllWindows() {
		text += " " + model.FormatClock(w.Open) + "-" + model.FormatClock(w.Close)
	}
	return text
}

func TestRulesInOrderFiles(t *testing.T) {
	const twoWindows = "0 [] [] 0s 08:00-10:00 14:00-16:00"
	for _, e := range []example{
		{text: formattest.RuledOrders, want: "2 [lift crane] [van] 10h0m0s 08:00-10:00 14:00-16:00"},
		{text: tableOf("weight;open;close;open2;close2", "1;14:00;16:00;08:00;10:00"), want: twoWindows},
		{text: tableOf("weight;window;Second window", "1;8:00-10:00;2pm-4pm"), want: twoWindows},
		{text: tableOf("weight;Time window", "1;08:00-10:00 or 14:00-16:00"), want: twoWindows},
		{text: tableOf("weight;open;close;open2;close2", "1;08:00;10:00;;"), want: "0 [] [] 0s 08:00-10:00"},
		{text: tableOf("qty;total weight;Unit volume", "3;1;0,5"), want: "1.5 [] [] 0s"},
		{text: tableOf("qty;total weight;Total volume;Unit volume", "3;1;1,5;0,5"), want: "1.5 [] [] 0s"},
		{text: tableOf("weight;CBM;Equipment", "1;2.25 m3;lift"), want: "2.25 [lift] [] 0s"},
		{text: tableOf("weight;Release;Vehicles", "1;R-17;2"), want: "0 [] [] 0s"},
	} {
		if in, _ := readFor(t, ruledFleet, e.text); len(in.Customers) != 1 || rulesOf(&in.Customers[0]) != e.want {
			t.Errorf("%s is read as %s, want %s", e.text, formattest.Spell(t, in), e.want)
		}
	}
}

func TestRulesThatCannotBindAreOnlyDetails(t *testing.T) {
	in, _ := readFor(t, Options{}, tableOf("weight;Volume;Equipment", "1;2;own fork-lift"))
	if c := in.Customers[0]; rulesOf(&c) != "0 [] [] 0s" || c.Details["Equipment"] != "own fork-lift" {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}

func TestFaultsInRuleColumns(t *testing.T) {
	for _, e := range []example{
		{text: tableOf("qty;total weight;CBM", "3;1;2"), want: "may be the volume of one piece or of the row"},
		{text: tableOf("weight;volume", "1;big"), want: "is not a volume"},
		{text: tableOf("weight;window;window2", "1;08:00-10:00;16:00-14:00"), want: "closes before it opens"},
		{text: strings.Replace(formattest.RuledOrders, "crane,van", "crane,cart", 1), want: "has no vehicle in common"},
	} {
		_, err := readText(e.text, ruledFleet)
		formattest.Refused(t, err, e.want)
	}
}

// Stored plans have such columns, so they must not get a table refused.
func TestSkillsAndVehiclesThatTheFleetLacksAltogetherAreOnlyDetails(t *testing.T) {
	plainFleet := Options{Vehicles: []model.Vehicle{{Name: "truck"}}}
	in, notes := readFor(t, plainFleet, tableOf("weight;Skills;Vehicles", "1;fitter;small van"))
	c := in.Customers[0]
	areShown := c.Details["Skills"] == "fitter" && c.Details["Vehicles"] == "small van"
	if rulesOf(&c) != "0 [] [] 0s" || !areShown || !strings.Contains(notes, "not planned by") {
		t.Errorf("got %s with %s", formattest.Spell(t, in), notes)
	}
}
