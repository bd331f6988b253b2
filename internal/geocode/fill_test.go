package geocode

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/internal/geocode/geocodetest"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/solver/format"
)

func valley(t *testing.T) *geocodetest.Server {
	return geocodetest.Nominatim(t,
		geocodetest.House{Street: "Dorfweg", Number: "1", Postcode: "9490", Town: "Vaduz", Lat: 47.11, Lon: 9.5},
		geocodetest.House{Street: "Dorfweg", Number: "2", Postcode: "9490", Town: "Vaduz", Lat: 47.12, Lon: 9.5},
		geocodetest.House{Street: "Dorfweg", Number: "3", Postcode: "9490", Town: "Vaduz", Lat: 47.13, Lon: 9.5},
		geocodetest.House{Street: "Dorfweg", Number: "1", Postcode: "9495", Town: "Triesen", Lat: 47.05, Lon: 9.5},
		geocodetest.House{Street: "Seeweg", Number: "1", Postcode: "8000", Town: "Fern", Lat: 48.5, Lon: 9.5},
	)
}

// hasty is a geocoder that hardly pauses between requests.
func hasty(t *testing.T, url string) *Geocoder {
	t.Helper()
	g, err := Parse("nominatim="+url, 10_000)
	if err != nil {
		t.Fatal(err)
	}
	g.source.(*nominatim).client.Backoff.Duration = time.Millisecond
	return g
}

func stopsAt(addresses ...string) []format.Place {
	stops := make([]format.Place, len(addresses))
	for i, address := range addresses {
		stops[i] = format.Place{Address: address}
	}
	return stops
}

func mustFill(t *testing.T, g *Geocoder, path string, stops []format.Place) Result {
	t.Helper()
	result, err := g.Fill(t.Context(), path, stops, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func fileWith(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o640); err != nil {
		t.Fatal(err)
	}
	return path
}

func textOf(path string) string {
	data, _ := os.ReadFile(path) // A file that is missing has no text.
	return string(data)
}

func edit(t *testing.T, path, old, text string) {
	t.Helper()
	if !strings.Contains(textOf(path), old) {
		t.Errorf("%q is not in\n%s", old, textOf(path))
	}
	if err := os.WriteFile(path, []byte(strings.Replace(textOf(path), old, text, 1)), 0o600); err != nil {
		t.Error(err)
	}
}

func TestFill(t *testing.T) {
	server := valley(t)
	path := filepath.Join(t.TempDir(), "places.csv")
	stops := stopsAt("Dorfweg 1, 9490 Vaduz", "1 DORFWEG, Vaduz", "Dorfweg 9, 9490 Vaduz", "9495", "Triesen",
		"Heuweg 1, Vaduz", "Dorfweg 2, 9494 Vaduz", "Seeweg 1, Fern")
	result := mustFill(t, hasty(t, server.URL), path, stops)
	const want = `number,customer,address,lat,lon,precision,geocoder
,,"Dorfweg 1, 9490 Vaduz",47.110000,9.500000,house,OpenStreetMap contributors (ODbL)
,,"Dorfweg 9, 9490 Vaduz",47.110000,9.500000,street,OpenStreetMap contributors (ODbL)
,,9495,47.050000,9.500000,postcode,OpenStreetMap contributors (ODbL)
,,Triesen,47.050000,9.500000,town,OpenStreetMap contributors (ODbL)
,,"Heuweg 1, Vaduz",,,,not found
,,"Dorfweg 2, 9494 Vaduz",,,,doubtful: in postcode 9490 (house at lat 47.120000 lon 9.500000)
,,"Seeweg 1, Fern",,,,doubtful: 155 km from the rest (house at lat 48.500000 lon 9.500000)
`
	if got := textOf(path); got != want {
		t.Errorf("got\n%s", got)
	}
	wantNotes := []string{
		path + ": 7 addresses looked up",
		"stops: 2 found to the house, 1 found only to the street, 1 found only to the postcode, " +
			"1 found only to the town, 3 with no place",
		"places © OpenStreetMap contributors, under the ODbL: https://www.openstreetmap.org/copyright",
	}
	if got := append(result.Notes(), notes.OnCredits(result.Book)...); !slices.Equal(got, wantNotes) {
		t.Errorf("got the notes %q", got)
	}
	wantLine := `"Heuweg 1, Vaduz": not found; fill in lat and lon in row 6 of ` + path
	if got := result.DescribeUnplaced()[0]; got != wantLine {
		t.Errorf("got %s", got)
	}

	t.Run("nothing is asked twice", func(t *testing.T) {
		mustFill(t, hasty(t, server.URL), path, stops)
		if len(server.Queries()) != 7 || textOf(path) != want {
			t.Errorf("asked %q, and wrote\n%s", server.Queries(), textOf(path))
		}
	})
	t.Run("a person's place is trusted, and an emptied answer is asked for again", func(t *testing.T) {
		edit(t, path, `Fern",,`, `Fern",48.5,9.5`)
		edit(t, path, "not found", "")
		result := mustFill(t, hasty(t, server.URL), path, stops)
		if result.Asked != 1 || len(result.Unplaced) != 2 || !strings.Contains(textOf(path), `Fern",48.5,9.5,,`) {
			t.Errorf("got %+v, and\n%s", result, textOf(path))
		}
	})
}

func TestAServerIsToldOnlyWhere(t *testing.T) {
	server := valley(t)
	stops := []format.Place{
		{Number: "C77", Customer: "Anna Beck", Address: "Anna Beck, Dorfweg 1, Tel. 232 00 00"},
		{Customer: "Jo Oak", Address: "JO OAK Dorfweg 2, c/o Elm, FL-9490, Vaduz, +423 232 00 00"},
		{Customer: "Ida Fir", Address: "Dorfweg 3, Ida Fir, Vaduz, ida@example.com"},
		{Customer: "Bad Ragaz", Address: "Dorfweg 4, Bad Ragaz"},
		{Customer: "Im Dorf", Address: "Im Dorf, 5, Vaduz"},
		{Customer: "Box", Address: "079 123 45 67, Mrs Box, Dorfweg 6"},
		{Customer: "Leo Kind", Address: "Dorfweg 7, 9490 Vaduz Leo Kind"},
		{Customer: "Victoria Park", Address: "Victoria Park Road 8, Leeds"},
		{Customer: "Mill Lane", Address: "9 Old Mill Lane, Leeds"},
		{Customer: "Eva Sele", Address: "Dorfweg 10, Vaduz, Sele Eva"},
		{Customer: "Möbel Büchel", Address: "MOEBEL BUECHEL Dorfweg 11, Vaduz"},
		{Customer: "Bar 21", Address: "Bar 21, Im Dorf 12, Vaduz"},
	}
	mustFill(t, hasty(t, server.URL), fileWith(t, "places.csv", ""), stops)
	want := []string{
		"Dorfweg 1", "Dorfweg 2, 9490 Vaduz", "Dorfweg 3, Vaduz", "Dorfweg 4, Bad Ragaz", "Im Dorf 5, Vaduz",
		"Dorfweg 6", "Dorfweg 7, 9490 Vaduz", "Victoria Park Road 8, Leeds", "9 Old Mill Lane, Leeds",
		"Dorfweg 10, Vaduz", "Dorfweg 11, Vaduz", "Im Dorf 12, Vaduz",
	}
	if !slices.Equal(server.Queries(), want) {
		t.Errorf("got %q", server.Queries())
	}
	second := server.Requests()[1]
	const query = "addressdetails=1&countrycodes=li&format=jsonv2&limit=5&q=Dorfweg+2%2C+9490+Vaduz"
	if second.UserAgent() != "stowroute" || second.URL.RawQuery != query {
		t.Errorf("got %s from %s", second.URL, second.UserAgent())
	}
}

func TestAnInterruptedRunLosesNothing(t *testing.T) {
	server := valley(t)
	path := fileWith(t, "places.csv", "")
	stops := stopsAt("Seeweg 1, Fern", "Dorfweg 1, Vaduz", "Dorfweg 2, Vaduz", "Dorfweg 3, Vaduz")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := Options{Progress: func(done, total int) {
		// Were the process killed now, this is what would be left.
		if rows := strings.Count(textOf(path), "\n") - 1; rows != done || total != len(stops) {
			t.Errorf("the file has %d rows at %d of %d", rows, done, total)
		}
		if done == 2 {
			cancel()
		}
	}}
	result, err := hasty(t, server.URL).Fill(ctx, path, stops, options)
	if !errors.Is(err, context.Canceled) || result.Asked != 2 || result.Left != 2 {
		t.Fatalf("got %+v, %v", result, err)
	}

	edit(t, path, "47.110000,9.500000", "47.1,9.5")
	result = mustFill(t, hasty(t, server.URL), path, stops)
	if len(server.Queries()) != len(stops) || !strings.Contains(textOf(path), "47.1,9.5,") {
		t.Errorf("asked %q, and wrote\n%s", server.Queries(), textOf(path))
	}
	if len(result.Unplaced) != 1 || !strings.Contains(result.Unplaced[0].Answer, "km from the rest") {
		t.Errorf("the far place of the first run is trusted:\n%s", textOf(path))
	}
}

func TestAPersonMayEditDuringARun(t *testing.T) {
	server := valley(t)
	path := fileWith(t, "places.csv", "No.;Address;Lat;Lon\n1;Dorfweg 1, Vaduz;;\n2;Dorfweg 2, Vaduz;;\n")
	server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		if len(server.Requests()) == 2 {
			edit(t, path, "Dorfweg 2, Vaduz;;", "Dorfweg 2, Vaduz;47,2;9,6")
		}
		engine.ServeHTTP(w, r)
	})
	mustFill(t, hasty(t, server.URL), path, []format.Place{{Number: "1"}, {Number: "2"}})
	const want = "No.;Address;Lat;Lon;precision;geocoder\n" +
		"1;Dorfweg 1, Vaduz;47,110000;9,500000;house;OpenStreetMap contributors (ODbL)\n" +
		"2;Dorfweg 2, Vaduz;47,2;9,6;;\n"
	if got := textOf(path); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestTheFileKeepsItsModeAndItsLink(t *testing.T) {
	path := fileWith(t, "places.xlsx", "")
	link := filepath.Join(filepath.Dir(path), "link.xlsx")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	before, _ := os.Stat(path)
	mustFill(t, hasty(t, valley(t).URL), link, stopsAt("Dorfweg 2, Vaduz"))
	after, _ := os.Stat(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if after.Mode() != before.Mode() || !strings.HasPrefix(textOf(path), "PK") || len(files) != 2 {
		t.Errorf("got the mode %v, among %v", after.Mode(), files)
	}
}

func TestNothingIsAskedForABookThatCannotKeepIt(t *testing.T) {
	server := valley(t)
	for path, want := range map[string]string{
		filepath.Join(t.TempDir(), "missing", "places.csv"): "cannot be written",
		fileWith(t, "plane.csv", "customer,x,y\nAsh,1,2\n"): "on a plane",
		fileWith(t, "products.csv", "sku,weight\nA,1\n"):    "there is no address book",
	} {
		_, err := hasty(t, server.URL).Fill(t.Context(), path, stopsAt("Dorfweg 2, Vaduz"), Options{})
		if !strings.Contains(fmt.Sprint(err), want) || len(server.Requests()) > 0 {
			t.Errorf("got %v after %q, want %q", err, server.Queries(), want)
		}
	}
}
