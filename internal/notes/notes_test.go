package notes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

// town has ten stops near Leeds, and then one named odd if its fields are given.
func town(odd string) string {
	text := `loading: {sequential: true, rotation: true}
instance:
  depot: {lat: 53.74, lon: -1.6}
  vehicles: [{name: van}]
  customers:
`
	for i := range 10 {
		text += fmt.Sprintf("  - {name: c%d, lat: 53.%d, lon: -1.%d}\n", i, 70+3*i, 20+7*i)
	}
	if odd != "" {
		text += "  - {name: odd, " + odd + "}\n"
	}
	return text
}

// withGoods is the town with a truck, in which only the odd stop has goods: one piece.
func withGoods(weight, width, length float64) string {
	const odd = "lat: 53.8, lon: -1.5, weight: %g, items: [{width: %g, length: %g}]"
	text := town(fmt.Sprintf(odd, weight, width, length))
	return strings.Replace(text, "name: van", "name: van, width: 2.4, length: 6.2, capacity: 1400", 1)
}

func withDepot(fields string) string {
	return strings.Replace(town(""), "lat: 53.74, lon: -1.6", fields, 1)
}

func TestWhatIsMerelyUnusualGetsNoNote(t *testing.T) {
	for _, text := range []string{
		town(""),
		town("lat: 54.5, lon: -1.5"),
		withDepot("lat: 51.5, lon: -1.6"),
		withGoods(90, 3, 7),
	} {
		if got := spectest.Resolve(t, text).Notes; len(got) > 0 {
			t.Errorf("got %q", got)
		}
	}
}

func TestLikelyMistakesAreNoted(t *testing.T) {
	const history = "uncertainty: {method: History, history: {days: [{present: [c1, gone]}]}}"
	for text, want := range map[string]string{
		town("lat: 53.8, lon: 1.55"): `"odd"; a minus sign is likely lost`,
		town("lat: 35.8, lon: -1.5"): `"odd"; a digit or the decimal mark may be wrong`,
		town("lat: -1.5, lon: 53.8"): `swapped, either for "odd" or for the depot`,
		withDepot("lat: 0, lon: 0"):  "the place of the depot is 0,0",
		withGoods(90, 8, 12):         `every piece is far too large: "odd"`,
		withGoods(90, 0.01, 0.02):    `every piece is tiny: "odd"`,
		withGoods(0.9, 1, 1):         `even the heaviest order, of "odd", weighs 0.9`,
		withGoods(90000, 1, 1):       `even the lightest order, of "odd", weighs 90000`,
		town("") + history:           `passed over: "gone"`,
	} {
		if got := spectest.Resolve(t, text).Notes; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("want %q, got %q", want, got)
		}
	}
}

func TestMergedNotesFitStatus(t *testing.T) {
	var many []string
	for i := range 60 {
		many = append(many, fmt.Sprint(i, strings.Repeat("é", 900)))
	}
	got := notes.Merge(many, many)
	if len(got) != 50 || len(got[0]) > 1000 || got[49] != "and 11 more notes" {
		t.Errorf("%d notes, the last %.30q", len(got), got[len(got)-1])
	}
}

func TestAnOrderThatDisagreesWithItsPlanIsNoted(t *testing.T) {
	at := func(address string) map[string]string { return map[string]string{"address": address} }
	planned := model.Customer{Name: "Ash", Weight: 5, Details: at("1 High St")}
	plan := &model.Problem{Instance: model.Instance{Customers: []model.Customer{planned}}}
	for want, order := range map[string]model.Customer{
		`name in the plan: "Ash Ltd = Ash"`: {Name: "Ash Ltd", Weight: 1},
		"another address":                   {Name: "Ash", Weight: 1, Details: at("2 Low Rd")},
		"nothing is loaded":                 {Name: "Ash", Details: at("1 HIGH ST")},
	} {
		got := notes.OnOrders(plan, []model.Customer{order}, []model.Match{{Index: 0, Name: "Ash"}}, false)
		if len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("want %q, got %q", want, got)
		}
	}
}

func TestPlacesFarFromTheirRoadAreNamedFarthestFirst(t *testing.T) {
	places := []notes.Snapped{{Label: "a", Metres: 201}, {Label: "b", Metres: 200}, {Label: "c", Metres: 900}}
	if got := notes.OnSnaps(places); len(got) != 1 || !strings.HasSuffix(got[0], ": c 900 m, a 201 m") {
		t.Errorf("got %q", got)
	}
}

func TestEachKindOfServerSaysWhatItMakesOfOutsideSizes(t *testing.T) {
	fleet := []v1alpha1.Vehicle{{Name: "van"}, {Name: "truck", Outside: &v1alpha1.Outside{Height: new(3.7)}}}
	for kind, want := range map[roads.Kind]string{
		"":             "there is no road server",
		roads.OSRM:     "OSRM takes no outside sizes",
		roads.Valhalla: `are assumed to be no larger: "van"`,
	} {
		testbed.Contains(t, strings.Join(notes.OnOutsides(kind, fleet), "\n"), want)
	}
}
