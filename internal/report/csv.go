package report

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// csvColumns are those that a plan needs beyond the ones that every plan has.
type csvColumns struct {
	windows, unsized, ids bool
	// trips and breaks are whether any route has them.
	trips, breaks bool
	// pickups and stacks are whether any customer has them.
	pickups, stacks bool
	details         []string
}

// CSV writes a row for each piece, in the order of delivery. Goods without a size
// have one row for each item, and a stop with no goods and an unserved customer
// one each.
func CSV(out io.Writer, s *Subject) error {
	customers := s.directory()
	all := s.everyone(customers)
	columns := csvColumns{
		windows: slices.ContainsFunc(all, func(c customer) bool { return c.hasWindow() }),
		unsized: slices.ContainsFunc(all, func(c customer) bool {
			return slices.ContainsFunc(c.Items, func(it model.Item) bool { return !it.Sized() })
		}),
		pickups: slices.ContainsFunc(all, func(c customer) bool { return c.Collects() }),
		stacks: slices.ContainsFunc(all, func(c customer) bool {
			return slices.ContainsFunc(c.Items, func(it model.Item) bool { return it.Stackable() })
		}),
		ids:     s.Solution.Changes != nil && s.Solution.Changes.Skipping != nil || slices.ContainsFunc(s.Problem.Vehicles, func(v model.Vehicle) bool { return v.IDs != nil }),
		trips:   s.Solution.VehicleCount > 0,
		breaks:  slices.ContainsFunc(s.Solution.Routes, func(r v1alpha1.Route) bool { return r.Breaks != nil }),
		details: detailKeys(all),
	}
	rows := [][]string{columns.heading()}
	for i := range s.Solution.Routes {
		route := &s.Solution.Routes[i]
		byStop := make([][]loaded, len(route.Stops))
		for _, piece := range slices.Concat(s.loadingOrder(route), takeBacks(route)) {
			byStop[piece.Stop-1] = append(byStop[piece.Stop-1], piece)
		}
		for k, stop := range route.Stops {
			visit := []string{strconv.Itoa(i + 1), inert(route.Vehicle), strconv.Itoa(k + 1), inert(stop.Customer), inert(stop.Arrival)}
			rows = append(rows, columns.rowsOf(visit, columns.ofRoute(route, k), customers.find(stop.Customer), stop, byStop[k])...)
		}
	}
	for _, u := range s.Solution.Unserved {
		rows = append(rows, slices.Concat([]string{"", "", "", inert(u.Customer), ""}, make([]string, pieceColumns),
			[]string{inert(u.Reason + ": " + u.Message)}, columns.rest(customers.find(u.Customer), v1alpha1.Stop{}, columns.ofGoods("", "", ""), make([]string, len(columns.routeHeading())))))
	}
	var table bytes.Buffer
	if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
		return err
	}
	// Without a byte-order mark Excel reads UTF-8 as a Windows code page.
	mark := ""
	if utf8.RuneCount(table.Bytes()) != table.Len() {
		mark = "\ufeff"
	}
	_, err := io.WriteString(out, mark+table.String())
	return err
}

const pieceColumns = 7

func (cs csvColumns) heading() []string {
	heading := []string{
		"route", "vehicle", "stop", "customer", "arrival",
		"load_order", "item", "from_left", "from_front", "width", "length", "rotated", "unserved",
	}
	if cs.windows {
		heading = append(heading, "window_open", "window_close", "wait", "start")
	}
	heading = slices.Concat(heading, cs.ofGoods("pieces_without_size", "pickup", "from_floor"), cs.routeHeading())
	for _, key := range cs.details {
		if slices.Contains(heading, strings.ToLower(key)) {
			key = "details." + key
		}
		heading = append(heading, inert(key))
	}
	return heading
}

func (cs csvColumns) ofGoods(unsized, pickup, fromFloor string) (cells []string) {
	if cs.unsized {
		cells = append(cells, unsized)
	}
	if cs.pickups {
		cells = append(cells, pickup)
	}
	if cs.stacks {
		cells = append(cells, fromFloor)
	}
	return cells
}

func (cs csvColumns) routeHeading() []string {
	return cs.wanted("vehicle_id", "trip", "breaks_before", "breaks_after")
}

// ofRoute has the breaks on the way to a stop, and at the last stop those on the way back.
func (cs csvColumns) ofRoute(route *v1alpha1.Route, stop int) []string {
	var after []string
	if stop == len(route.Stops)-1 {
		after = breaksAfter(route, stop+1)
	}
	return cs.wanted(inert(route.ID), strconv.Itoa(int(max(route.Trip, 1))), strings.Join(breaksAfter(route, stop), " "), strings.Join(after, " "))
}

func (cs csvColumns) wanted(id, trip, before, after string) (cells []string) {
	if cs.ids || cs.trips {
		cells = append(cells, id)
	}
	if cs.trips {
		cells = append(cells, trip)
	}
	if cs.breaks {
		cells = append(cells, before, after)
	}
	return cells
}

func (cs csvColumns) rowsOf(visit, ofRoute []string, c customer, stop v1alpha1.Stop, pieces []loaded) (rows [][]string) {
	for _, p := range pieces {
		turn := strconv.Itoa(p.Turn)
		if p.Pickup {
			turn = letterOf(p.Turn)
		}
		rows = append(rows, slices.Concat(visit, []string{
			turn, inert(p.Name), plain(p.FromLeft), plain(p.FromFront), plain(p.Width), plain(p.Length), strconv.FormatBool(p.Rotated), "",
		}, cs.rest(c, stop, cs.ofGoods("", strconv.FormatBool(p.Pickup), plain(p.FromFloor)), ofRoute)))
	}
	for _, it := range c.Items {
		if goods := cs.ofGoods(strconv.Itoa(it.Pieces()), strconv.FormatBool(it.Pickup), ""); !it.Sized() {
			rows = append(rows, slices.Concat(visit, []string{"", inert(it.Name)}, make([]string, pieceColumns-1), cs.rest(c, stop, goods, ofRoute)))
		}
	}
	if rows == nil {
		rows = append(rows, slices.Concat(visit, make([]string, pieceColumns+1), cs.rest(c, stop, cs.ofGoods("", "", ""), ofRoute)))
	}
	return rows
}

// rest fills the columns that only some plans have.
func (cs csvColumns) rest(c customer, stop v1alpha1.Stop, ofGoods, ofRoute []string) (cells []string) {
	if t := c.timesOf(stop); cs.windows {
		opens, closes := ends(t.window)
		wait := ""
		if t.arrival != "" {
			wait = model.FormatClock(t.wait)
		}
		cells = append(cells, opens, closes, wait, inert(t.start))
	}
	cells = slices.Concat(cells, ofGoods, ofRoute)
	for _, key := range cs.details {
		cells = append(cells, inert(c.Details[key]))
	}
	return cells
}

// inert keeps a spreadsheet from taking text for a formula, also where it
// splits cells at semicolons or tabs.
func inert(text string) string {
	var out strings.Builder
	atStart := true
	for _, r := range text {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		atStart = strings.ContainsRune(";\t\r\n", r) || atStart && (unicode.IsSpace(r) || r == '"')
	}
	return out.String()
}
