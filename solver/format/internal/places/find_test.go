package places

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Each place of this book has the number of its row for a latitude.
const firm = `number;customer;address;lat;lon;precision;geocoder;window
1001;Ash;Landstrasse 5, 9490 Vaduz;2;9;;;8-12
1002;Oak north;Dorfweg 1, 9490 Vaduz;3;9;;;
1002;Oak south;Dorfweg 1, 9495 Triesen;4;9;;;
1003;Elm;;5;9;;;9-10
1004;Fir;Vaduz;6;9;;;
1005;Yew;Landstrasse 5, 9490 Vaduz;;;;;13-17
1006;Box;Heuweg 9, 9490 Vaduz;;;;not found;
;;Kornweg 2, 9490 Vaduz;9;9;street;;
;;Kornweg 2, 9490 Vaduz;10;9;given;;
;;Talweg 3, 9490 Vaduz;11;9;;;
;;Tal-Weg 3, 9490 Vaduz;12;9;;;
;;Auring 4;13;9;;;
1007;Bay;Burgweg 7, Vaduz;;;;;
1008;Lime;;;;;;7-8
`

func TestFind(t *testing.T) {
	book := mustRead(t, firm)
	// A stop is its number, name and address. A match is the place's row, the hours and the start of the remark.
	for stop, want := range map[string]string{
		"1001||":                        "2|08:00-12:00|",
		"001001|Ash Ltd|":               "2|08:00-12:00|",
		"|ASH|":                         "2|08:00-12:00|",
		"|1001|":                        "2|08:00-12:00|",
		"1001|Ash|Vaduz":                "2|08:00-12:00|",
		"1001||5 Landstr.":              "2|08:00-12:00|",
		"1005||":                        "2|13:00-17:00|",
		"|Yew|Landstr. 5, Vaduz":        "2|13:00-17:00|",
		"||Landstr. 5, Vaduz":           "2||takes no hours",
		"2000|New|Landstr. 5, Vaduz":    "2||takes no hours",
		"2000|Ash|":                     "0||is not in",
		"1001|Elm|":                     "0||has the number of row 2 in the address book, and the name of row 5",
		"1001|Ash|Landstrasse 7, Vaduz": `0||is at "Landstrasse 7, Vaduz", which is not in the address book; that`,
		"1001|Ash|Triesen":              "0||is at",
		"1001|Ash|Dorfweg 1, Triesen":   "4||goes to another address than its usual one, in row 2",
		"1002||":                        "0||could be at rows 3, 4",
		"1002|Oak|":                     "0||could be at rows 3, 4",
		"1002|oak south|":               "4||",
		"1002||Dorfweg 1, 9495":         "4||",
		"1002||Triesen":                 "4||",
		"||Dorfweg 1":                   "0||could be at rows 3, 4",
		"1003|Elm|Feldweg 1, Vaduz":     "5|09:00-10:00|is placed by a row of the address book with no address",
		"1004|Fir|Feldweg 1, Vaduz":     "6||is placed by a row",
		"1004|Fir|Feldweg 1, Triesen":   "0||is at",
		"2000|New|Vaduz":                "0||is at",
		"1006||":                        "0||has no place in row 8 of the address book (not found)",
		"||Kornweg 2, Vaduz":            "10||",
		"||Talweg 3, Vaduz":             "0||could be at rows 11, 12",
		"||Tal-Weg 3, 9490 Vaduz":       "12||",
		"||Auring 4, Vaduz":             "13||is found in the address book by street and number alone",
		"1008|Lime|Kornweg 2, Vaduz":    "10|07:00-08:00|",
		"1008|Lime|Feldweg 1, Vaduz":    "0|07:00-08:00|is at",
		"||":                            "0||is not in",
	} {
		match := book.Find(stops(stop))[0]
		row := 0.0
		if match.Entry.HasPlace() {
			row = match.Entry.Geo.Lat
		}
		got := fmt.Sprintf("%g|%s|%s", row, spellHours(match.Entry), match.Remark)
		isExact := strings.HasSuffix(want, "|")
		if isExact && got != want || !strings.HasPrefix(got, want) || (match.Outcome == Found) != (row > 0) {
			t.Errorf("%s gives %q, want %q", stop, got, want)
		}
	}
}

func stops(texts ...string) []Wanted {
	var wanted []Wanted
	for _, text := range texts {
		parts := strings.Split(text, "|")
		wanted = append(wanted, Wanted{Number: parts[0], Customer: parts[1], Address: parts[2]})
	}
	return wanted
}

func TestOneRowStandsForOneAddress(t *testing.T) {
	book := mustRead(t, firm)
	contested := stops("||Auring 4, Vaduz", "||Auring 4, Triesen", "1003||Feldweg 1", "1003||Feldweg 2")
	for i, match := range book.Find(contested) {
		if match.Outcome != Unknown {
			t.Errorf("%v is placed: %+v", contested[i], match)
		}
	}
	agreeing := stops("||Top 1, Dorfweg 1, Vaduz", "||Top 2, Dorfweg 1, 9490")
	for i, match := range book.Find(agreeing) {
		if match.Outcome != Found {
			t.Errorf("%v is not placed: %+v", agreeing[i], match)
		}
	}
}

func TestGaps(t *testing.T) {
	got := mustRead(t, firm).Gaps(stops(
		"1001||", "1006||", "1002||", "3000|Nobody|", "||Dorfweg 1",
		"1007||",
		"1001|Ash|Feldweg 1, Vaduz",
		"2000|New|Neugasse 2, Vaduz", "2000|New|2 Neug., 9490 Vaduz",
		"2001|A|Poliweg 1, Vaduz", "2002|B|Poliweg 1, Vaduz",
	))
	want := stops("||Burgweg 7, Vaduz", "||Feldweg 1, Vaduz", "2000|New|2 Neug., 9490 Vaduz", "||Poliweg 1, Vaduz")
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Whatever a stop's match was, it has a place once its gap is filled, and so no address is asked for twice.
func TestFilledGapsAreClosed(t *testing.T) {
	book := mustRead(t, firm+"1009;Nut;Buchenweg 4;20;9;;;\n")
	wanted := stops(
		"1009||Buchenweg 4, Vaduz", "1009||Buchenweg 4, Triesen", "||Auring 4, Vaduz", "||Auring 4, Triesen",
		"1003||Feldweg 1", "1003||Feldweg 2", "1007||", "1008|Lime|Sandweg 1", "2000|New|Vaduz", "2001|Newer|Vaduz",
		"||Top 1, Poliweg 1, Vaduz", "||Top 2, Poliweg 1, Vaduz", "||Poliweg 1, 9490",
	)
	var answers []Entry
	for i, gap := range book.Gaps(wanted) {
		answers = append(answers, found(gap.Address, float64(30+i)))
	}
	filled := mustRecord(t, book, answers...)
	for i, match := range filled.Find(wanted) {
		if match.Outcome != Found {
			t.Errorf("%v %s", wanted[i], match.Remark)
		}
	}
}
