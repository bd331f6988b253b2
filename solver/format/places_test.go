package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

const bookWithHours = `number,customer,address,lat,lon,precision,window,service
C1,Ash,"4 Mill Lane, Leeds",53.1,-1.5,,08:00-10:00; from 14:00,90 s
C2,Birch,"19 York Road, Leeds",53.2,-1.5,postcode,09:00-12:00,10
,,"7 Low Road, Leeds",53.3,-1.5,house,,
`

// savedBook reads a book, saves it, and reads that.
func savedBook(t *testing.T, text string) *AddressBook {
	t.Helper()
	book, err := ReadAddressBook([]byte(text), Options{})
	if err == nil {
		book, err = ReadAddressBook([]byte(book.CSV()), Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// spellVisits gives each customer's latitude, the start of each window, and its service time.
func spellVisits(customers []model.Customer) string {
	var visits []string
	for _, c := range customers {
		visit := "nowhere"
		if c.Geo != nil {
			visit = fmt.Sprint(c.Geo.Lat)
		}
		for _, window := range c.AllWindows() {
			if c.Window != nil || c.Windows != nil {
				visit += " " + model.FormatClock(window.Open)
			}
		}
		visits = append(visits, fmt.Sprint(visit, " ", c.Service))
	}
	return strings.Join(visits, ", ")
}

func TestAStopTakesFromTheBookWhatItsRowsLeaveOut(t *testing.T) {
	options := Options{AddressBook: savedBook(t, bookWithHours)}
	for _, e := range []example{
		{text: "customer no,customer\nC1,Ash Ltd\n", want: "53.1 08:00 14:00 1m30s"},
		{text: "customer,address\nElm,\"LOW RD 7, LEEDS\"\n", want: "53.3 0s"},
		{text: "customer no,customer,street,no.,town\nC1,Ash,Low Road,7,Leeds\n", want: "53.3 0s"},
		{text: "Sell-to Name,Sell-to Address,Sell-to City\nElm,7 Low Road,Leeds\n", want: "53.3 0s"},
		{text: "customer,lat,lon\nAsh,50,1\nBirch,,\n", want: "50 08:00 14:00 1m30s, 53.2 09:00 10m0s"},
		{text: "customer,window,service\nAsh,11:00-12:00,\nBirch,any,0\n", want: "53.1 11:00 1m30s, 53.2 0s"},
	} {
		in, err := ReadInstance([]byte(e.text), options)
		if err != nil {
			t.Errorf("%s: %v", e.text, err)
		} else if got := spellVisits(in.Customers); got != e.want {
			t.Errorf("%s is read as %s, want %s", e.text, got, e.want)
		}
	}
}

func TestARoughPlaceSaysSo(t *testing.T) {
	var notes []string
	options := Options{AddressBook: savedBook(t, bookWithHours)}
	options.Note = func(note string) { notes = append(notes, note) }
	in, err := ReadInstance([]byte("customer,weight\nAsh,1\nBirch,1\n"), options)
	if err != nil {
		t.Fatal(err)
	}
	const note = `1 stop placed only by the postcode, so distances and times are rough: "Birch"`
	ash, birch := in.Customers[0].Details, in.Customers[1].Details
	if ash["precision"] != "" || birch["precision"] != "placed only by its postcode" || !slices.Contains(notes, note) {
		t.Errorf("got %q and %q, with the notes %q", ash, birch, notes)
	}
}

func TestEveryUnknownAddressIsListedAtOnce(t *testing.T) {
	options := withTwoTables(t, truck)
	const orders = "Customer No,Customer,Street,Address 1,Town,SKU\n" +
		"C1,Ash,5 Mill Lane,5 Mill Lane,Leeds,NEW\nC2,Birch,19 York Rd,,Leeds,WM-8\nC3,Cedar,,,,WM-8\n"
	_, err := ReadInstance([]byte(orders), options)
	refused(t, err, `lacks 1 item of column "SKU"`)
	refused(t, err, `no place for 2 stops`)
	refused(t, err, `"Ash" (number "C1", row 2) is at "5 Mill Lane, Leeds"`)
	refusal, _ := errors.AsType[*Error](err)
	want := []Place{{Number: "C1", Customer: "Ash", Address: "5 Mill Lane, Leeds"}, {Number: "C3", Customer: "Cedar"}}
	if !slices.Equal(refusal.UnknownAddresses(), want) {
		t.Errorf("got %+v", refusal.UnknownAddresses())
	}
}

func TestADayGoesByItsOwnBookThenThePlanThenThePlansBook(t *testing.T) {
	planned := model.Customer{Name: "Ash", Number: "C1", Details: map[string]string{"address": "4 Mill Lane, Leeds"}}
	planned.Geo = &model.Geo{Lat: 40}
	plan := &Plan{Customers: []model.Customer{planned}, AddressBook: savedBook(t, bookWithHours)}
	for _, c := range []struct {
		row, ownBook, want string
	}{
		{row: `C1,Ash,`, want: "nowhere 0s"},
		{row: `C1,Ash,"4 MILL LN, LEEDS"`, want: "nowhere 0s"},
		{row: `C1,Ash,"7 Low Road, Leeds"`, want: "53.3 0s"},
		{row: `C2,Birch,`, want: "53.2 09:00 10m0s"},
		{row: `C1,Ash,`, ownBook: "number,lat,lon\nC1,41,1\n", want: "41 0s"},
		{row: `C1,Ash,`, ownBook: "number,lat,lon\nC9,41,1\n", want: "nowhere 0s"},
		{row: `C1,Ash,"8 Low Road, Leeds"`, want: "refused"},
	} {
		options := Options{OfOneDay: true, Plan: plan}
		if c.ownBook != "" {
			options.AddressBook = savedBook(t, c.ownBook)
		}
		got := "refused"
		if in, err := ReadInstance([]byte("customer no,customer,address\n"+c.row+"\n"), options); err == nil {
			got = spellVisits(in.Customers)
		}
		if got != c.want {
			t.Errorf("%s with the book %q gives %s, want %s", c.row, c.ownBook, got, c.want)
		}
	}
}

func TestBesideAMatrixABookGivesPlacesToAllOrNone(t *testing.T) {
	options := Options{AddressBook: savedBook(t, bookWithHours), NeedsNoPlaces: true}
	in, err := ReadInstance([]byte("customer,weight\nBirch,1\nElm,1\n"), options)
	if err != nil || spellVisits(in.Customers) != "nowhere 09:00 10m0s, nowhere 0s" {
		t.Errorf("got %s, %v", formattest.Spell(t, in), err)
	}
}

func TestCustomersFromNoTableArePlacedToo(t *testing.T) {
	customers := []model.Customer{{Name: "x", Number: "C2"}}
	options := Options{AddressBook: savedBook(t, bookWithHours)}
	if err := PlaceCustomers(customers, options); err != nil || spellVisits(customers) != "53.2 09:00 10m0s" {
		t.Errorf("got %s, %v", spellVisits(customers), err)
	}
	refused(t, PlaceCustomers([]model.Customer{{Name: "Elm"}}, options), `"Elm" is not in the address book`)
}

func TestTheStopsOfEveryDayAreListedWithoutTheirGoods(t *testing.T) {
	const orders = "Delivery date,Customer,Address,Lat,Lon,Item,Darab,Slot,Status\n" +
		"2027-01-11,Ash,4 Mill Lane,,,a,2,8-10,\n,,,,,b,3,,\n2027-01-12,Ash,4 Mill Lane,,,a,2,9-11,\n" +
		"2027-01-12,Birch,1 Low Rd,53.8,-1.5,a,1,,\n2027-01-12,Cedar,2 Low Rd,,,a,1,,void\n"
	stops, err := ReadStops([]byte(orders), Options{Skip: []string{"Status=void"}})
	if want := []Place{{Customer: "Ash", Address: "4 Mill Lane"}}; !slices.Equal(stops, want) {
		t.Errorf("got %+v, %v", stops, err)
	}
}

func TestAStopThatGoesByItsNumberShowsItsNameFromTheBook(t *testing.T) {
	in, err := ReadInstance([]byte("customer no,weight\nC1,5\n"), Options{AddressBook: savedBook(t, bookWithHours)})
	if err != nil || in.Customers[0].Details["name"] != "Ash" {
		t.Errorf("got %v, %v", in, err)
	}
}

func TestAGeocoderIsSuggestedOnlyWhereItCouldHelp(t *testing.T) {
	const book = "customer,address,lat,lon,geocoder\nAsh,4 Mill Lane,,,not found\nOak,7 Low Road,,,\n"
	options := Options{AddressBook: savedBook(t, book)}
	for customer, want := range map[string]bool{"Ash": false, "Oak": true, "Elm": false} {
		_, err := ReadInstance([]byte("customer,weight\n"+customer+",5\n"), options)
		refused(t, err, "no place for 1 stop")
		if strings.Contains(fmt.Sprint(err), "--geocoder") != want {
			t.Errorf("%s: got %v", customer, err)
		}
	}
}

func TestManyStopsWithNoPlaceHaveALineEach(t *testing.T) {
	options := Options{AddressBook: savedBook(t, bookWithHours)}
	_, err := ReadInstance([]byte("customer,weight\nElm,1\nFir,1\nOak,1\nYew,1\n"), options)
	refused(t, err, "lat and lon:\n  \"Elm\" (row 2)")
	refused(t, err, "\n  \"Yew\" (row 5)")
}
