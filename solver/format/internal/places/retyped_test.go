package places

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

// A house is a row of the addresses of Liechtenstein.
type house struct {
	street, number, postcode, town string
	geo                            model.Geo
}

func (h house) String() string {
	return fmt.Sprintf("%s %s, %s %s", h.street, h.number, h.postcode, h.town)
}

func housesOfLiechtenstein(t *testing.T) []house {
	data, err := os.ReadFile(filepath.Join(os.Getenv("STOWROUTE_DATA"), "addresses", "liechtenstein-addresses.csv"))
	if err != nil {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var houses []house
	for _, row := range rows[1:] {
		lat, _ := strconv.ParseFloat(row[4], 64)
		lon, _ := strconv.ParseFloat(row[5], 64)
		geo := model.Geo{Lat: lat, Lon: lon}
		houses = append(houses, house{street: row[0], number: row[1], postcode: row[2], town: row[3], geo: geo})
	}
	return houses
}

// A typist types addresses with several habits at once. It shares no table with the matcher.
type typist struct{ *rand.Rand }

func (y typist) oneOf(texts ...string) string { return texts[y.IntN(len(texts))] }

func (y typist) sometimes(text, pattern string, replacements ...string) string {
	if y.IntN(3) == 0 {
		return text
	}
	return regexp.MustCompile(pattern).ReplaceAllString(text, y.oneOf(replacements...))
}

func (y typist) street(name string) string {
	name = y.sometimes(name, `([a-zäöü])stra(ss|ß)e$`, "${1}str.", "${1}str", "${1}straße", "$1 Str.", "$1-Strasse")
	name = y.sometimes(name, `[ -]Stra(ss|ß)e$`, " Str.", "str.", "strasse", " Straße", "-Str")
	name = y.sometimes(name, `gasse?$`, "g.", " Gasse", "gasse")
	name = y.sometimes(name, `weg$`, "w.", " Weg", "weg")
	name = y.sometimes(name, `platz$`, "pl.", " Platz")
	name = y.sometimes(name, `^Sankt `, "St. ", "St.", "St ", "St.-")
	name = y.sometimes(name, `^Doktor `, "Dr. ", "Dr.-")
	return y.sometimes(name, `-`, " ", "-")
}

func (y typist) retype(h house, withLocality bool) string {
	street := y.street(h.street)
	number := y.sometimes(h.number, `(\d) ?([a-zA-Z])$`, "$1 $2", "$1$2", "$1/$2", "$1-$2")
	text := y.oneOf(street+" "+number, number+" "+street, number+", "+street, street+", "+number, street+" Nr. "+number)
	if withLocality {
		prefix := y.oneOf("", "", "FL-", "LI-", "FL ")
		if h.town == "Feldkirch" {
			prefix = y.oneOf("", "A-", "AT-")
		}
		code := prefix + h.postcode
		both := code + " " + h.town
		locality := y.oneOf(both, both, code+", "+h.town, h.town+" "+h.postcode, h.town, code)
		text = y.oneOf(text+", "+locality, text+", "+locality, text+" "+locality, text+"\n"+locality, both+", "+text)
	}
	text = y.oneOf(text, text, strings.ToUpper(text), strings.ToLower(text))
	spelledOut := strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "Ä", "AE", "Ö", "OE", "Ü", "UE")
	bare := strings.NewReplacer("ä", "a", "ö", "o", "ü", "u", "Ä", "A", "Ö", "O", "Ü", "U")
	return y.oneOf(text, spelledOut.Replace(text), bare.Replace(text))
}

func bookOf(t *testing.T, houses []house) *Book {
	lines := []string{"address|lat|lon\n"}
	for _, h := range houses {
		lines = append(lines, fmt.Sprintf("%s|%f|%f\n", h, h.geo.Lat, h.geo.Lon))
	}
	return mustRead(t, strings.Join(lines, ""))
}

// A tally counts the retyped addresses that are found at their house, and those that are put at another.
type tally struct{ all, found, wrong int }

func tallyOf(t *testing.T, book *Book, houses []house, withLocality bool) tally {
	var counts tally
	for seed := range uint64(5) {
		y := typist{Rand: rand.New(rand.NewPCG(seed, 0))}
		wanted := make([]Wanted, len(houses))
		for i, h := range houses {
			wanted[i].Address = y.retype(h, withLocality)
		}
		for i, match := range book.Find(wanted) {
			counts.all++
			switch {
			case match.Outcome != Found:
			case signless(match.Entry.Address) == signless(houses[i].String()):
				counts.found++
			default:
				counts.wrong++
				t.Logf("%q is put at %s, and not at %s", wanted[i].Address, match.Entry.Address, houses[i])
			}
		}
	}
	return counts
}

// signless makes one of the two spellings that the map has for a few houses.
func signless(address string) string {
	return strings.NewReplacer(" ", "", "-", "", "sankt", "st.", "ä", "ae").Replace(strings.ToLower(address))
}

func TestRetypedAddressesOfLiechtenstein(t *testing.T) {
	houses := housesOfLiechtenstein(t)
	whole := bookOf(t, houses)
	for _, withLocality := range []bool{true, false} {
		counts := tallyOf(t, whole, houses, withLocality)
		t.Logf("with a postcode or a town %v: %+v", withLocality, counts)
		if counts.wrong > 0 || 10*counts.found < 9*counts.all {
			t.Error("fewer than nine in ten are found, or one is put at a wrong house")
		}
	}
	var halves [2][]house
	for i, h := range houses {
		halves[i%2] = append(halves[i%2], h)
	}
	counts := tallyOf(t, bookOf(t, halves[0]), halves[1], true)
	t.Logf("not in the book: %+v", counts)
	if counts.wrong > 0 {
		t.Error("a house that the book lacks is put at another")
	}
}

func BenchmarkALargeBook(b *testing.B) {
	const rows = 100_000
	lines := []string{"number,customer,address,lat,lon,open,close\n"}
	var wanted []Wanted
	for i := range rows {
		street := fmt.Sprintf("Weg%c%cstraße", 'a'+i%26, 'a'+i/26%26)
		code := 10_000 + i/100
		const row = "%d,Shop %d,\"%s %d, %d Ort\",50.%05d,9,08:00,12:00\n"
		lines = append(lines, fmt.Sprintf(row, i+1, i, street, i%90+1, code, i))
		if i%10 == 0 {
			wanted = append(wanted, Wanted{Address: fmt.Sprintf("%d %s, D-%d", i%90+1, street, code)})
		}
	}
	data := []byte(strings.Join(lines, ""))
	b.ReportAllocs()
	for b.Loop() {
		book, err := Read(data, Options{})
		if err != nil || len(book.Gaps(wanted)) > 0 {
			b.Fatal("not all are found", err)
		}
	}
}
