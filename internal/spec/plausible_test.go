package spec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
)

// town has ten stops near Leeds, and then those given.
func town(more ...string) string {
	text := "loading: {sequential: true, rotation: true}\ninstance:\n  depot: {lat: 53.74, lon: -1.6}\n  vehicles: [{name: van}]\n  customers:\n"
	for i := range 10 {
		text += fmt.Sprintf("  - {name: c%d, lat: 53.%d, lon: -1.%d}\n", i, 70+3*i, 20+7*i)
	}
	for _, customer := range more {
		text += "  - {name: odd, " + customer + "}\n"
	}
	return text
}

func TestLikelyMistakesAreNoted(t *testing.T) {
	truck := func(text string) string {
		return strings.Replace(text, "name: van", "name: van, width: 2.4, length: 6.2, capacity: 1400", 1)
	}
	const near = "lat: 53.8, lon: -1.5, "
	for text, want := range map[string]string{
		town():                       "",
		town("lat: 54.5, lon: -1.5"): "",
		strings.Replace(town(), "53.74", "51.5", 1):                                         "",
		truck(town(near + "weight: 90, items: [{width: 3, length: 7}]")):                    "",
		town("lat: 53.8, lon: 1.55"):                                                        `"odd"; a minus sign is likely lost`,
		town("lat: 35.8, lon: -1.5"):                                                        `"odd"; a digit or the decimal mark may be wrong`,
		town("lat: -1.5, lon: 53.8"):                                                        `swapped, either for "odd" or for the depot`,
		strings.Replace(town(), "53.74, lon: -1.6", "0, lon: 0", 1):                         "the place of the depot is 0,0",
		truck(town(near + "weight: 90, items: [{width: 8, length: 12}]")):                   `every piece is far too large: "odd"`,
		truck(town(near + "weight: 90, items: [{width: 0.01, length: 0.02}]")):              `every piece is tiny: "odd"`,
		truck(town(near + "weight: 0.9, items: [{width: 1, length: 1}]")):                   `even the heaviest order, of "odd", weighs 0.9`,
		truck(town(near + "weight: 90000, items: [{width: 1, length: 1}]")):                 `even the lightest order, of "odd", weighs 90000`,
		town() + "uncertainty: {method: History, history: {days: [{present: [c1, gone]}]}}": `passed over: "gone"`,
	} {
		in, err := resolve(t, text)
		testbed.Must(t, err)
		if notes := strings.Join(in.Notes, "\n"); !strings.Contains(notes, want) || len(in.Notes) != min(len(want), 1) {
			t.Errorf("want %q, got %q", want, notes)
		}
	}
}

func TestNotesComeWithARefusalAndFitStatus(t *testing.T) {
	_, err := resolve(t, strings.Replace(base, "orders", "priced", 1)+"search: {workers: 0}")
	if notes := notes.Of(err); !spec.Invalid(err) || len(notes) != 1 || notes[0] != `files/priced: columns ignored: "price"` {
		t.Errorf("%q, %v", notes, err)
	}
	var many []string
	for i := range 60 {
		many = append(many, fmt.Sprint(i, strings.Repeat("é", 900)))
	}
	if notes := notes.Merge(many, many); len(notes) != 50 || len(notes[0]) > 1000 || notes[49] != "and 11 more notes" {
		t.Errorf("%d notes, the last %.30q", len(notes), notes[len(notes)-1])
	}
}
