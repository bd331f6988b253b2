package report

import "fmt"

// mostStopsOnSheets keeps a page or a workbook small enough to open.
const mostStopsOnSheets = 5000

// A routeRange is from one index of the solution's routes up to another.
type routeRange struct{ from, to int }

func (r routeRange) has(index int) bool { return r.from <= index && index < r.to }

// sheets are the routes that get one each. All are in the overview.
func (s *Subject) sheets() routeRange {
	routes := s.Solution.Routes
	from := min(max(s.FromRoute-1, 0), len(routes))
	to := from
	for stops := 0; to < len(routes); to++ {
		stops += len(routes[to].Stops)
		if stops > mostStopsOnSheets && to > from {
			break
		}
	}
	return routeRange{from: from, to: to}
}

// sheetsNote says which routes have a sheet. It is empty if all do.
func (s *Subject) sheetsNote() string {
	sheets := s.sheets()
	all := len(s.Solution.Routes)
	if sheets == (routeRange{from: 0, to: all}) {
		return ""
	}
	return fmt.Sprintf("Only routes %d to %d of %d have sheets here. "+
		"For others use report --from-route; CSV and GeoJSON hold them all.", sheets.from+1, sheets.to, all)
}
