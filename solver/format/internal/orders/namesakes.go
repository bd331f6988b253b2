package orders

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// labels are what may tell apart stops of one name, the most telling first.
var labels = []func(*stop) string{
	func(s *stop) string { return s.number },
	func(s *stop) string { return s.address },
	func(s *stop) string { return windowLabel(s.Window) },
	func(s *stop) string { return s.Details["order"] },
	func(s *stop) string { return "row " + strconv.Itoa(s.firstRow) },
}

// renameNamesakes gives each stop a name of its own, such as "Ash (1001)".
func (r *reader) renameNamesakes() {
	var renamed []string
	for _, s := range r.stops {
		key := strings.ToLower(s.Name)
		namesakes := slices.DeleteFunc(r.byName[key], ordersNothing)
		r.byName[key] = namesakes
		if len(namesakes) < 2 {
			continue
		}
		names := r.distinctNames(namesakes)
		for i, name := range names {
			namesakes[i].Name = name
		}
		renamed = append(renamed, names...)
	}
	if len(renamed) > 0 {
		r.note("rows of one name with different numbers, addresses or windows are separate stops: %s",
			fault.QuotedList(renamed, 10))
	}
}

// distinctNames names some stops by the first label that differs between all of them.
func (r *reader) distinctNames(namesakes []*stop) []string {
	var names []string
	for _, label := range labels {
		names = r.labelledNames(namesakes, label)
		if len(names) == len(namesakes) {
			break
		}
	}
	return names
}

// labelledNames leaves out a stop that has no such label, or whose name would be taken.
func (r *reader) labelledNames(namesakes []*stop, label func(*stop) string) []string {
	const longestLabel = 30
	var names []string
	taken := map[string]bool{}
	for _, s := range namesakes {
		suffix := " (" + cell.Clip(label(s), longestLabel) + ")"
		name := cell.Clip(s.Name, cell.MaxName-utf8.RuneCountInString(suffix)) + suffix
		if label(s) != "" && !taken[name] && !r.hasStop(name) {
			names = append(names, name)
			taken[name] = true
		}
	}
	return names
}

func windowLabel(window *model.Window) string {
	switch {
	case window == nil:
		return ""
	case window.Close == model.NeverCloses:
		return "from " + model.FormatClock(window.Open)
	default:
		return model.FormatClock(window.Open) + "-" + model.FormatClock(window.Close)
	}
}
