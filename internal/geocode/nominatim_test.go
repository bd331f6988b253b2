package geocode

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/geocode/geocodetest"
	"github.com/stowroute/stowroute/solver/format"
)

func TestParse(t *testing.T) {
	for value, want := range map[string]string{
		"":                               "must be nominatim=URL, or postcodes=FILE",
		"http://localhost/?key=secret":   "must be nominatim=URL",
		"nominatim":                      "there is no default server",
		"nominatim=localhost?key=secret": "the URL must be as in",
		"postcodes=":                     "must be nominatim=URL",
		"postcodes=missing.txt":          "cannot be read",
	} {
		_, err := Parse(value, DefaultRate)
		if got := fmt.Sprint(err); !strings.Contains(got, want) || strings.Contains(got, "secret") {
			t.Errorf("%q gives %v, want %q", value, err, want)
		}
	}
	for _, rate := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		if _, err := Parse("nominatim=http://localhost", rate); err == nil {
			t.Errorf("a rate of %g is accepted", rate)
		}
	}
}

// resultAt is a result at some latitude. Its address has a number, a road and a postcode, with commas between.
func resultAt(lat, kind string, rank int, address string) string {
	category, kind, _ := strings.Cut(kind, "=")
	parts := strings.Split(address, ",")
	return fmt.Sprintf(`{"lat":%q,"lon":"9","category":%q,"type":%q,"place_rank":%d,`+
		`"address":{"house_number":%q,"road":%q,"postcode":%q}}`,
		lat, category, kind, rank, parts[0], parts[1], parts[2])
}

func houseAt(lat, address string) string { return resultAt(lat, "building=yes", 30, address) }

var choices = []struct{ address, results, want string }{
	{address: "Landstr. 5 A, 9490", results: houseAt("1", "5a,Landstrasse,9490"), want: "1 house "},
	{address: "Landstr. 5, 9490", results: houseAt("1", "3;5;7,Landstrasse,"), want: "1 house "},
	{address: "Landstr. 5, 9490", results: houseAt("1", "5a,Landstrasse,9490"), want: "1 street "},
	{address: "Landstr. 5", results: resultAt("1", "highway=bus_stop", 30, ",Landstrasse,"), want: "1 street "},
	{address: "Landstr. 5", results: resultAt("1", "place=house", 28, "5,Landstrasse,"), want: "1 house "},
	{address: "Hoogstraat 5", results: houseAt("1", "5,Rue Haute - Hoogstraat,"), want: "1 house "},
	{address: "5 Mill Ln, LS6 3AA", results: houseAt("1", "5,Mill Lane,LS6 2BB"), want: "1 house "},
	{address: "9490 Vaduz", results: houseAt("1", "5,Landstrasse,9490"), want: "1 town "},
	{address: "LS6 3AA", results: resultAt("1", "place=postcode", 25, ",,LS6 3AA"), want: "1 postcode "},
	{address: "9490", results: resultAt("1", "boundary=postal_code", 11, ",,9490"), want: "1 postcode "},
	{address: "Sonnenland", results: resultAt("1", "boundary=administrative", 8, ",,"), want: "0  "},
	{
		address: "5 Mill Lane, LS6 3AA",
		results: houseAt("1", "5,Mill Lane,LS9 3AA"),
		want:    "1 house in postcode LS9 3AA",
	},
	{
		address: "Landstr. 5",
		results: houseAt("1", "5,Alte Landstrasse,"),
		want:    "1 house in another street: Alte Landstrasse",
	},
	{
		address: "Landstr. 5, 9490",
		results: houseAt("1", "5,Landstrasse,9495") + "," + houseAt("2", "5,Landstrasse,9490"),
		want:    "2 house ",
	},
	{
		address: "Landstr. 5",
		results: houseAt("1", "5,Landstrasse,9495") + "," + houseAt("1.1", "5,Landstrasse,9490"),
		want:    "1 house also found 11.1 km away",
	},
}

func TestResultsAreHeldAgainstTheAddress(t *testing.T) {
	for _, c := range choices {
		results, err := readResults([]byte("[" + c.results + "]"))
		found := choose(results, format.ParseAddress(c.address))
		if got := fmt.Sprintf("%g %s %s", found.geo.Lat, found.precision, found.doubt); err != nil || got != c.want {
			t.Errorf("%s gives %q and %v, want %q", c.address, got, err, c.want)
		}
	}
}

func answer(code int, body string) geocodetest.Fault {
	return func(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
		w.WriteHeader(code)
		_, _ = w.Write([]byte(body))
	}
}

func TestAFailureIsNoAnswer(t *testing.T) {
	for _, c := range []struct {
		fault    geocodetest.Fault
		want     string
		requests int
	}{
		{fault: answer(503, ""), want: "503 Service Unavailable", requests: 5},
		{fault: answer(429, ""), want: "429 Too Many Requests", requests: 5},
		{fault: answer(200, `[{"lat":`), want: "cut off", requests: 5},
		{fault: answer(301, ""), want: "redirects are not followed", requests: 1},
		{fault: answer(404, "<html>"), want: "check that the URL is that of Nominatim", requests: 1},
		{fault: answer(400, `{"error":{"message":"bad key hush"}}`), want: "it refused: bad key ***", requests: 1},
		{fault: answer(200, "<html>"), want: "wrong shape", requests: 1},
		{fault: answer(200, "null"), want: "wrong shape", requests: 1},
		{fault: answer(200, `[{"lat":"NaN","lon":"9","place_rank":30}]`), want: "wrong shape", requests: 1},
		{fault: answer(200, `[{"lat":"47","lon":"9"}]`), want: "no place_rank", requests: 1},
	} {
		server := valley(t)
		server.Set(c.fault)
		path := fileWith(t, "places.csv", "")
		stops := stopsAt("Dorfweg 1, Vaduz", "Dorfweg 2, Vaduz")
		geocoder := hasty(t, server.URL+"/search?key=hush")
		result, err := geocoder.Fill(t.Context(), path, stops, Options{})
		if !strings.Contains(fmt.Sprint(err), c.want) || len(server.Requests()) != c.requests || result.Left != 2 {
			t.Errorf("got %v after %d requests, want %q", err, len(server.Requests()), c.want)
		}
		server.Set(nil)
		if result := mustFill(t, geocoder, path, stops); len(result.Unplaced) > 0 {
			t.Errorf("after %q, the book has\n%s", c.want, textOf(path))
		}
	}
}

func FuzzReply(f *testing.F) {
	for _, c := range choices {
		f.Add([]byte("["+c.results+"]"), c.address)
	}
	f.Fuzz(func(t *testing.T, reply []byte, address string) {
		results, _ := readResults(reply)
		found := choose(results, format.ParseAddress(withoutNames(address, []string{"Jo Oak"})))
		if !(math.Abs(found.geo.Lat) <= 90 && math.Abs(found.geo.Lon) <= 180) {
			t.Errorf("got %+v", found)
		}
	})
}
