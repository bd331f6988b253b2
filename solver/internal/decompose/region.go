package decompose

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Region is a solution, or a part of one that can be changed whatever becomes of the rest.
type Region struct {
	// Routes have a vehicle each, and a layout of just their stops.
	Routes     []solution.FrozenRoute
	Unassigned []int32
	// Spare has for each type the numbers of the idle vehicles that it may take.
	Spare [][]int32
}

// Whole is the region of a solution whose routes are like those of a Region.
func Whole(p *problem.Problem, routes []solution.FrozenRoute) Region {
	r := Region{Routes: routes, Spare: make([][]int32, len(p.Types))}
	served := make([]bool, len(p.Visits))
	taken := map[problem.Vehicle]bool{}
	for i := range routes {
		taken[routes[i].Vehicle] = true
		for _, stop := range routes[i].Stops {
			served[stop] = true
		}
	}
	for _, v := range p.Unavailable {
		taken[v] = true
	}
	for _, visit := range p.Customers {
		if !served[visit] {
			r.Unassigned = append(r.Unassigned, visit)
		}
		if previous := p.PreviousVehicle[visit]; previous.Type >= 0 && !taken[previous] {
			r.Spare[previous.Type] = append(r.Spare[previous.Type], previous.Number)
			taken[previous] = true
		}
	}
	// No search wants more new routes than this at once.
	wanted := int32(len(routes) + len(r.Unassigned) + len(p.Unavailable) + len(p.Customers)/4 + 1)
	for i := range p.Types {
		count := cmp.Or(p.Fleet.Count(i), int(wanted))
		for number := range int32(min(count, int(wanted))) {
			if !taken[problem.Vehicle{Type: int32(i), Number: number}] {
				r.Spare[i] = append(r.Spare[i], number)
			}
		}
	}
	// A customer may ask for a vehicle that is not among those first ones.
	for _, v := range p.Named {
		if v.Number >= wanted && !taken[v] {
			r.Spare[v.Type] = append(r.Spare[v.Type], v.Number)
		}
	}
	return r
}

// RoutesOf lists the routes of some regions.
func RoutesOf(regions ...Region) (routes []solution.FrozenRoute) {
	for _, r := range regions {
		routes = append(routes, r.Routes...)
	}
	return routes
}

// collect takes back the spare vehicles of some regions.
func collect(regions []Region) [][]int32 {
	spare := make([][]int32, len(regions[0].Spare))
	for i := range regions {
		for vehicleType, numbers := range regions[i].Spare {
			spare[vehicleType] = append(spare[vehicleType], numbers...)
		}
		regions[i].Spare = nil
	}
	return spare
}

func (r *Region) served() (count int) {
	for i := range r.Routes {
		count += r.Routes[i].Score.Served
	}
	return count
}

// empty reports whether the region has no customers.
func (r *Region) empty() bool { return r.served()+len(r.Unassigned) == 0 }

// customers lists the region's in rising order, which keeps near ones together.
func (r *Region) customers(p *problem.Problem) []int32 {
	customers := slices.Clone(r.Unassigned)
	for i := range r.Routes {
		customers = slices.AppendSeq(customers, p.CustomersAmong(r.Routes[i].Stops))
	}
	slices.Sort(customers)
	return customers
}

// vehicles lists for each type the numbers of those with a route, and then the spare ones.
func (r *Region) vehicles() [][]int32 {
	numbers := make([][]int32, len(r.Spare))
	for i := range r.Routes {
		v := r.Routes[i].Vehicle
		numbers[v.Type] = append(numbers[v.Type], v.Number)
	}
	for i := range numbers {
		numbers[i] = append(numbers[i], r.Spare[i]...)
	}
	return numbers
}

// deal shares spare vehicles among some regions, in turn from the first. One that
// customers had or ask for goes to a region with such a customer.
func deal(p *problem.Problem, spare [][]int32, regions []Region) {
	claims := map[problem.Vehicle]int{}
	for i := range regions {
		regions[i].Spare = make([][]int32, len(spare))
		if p.NumbersMatter() {
			claim(claims, p, regions[i].customers(p), i)
		}
	}
	// Those who have no route need their vehicles most.
	for i := range regions {
		if len(p.Named) > 0 {
			claim(claims, p, regions[i].Unassigned, i)
		}
	}
	for vehicleType, numbers := range spare {
		for turn, number := range numbers {
			taker, claimed := claims[problem.Vehicle{Type: int32(vehicleType), Number: number}]
			if !claimed {
				taker = turn % len(regions)
			}
			regions[taker].Spare[vehicleType] = append(regions[taker].Spare[vehicleType], number)
		}
	}
}

// claim gives a region the vehicles that some of its customers had, if that matters, or ask for.
func claim(claims map[problem.Vehicle]int, p *problem.Problem, customers []int32, region int) {
	for _, visit := range customers {
		if p.VehiclesDiffer() {
			claims[p.PreviousVehicle[visit]] = region
		}
		for _, v := range p.Visits[visit].Only {
			claims[v] = region
		}
	}
}
