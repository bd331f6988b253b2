package places

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// CSV writes the entries under our own headings, in a form that needs no options to be read. It has nothing else of
// the book's file.
func (b *Book) CSV() string {
	titles := slices.Concat(ownTitles, []string{"window", "service"})
	if slices.ContainsFunc(b.entries, func(e Entry) bool { return e.Point != nil }) {
		titles[slices.Index(titles, "lat")] = "x"
		titles[slices.Index(titles, "lon")] = "y"
	}
	plain := dialect{separator: ','}
	var text strings.Builder
	text.WriteString(strings.Join(titles, ",") + "\n")
	for _, entry := range b.entries {
		text.WriteString(plain.line(entry.plainCells(), len(titles)) + "\n")
	}
	return text.String()
}

// plainCells are in the order of the titles of [Book.CSV].
func (e *Entry) plainCells() cells {
	var first, second, service value
	switch {
	case e.Geo != nil:
		first, second = exactly(e.Geo.Lat), exactly(e.Geo.Lon)
	case e.Point != nil:
		first, second = exactly(e.Point.X), exactly(e.Point.Y)
	}
	if e.Service != nil {
		// Four decimals cannot be taken for thousands.
		service.text = strconv.FormatFloat(e.Service.Seconds(), 'f', 4, 64) + " s"
		if *e.Service%time.Minute == 0 {
			service = exactly(e.Service.Minutes())
		}
	}
	var windows []string
	for _, window := range e.Windows {
		windows = append(windows, spellWindow(window))
	}
	own := cells{}
	for i, v := range []value{
		{text: e.Number}, {text: e.Customer}, {text: e.Address}, first, second,
		{text: string(e.Precision)}, {text: e.Answer}, {text: strings.Join(windows, "; ")}, service,
	} {
		own[i] = v
	}
	return own
}

func exactly(number float64) value {
	return value{text: strconv.FormatFloat(number, 'f', -1, 64), isNumber: true}
}

func spellWindow(window model.Window) string {
	if window.Close == model.NeverCloses {
		return "from " + model.FormatClock(window.Open)
	}
	return model.FormatClock(window.Open) + "-" + model.FormatClock(window.Close)
}
