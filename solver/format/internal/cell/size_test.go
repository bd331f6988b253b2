package cell

import (
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

func TestTheSidesOfASizeAreToldApart(t *testing.T) {
	for _, c := range []struct{ text, title, want string }{
		{text: "120x80", title: "Size", want: "80 120 "},
		{text: "120 x 80 x 144 cm", title: "Size", want: "80 120 144"},
		{text: "144x80x120", title: "H x B x T", want: "80 120 144"},
		{text: "W80 x H144 x L120", title: "Size", want: "80 120 144"},
	} {
		box := CutSize(c.text).Box(word.Split(c.title))
		if got := box.Width.Number + " " + box.Length.Number + " " + box.Height.Number; got != c.want {
			t.Errorf("%s under %s has the width, length and height %s", c.text, c.title, got)
		}
	}
	if IsSize("1/11/2027") {
		t.Error("a date is taken for a size")
	}
}

func TestCoordinatesInOneCell(t *testing.T) {
	for _, c := range []struct{ text, title string }{
		{text: "53.8, -1.5", title: "GPS"},
		{text: "53,8; -1,5", title: "GPS"},
		{text: "1.5°W 53.8°N", title: "GPS"},
		{text: "POINT(-1.5 53.8)", title: "GPS"},
		{text: "[-1.5, 53.8]", title: "lon, lat"},
	} {
		latText, lonText, _ := CutCoordinates(c.text, word.Split(c.title))
		lat, _ := Latitude(latText)
		lon, _ := Longitude(lonText)
		if lat != 53.8 || lon != -1.5 {
			t.Errorf("%s under %s is read as %v, %v", c.text, c.title, lat, lon)
		}
	}
}
