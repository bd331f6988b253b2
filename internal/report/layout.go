package report

import (
	"math"

	"github.com/stowroute/stowroute/solver/model"
)

// A point has y running down, as in SVG.
type point struct{ X, Y float64 }

// roundedPoint is as exact as a picture needs.
func roundedPoint(x, y float64) point { return point{X: tenth(x), Y: tenth(y)} }

// A layout places the depot at the origin, and the customers by name.
type layout struct {
	places map[string]point
	// schematic is set if there are no coordinates to go by.
	schematic bool
	unit      string // of one step, if known
	// depots are the further ones, and legs those of each route. A diagram has neither.
	depots []depotView
	legs   [][][]point
	// underlaid is the depot, if there is a street map under the layout.
	underlaid *model.Geo
	credit    string
}

// layOut places everything by its coordinates, or makes a diagram if anything lacks them.
func (s *Subject) layOut(customers customersByName) layout {
	depot := s.Problem.Depot.Location
	l := layout{places: map[string]point{}}
	project := project
	if s.Tiles != nil {
		project = projectLikeTiles
		l.underlaid = depot.Geo
		l.credit = s.Tiles.Credit
	}
	place := func(at model.Location) (p point, known bool) {
		if at.Point != nil && depot.Point != nil {
			return point{X: at.Point.X - depot.Point.X, Y: depot.Point.Y - at.Point.Y}, true
		}
		if at.Geo != nil && depot.Geo != nil {
			l.unit = " km"
			return project(depot.Geo, at.Geo), true
		}
		return p, false
	}
	for name, c := range customers {
		at, known := place(c.Location)
		if !known {
			return s.petals(customers)
		}
		l.places[name] = at
	}
	for _, further := range s.Problem.Depots {
		at, known := place(further.Location)
		if !known {
			return s.petals(customers)
		}
		l.depots = append(l.depots, depotView{point: at, Name: further.Name})
	}
	for i := range s.Solution.Routes {
		var legs [][]point
		for _, leg := range s.legsOf(i, customers) {
			points := make([]point, len(leg))
			for k := range leg {
				points[k], _ = place(leg[k])
			}
			legs = append(legs, points)
		}
		l.legs = append(l.legs, legs)
	}
	return l
}

const kmPerDegree = 111.195

// project gives kilometres east and south of the depot. Over the reach of a
// day's driving this keeps proportions, also across the date line.
func project(depot, place *model.Geo) point {
	east := math.Remainder(place.Lon-depot.Lon, 360) * math.Cos((depot.Lat+place.Lat)/2*math.Pi/180)
	return point{X: east * kmPerDegree, Y: (depot.Lat - place.Lat) * kmPerDegree}
}

// petals gives each route a sector round the depot, with its stops in order and
// the farther ones farther out.
func (s *Subject) petals(customers customersByName) layout {
	var names []string // with a blank between routes
	for _, route := range s.Solution.Routes {
		for _, stop := range route.Stops {
			names = append(names, stop.Customer)
		}
		names = append(names, "")
	}
	for _, u := range s.Solution.Unserved {
		names = append(names, u.Customer)
	}
	roads := s.Problem.Roads()
	farthest := math.SmallestNonzeroFloat64
	for _, c := range customers {
		farthest = max(farthest, roads.Distance(0, c.node))
	}
	l := layout{places: map[string]point{}, schematic: true}
	for i, name := range names {
		east, north := math.Sincos(2 * math.Pi * float64(i) / float64(len(names)))
		radius := 0.45 + 0.55*roads.Distance(0, customers.find(name).node)/farthest
		l.places[name] = point{X: radius * east, Y: -radius * north}
	}
	return l
}

// A frame scales some of a layout into a picture.
type frame struct {
	Width, Height float64
	scale         float64
	origin        point
}

// frameFor holds the places, within margins.
func frameFor(places []point, width, leastHeight, mostHeight, margin float64) frame {
	var low, high point
	if len(places) > 0 {
		low, high = places[0], places[0]
	}
	for _, p := range places {
		low = point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	f := frame{Width: width, scale: min((width-2*margin)/(high.X-low.X), (mostHeight-2*margin)/(high.Y-low.Y))}
	if math.IsInf(f.scale, 1) {
		f.scale = 1
	}
	f.Height = math.Ceil(max(leastHeight, (high.Y-low.Y)*f.scale+2*margin))
	f.origin = point{X: width/2 - f.scale*(low.X+high.X)/2, Y: f.Height/2 - f.scale*(low.Y+high.Y)/2}
	return f
}

func (f frame) place(p point) point {
	return roundedPoint(f.origin.X+f.scale*p.X, f.origin.Y+f.scale*p.Y)
}

func tenth(value float64) float64 { return math.Round(value*10) / 10 }

// roundDown is the largest of 1, 2 and 5 times a power of ten that is at most value.
func roundDown(value float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(value)))
	for _, step := range []float64{5, 2} {
		if step*power <= value {
			return step * power
		}
	}
	return power
}
