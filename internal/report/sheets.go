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
		if stops += len(routes[to].Stops); stops > mostStopsOnSheets && to > from {
			break
		}
	}
	return routeRange{from, to}
}

// sheetsNote is empty if every route has a sheet.
func (s *Subject) sheetsNote() string {
	sheets, all := s.sheets(), len(s.Solution.Routes)
	if sheets == (routeRange{0, all}) {
		return ""
	}
	return fmt.Sprintf("Only routes %d to %d of %d have sheets here. For others use report --from-route; CSV and GeoJSON hold them all.", sheets.from+1, sheets.to, all)
}
