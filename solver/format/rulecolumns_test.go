package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

const ruledOrders = `customer,x,y,weight,totalVolume,skills,vehicles,release,windows
Ash,1,2,30,1.5,lift,van+truck,09:00,08:00-10:00; 14:00-16:00
Ash,1,2,10,0.5,crane,van,10:00,
`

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
	for text, want := range map[string]string{
		ruledOrders: "2 [lift crane] [van] 10h0m0s 08:00-10:00 14:00-16:00",
		tableOf("weight;open;close;open2;close2", "1;14:00;16:00;08:00;10:00"): twoWindows,
		tableOf("weight;window;Second window", "1;8:00-10:00;2pm-4pm"):         twoWindows,
		tableOf("weight;Time window", "1;08:00-10:00 or 14:00-16:00"):          twoWindows,
		tableOf("weight;open;close;open2;close2", "1;08:00;10:00;;"):           "0 [] [] 0s 08:00-10:00",
		tableOf("qty;total weight;Unit volume", "3;1;0,5"):                     "1.5 [] [] 0s",
		tableOf("qty;total weight;Total volume;Unit volume", "3;1;1,5;0,5"):    "1.5 [] [] 0s",
		tableOf("weight;CBM;Equipment", "1;2.25 m3;lift"):                      "2.25 [lift] [] 0s",
		tableOf("weight;Release;Vehicles", "1;R-17;2"):                         "0 [] [] 0s",
	} {
		if in, _ := readFor(t, ruledFleet, text); len(in.Customers) != 1 || rulesOf(&in.Customers[0]) != want {
			t.Errorf("%s is read as %s, want %s", text, spell(t, in), want)
		}
	}
}

func TestRulesThatCannotBindAreOnlyDetails(t *testing.T) {
	in, _ := readFor(t, Options{}, tableOf("weight;Volume;Equipment", "1;2;own fork-lift"))
	if c := in.Customers[0]; rulesOf(&c) != "0 [] [] 0s" || c.Details["Equipment"] != "own fork-lift" {
		t.Errorf("got %s", spell(t, in))
	}
}

func TestFaultsInRuleColumns(t *testing.T) {
	for text, want := range map[string]string{
		tableOf("qty;total weight;CBM", "3;1;2"):                      "may be the volume of one piece or of the row",
		tableOf("weight;volume", "1;big"):                             "is not a volume",
		tableOf("weight;window;window2", "1;08:00-10:00;16:00-14:00"): "closes before it opens",
		strings.Replace(ruledOrders, "crane,van", "crane,cart", 1):    "has no vehicle in common",
	} {
		_, err := ReadInstance([]byte(text), ruledFleet)
		refused(t, err, want)
	}
}

// The first release passed over such columns, so they must not get a table refused.
func TestSkillsAndVehiclesThatTheFleetLacksAltogetherAreOnlyDetails(t *testing.T) {
	in, notes := readFor(t, Options{Vehicles: []model.Vehicle{{Name: "truck"}}}, tableOf("weight;Skills;Vehicles", "1;fitter;small van"))
	if c := in.Customers[0]; rulesOf(&c) != "0 [] [] 0s" || c.Details["Skills"] != "fitter" || c.Details["Vehicles"] != "small van" || !strings.Contains(notes, "not planned by") {
		t.Errorf("got %s with %s", spell(t, in), notes)
	}
}
