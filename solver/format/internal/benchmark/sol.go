package benchmark

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// listedPrefix begins the id of a vehicle that a file lists by number.
const listedPrefix = "vehicle-"

func listedID(number int) string { return listedPrefix + strconv.Itoa(number) }

// Sol spells a solution in the .sol format of CVRPLIB. If the vehicles are listed by number, it does so as PyVRP's sets
// do: route k is vehicle k, and the cost is in the units of its rounding.
func Sol(in *model.Instance, s *model.Solution) string {
	listed := listedVehicles(in)
	var text strings.Builder
	for i, route := range solRoutes(in, s, listed) {
		fmt.Fprintf(&text, "Route #%d:%s\n", i+1, route)
	}
	if listed > 0 {
		fmt.Fprintf(&text, "Cost: %s\n", spellCost(s.Cost*stepsPerUnit(in.Travel.Rounding)))
	} else {
		fmt.Fprintf(&text, "Cost %s\n", spellCost(s.Cost))
	}
	return text.String()
}

// solRoutes gives the places that each vehicle calls at. The depots are numbered from 0, and the customers after them.
func solRoutes(in *model.Instance, s *model.Solution, listed int) []string {
	numbers := make(map[string]int, len(in.Customers))
	for i := range in.Customers {
		numbers[in.Customers[i].Name] = 1 + len(in.Depots) + i
	}
	vehicles := in.Fleet()
	routes := make([]string, listed)
	for _, trips := range model.ByVehicle(s.Routes) {
		var route strings.Builder
		for i, trip := range trips {
			if isReload := i > 0; isReload {
				vehicleType, _, _ := vehicles.Find(trip.ID)
				depot, _ := in.Ends(&in.Vehicles[vehicleType])
				fmt.Fprintf(&route, " %d", max(depot-len(in.Customers), 0))
			}
			for _, stop := range trip.Stops {
				fmt.Fprintf(&route, " %d", numbers[stop.Customer])
			}
		}
		number, err := strconv.Atoi(strings.TrimPrefix(trips[0].ID, listedPrefix))
		if err == nil && number >= 1 && number <= listed {
			routes[number-1] = route.String()
		} else {
			routes = append(routes, route.String())
		}
	}
	return routes
}

func stepsPerUnit(rounding model.Rounding) float64 {
	switch rounding {
	case model.DownToTenth:
		return 10
	case model.Thousandth:
		return 1000
	default:
		return 1
	}
}

func spellCost(cost float64) string {
	return strconv.FormatFloat(math.Round(cost*1e6)/1e6, 'f', -1, 64)
}

// listedVehicles counts the vehicles if their ids are just those from vehicle-1 on, and is otherwise 0.
func listedVehicles(in *model.Instance) int {
	vehicles := in.Fleet()
	count := 0
	for i := range in.Vehicles {
		if in.Vehicles[i].IDs == nil {
			return 0
		}
		count += vehicles.Count(i)
	}
	for i := range count {
		if _, _, found := vehicles.Find(listedID(i + 1)); !found {
			return 0
		}
	}
	return count
}
