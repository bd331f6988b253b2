package history

import (
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

var names = []string{"a", "b"}

func read(text string, options Options) ([]model.Day, error) {
	file, err := table.Open([]byte(text), table.MaxBytes, table.Options{})
	if err != nil {
		return nil, err
	}
	return Read(file, options)
}

func TestHistoriesReadAlike(t *testing.T) {
	want := []model.Day{{Present: []string{"a", "b"}}, {Present: []string{"b"}}, {}}
	for _, text := range formattest.Histories {
		if got, err := read(text, Options{Names: names}); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
}

func TestAFooterIsNotTakenForADayInSilence(t *testing.T) {
	var note string
	_, err := read("day,customer\nMon,a\nPage 1\n", Options{Names: names, Notes: func(text string) { note = text }})
	if note != `row 3 has only "Page 1", so it counts as a day without orders` {
		t.Errorf("%q, %v", note, err)
	}
}

func TestAHistoryMayNameFormerCustomers(t *testing.T) {
	want := []model.Day{{Present: []string{"Ash (1)", "Ash (2)"}}, {}}
	for _, text := range []string{
		"day,customer\nMon,z\nMon,Ash\nTue,z\n",
		"day,z,ash\nMon,1,1\nTue,1,0\n",
		"Wann,Wer\nMon,z\nMon,Ash\nTue,z\n",
	} {
		var note string
		options := Options{Names: []string{"Ash (1)", "Ash (2)", "Birch"}, Notes: func(text string) { note = text }}
		if strings.HasPrefix(text, "Wann") {
			options.Headings.Columns = map[string]string{"day": "wann", "customer": "Wer"}
		}
		days, err := read(text, options)
		if !reflect.DeepEqual(days, want) || note != `passed over, as no customers of this plan: "z"` {
			t.Errorf("%q: %+v, %q, %v", text, days, note, err)
		}
	}
}

func TestHistoryRefusals(t *testing.T) {
	for _, e := range []example{
		{text: "day,customer\nMon,z\n", want: `none of its names is a customer of this plan: "z"`},
		{text: "day,a\nMon,maybe\n", want: `"maybe" is neither 1 nor 0`},
		{text: "day,customer\n", want: "the history is empty"},
	} {
		_, err := read(e.text, Options{Names: names})
		formattest.Refused(t, err, e.want)
	}
}

func TestAHistoryHasALimitOfDays(t *testing.T) {
	_, err := read("day,a\n"+strings.Repeat("mon,1\n", 20_001), Options{Names: []string{"a"}})
	formattest.Refused(t, err, "line 20002: there are more days than the limit of 20000")
}

func TestANameInAHistoryIsLookedUpOnce(t *testing.T) {
	const rows = 5000
	text := "day,customer\n" + strings.Repeat("mon,ASH LTD\n", rows)
	var days []model.Day
	allocations := testing.AllocsPerRun(1, func() { days, _ = read(text, Options{Names: []string{"Ash Ltd"}}) })
	if len(days) != 1 || len(days[0].Present) != 1 || allocations > 10*rows {
		t.Errorf("%v takes %.0f allocations", days, allocations)
	}
}

func TestAShopsCodeOnlyChoosesAmongNamesakes(t *testing.T) {
	options := Options{Names: []string{"Ash (12)", "Ash (13)", "Birch"}, Numbers: []string{"12", "13", "20"}}
	days, err := read("day,customer,Store No\nMon,Ash,13\nMon,Birch,12\n", options)
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(days[0].Present, ", "); got != "Ash (13), Birch" {
		t.Errorf("got %s", got)
	}
}

func TestANumberDoesNotOverruleAnotherCustomersName(t *testing.T) {
	options := Options{Names: []string{"Ash", "Birch", "Birch (3)"}, Numbers: []string{"1", "2", "3"}}
	_, err := read("day,customer,customer no\nMon,Ash,1\nMon,Ash,2\n", options)
	formattest.Refused(t, err, `row 3, column "customer no": "Ash" has the number "2" of the plan's "Birch"`)
	days, err := read("day,customer,customer no\nMon,Birch,3\n", options)
	if err != nil || strings.Join(days[0].Present, ", ") != "Birch (3)" {
		t.Errorf("a namesake gives %v, %v", days, err)
	}
}

func TestTheShopsOfAChainAreNotListedAgainForEachRow(t *testing.T) {
	const shops = 2000
	var options Options
	text := "day,customer,Store No\n"
	for i := range shops {
		number := strconv.Itoa(i + 1)
		options.Names = append(options.Names, "Ash ("+number+")")
		options.Numbers = append(options.Numbers, number)
		text += "Mon,Ash," + number + "\nTue,Ash,\n"
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	days, err := read(text, options)
	runtime.ReadMemStats(&after)
	if err != nil || len(days[0].Present) != shops || len(days[1].Present) != shops {
		t.Fatal(err)
	}
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 6000*shops {
		t.Errorf("it takes %d bytes for each shop", bytes/shops)
	}
}

func TestAnExportOfOrdersIsAHistory(t *testing.T) {
	const text = "Document No.,Location Name,Sell-to Customer No.,Sell-to Customer Name,Shipment Date,Status\n" +
		"S1,Main,C1,Ash Ltd,2027-01-11,Open\nS2,Main,C2,Birch,2027-01-11,Cancelled\nS3,Main,C2,Birch,2027-01-12,Open\n"
	file, _ := table.Open([]byte(text), table.MaxBytes, table.Options{Skip: []string{"Status=Cancelled"}})
	days, err := Read(file, Options{Names: []string{"Ash", "Birch"}, Numbers: []string{"C1", "C2"}})
	if want := []model.Day{{Present: []string{"Ash"}}, {Present: []string{"Birch"}}}; !reflect.DeepEqual(days, want) {
		t.Errorf("got %v, %v", days, err)
	}
}

func TestAnAddressChoosesAmongNamesakes(t *testing.T) {
	options := Options{
		Names:     []string{"Ash (north)", "Ash (south)", "Birch"},
		Addresses: []string{"4 Mill Lane, Leeds", "7 Low Road, Leeds", "7 Low Road, Leeds"},
	}
	days, err := read("day,customer,street,town\nMon,Ash,LOW RD 7,Leeds\nTue,Ash,9 New Road,York\n", options)
	want := []model.Day{{Present: []string{"Ash (south)"}}, {Present: []string{"Ash (north)", "Ash (south)"}}}
	if !reflect.DeepEqual(days, want) {
		t.Errorf("got %v, %v", days, err)
	}
}
