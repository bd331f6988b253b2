package report

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/bench"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

const markup = `<img src=x onerror="document.title='run'">`

// small is a partial plan whose names try to be more than text.
func small() *Subject {
	at := func(lat, lon float64) model.Location { return model.Location{Geo: &model.Geo{Lat: lat, Lon: lon}} }
	p := &model.Problem{Loading: model.Loading{Sequential: true}}
	p.Depot.Location = at(60, 10)
	p.Vehicles = []model.Vehicle{{Name: "@van", Capacity: 900, Width: 2, Length: 4}}
	p.Customers = []model.Customer{
		{Name: "=1+1", Location: at(60, 10.2), Probability: new(0.5)}, {Name: markup, Location: at(60.1, 10)},
		{Name: "Café;-2", Location: at(60.1, 10.2)}, {Name: "far", Location: at(60.05, 10.1)},
	}
	return &Subject{Kind: "RoutingPlan", Name: "</title>north", Problem: p, Solution: &v1alpha1.Solution{
		Cost: 44, ExpectedCost: 40, DailyCost: &v1alpha1.Spread{P5: 36, P50: 36, P95: 44},
		Routes: []v1alpha1.Route{{Vehicle: "@van", Distance: 44, Weight: 70, FloorUse: 0.5, Stops: []v1alpha1.Stop{
			{Customer: "=1+1", Items: []v1alpha1.Piece{{Name: "+box", FromFront: 1, Width: 1, Length: 2}}},
			{Customer: "Café;-2"},
			{Customer: markup, Items: []v1alpha1.Piece{{Name: markup, Width: 2, Length: 1, Rotated: true}}},
		}}},
		Unserved: []v1alpha1.Unserved{{Customer: "far", Reason: "TooHeavy", Message: "its weight is over"}},
	}, Convergence: []v1alpha1.Improvement{{Seconds: 0.01, ExpectedCost: 50}, {Seconds: 0.4, ExpectedCost: 40}}}
}

// detailed is small with all that a driver's sheet can hold.
func detailed() *Subject {
	s := small()
	s.Notes = []string{markup}
	s.Units = v1alpha1.Units{Size: "m", Weight: "kg"}
	first := &s.Problem.Customers[0]
	route := &s.Solution.Routes[0]
	first.Window = &model.Window{Open: 9 * time.Hour, Close: 10 * time.Hour}
	first.Details = map[string]string{"address": markup, "phone": "+44 7700 900001", "=key": "0815"}
	s.Problem.Customers[2].Items = []model.Item{{Name: "rug", Count: 9}}
	route.Departure = "07:40"
	route.Return = "17:30:10"
	for k, arrival := range []string{"08:00", "09:20", "09:40"} {
		route.Stops[k].Arrival = arrival
	}
	return s
}

func TestDetailsAreNoFormulasInCSV(t *testing.T) {
	lines := strings.Split(written(t, CSV, detailed()), "\n")
	if !strings.HasSuffix(lines[0], ",pieces_without_size,address,phone,'=key") ||
		!strings.HasSuffix(lines[1], ",'+44 7700 900001,0815") {
		t.Errorf("got %q", lines)
	}
}

func generated(t testing.TB, customers int) *Subject {
	p := bench.Generate(customers, 1)
	result, err := solver.Solve(t.Context(), p, solver.Options{Iterations: 100})
	if err != nil {
		t.Fatal(err)
	}
	return &Subject{Kind: "RoutingPlan", Name: "generated", Problem: p, Solution: convert.SolutionOf(result.Solution)}
}

func written(t testing.TB, write func(io.Writer, *Subject) error, s *Subject) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, s); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestCSVHasARowAPieceAndNoFormula(t *testing.T) {
	quoted := `"` + strings.ReplaceAll(markup, `"`, `""`) + `"`
	want := "\ufeff" + `route,vehicle,stop,customer,arrival,` +
		`load_order,item,from_left,from_front,width,length,rotated,unserved
1,'@van,1,'=1+1,,2,'+box,0,1,1,2,false,
1,'@van,2,Café;'-2,,,,,,,,,
1,'@van,3,` + quoted + `,,1,` + quoted + `,0,0,2,1,true,
,,,far,,,,,,,,,TooHeavy: its weight is over
`
	if got := written(t, CSV, small()); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestTextSummary(t *testing.T) {
	want := `RoutingPlan </title>north: unloading in stop order, pieces not turned

Expected cost      40.00
Cost if all order  44.00
Routes             1
Served             3 of 4
Distance           44.0 km
A day's cost       36.00 to 44.00 on nine days in ten, median 36.00

Unserved
  far  TooHeavy  its weight is over

Route 1: @van, distance 44.0 km, weight 70 of 900, floor 50%
  =1+1 → Café;-2 → ` + markup + "\n"
	if got := written(t, Text, small()); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestGeoJSONPutsLongitudeFirst(t *testing.T) {
	var got struct{ Features []feature }
	if err := json.Unmarshal([]byte(written(t, GeoJSON, small())), &got); err != nil || len(got.Features) != 6 {
		t.Fatalf("%d features, %v", len(got.Features), err)
	}
	const want = "[[10,60],[10.2,60],[10.2,60.1],[10,60.1],[10,60]]"
	if line := got.Features[4].Geometry; line.Type != "LineString" || string(line.Coordinates) != want {
		t.Errorf("the route is %s %s", line.Type, line.Coordinates)
	}
}

func TestTheMapKeepsProportions(t *testing.T) {
	s := small()
	places := s.layOut(s.customersByName()).places
	// At 60° north, 0.2° of longitude is as far as 0.1° of latitude.
	if east, north := places["=1+1"].X, -places[markup].Y; math.Abs(east-11.12) > 0.01 || math.Abs(north-11.12) > 0.01 {
		t.Errorf("%v km east and %v km north", east, north)
	}
}

func TestOddPlansStillMakeAPage(t *testing.T) {
	noFigure := regexp.MustCompile("NaN|Inf|ZgotmplZ")
	for want, change := range map[string]func(*Subject){
		"the map is a diagram": func(s *Subject) {
			s.Problem.Depot.Geo = nil
			s.Problem.Travel.Distances = [][]float64{{0, 1, 2, 3, 4}}
		},
		"The input has changed": func(s *Subject) {
			s.InputChanged = true
			s.Problem.Customers = s.Problem.Customers[3:]
			s.Problem.Vehicles = nil
		},
		"0 of 0": func(s *Subject) {
			s.Kind = "Dispatch"
			s.Solution = &v1alpha1.Solution{}
			s.Convergence = nil
		},
		"Route 1": func(s *Subject) {
			for i := range s.Problem.Customers {
				s.Problem.Customers[i].Location = s.Problem.Depot.Location
			}
		},
	} {
		s := small()
		change(s)
		if page := written(t, HTML, s); !strings.Contains(page, want) || noFigure.MatchString(page) {
			t.Errorf("the page lacks %q, or has a figure that is none", want)
		}
	}
}

func TestALargePlanHasSheetsForSomeOfItsRoutes(t *testing.T) {
	s := generated(t, 5200)
	first := s.sheets()
	all := len(s.Solution.Routes)
	if first.from != 0 || first.to >= all || first.to < all*9/10 {
		t.Fatalf("of %d routes, %+v have sheets", all, first)
	}
	s.FromRoute = all - 2
	page := written(t, HTML, s)
	note := fmt.Sprintf("Only routes %d to %d of %d", all-2, all, all)
	got := strings.Count(page, `<section class="route"`)
	if got != 3 || !strings.Contains(page, note) || !strings.Contains(page, "R1</a>") {
		t.Errorf("the page has %d sheets, or lacks %q or the first route", got, note)
	}
	book, err := excelize.OpenReader(strings.NewReader(written(t, XLSX, s)))
	if err != nil || book.SheetCount != 4 {
		t.Errorf("the workbook has not 4 sheets: %v", err)
	}
}

func BenchmarkHTMLOf5000Customers(b *testing.B) {
	s := generated(b, 5000)
	for b.Loop() {
		b.SetBytes(int64(len(written(b, HTML, s))))
	}
}
