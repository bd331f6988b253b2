package format

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// WriteSol writes a solution in the .sol format of CVRPLIB, which numbers the
// places from 0: the depots, and then the customers in the order of the instance.
// A depot within a route is a reload.
//
// If the vehicles are those that a VRPLIB file lists one by one, it writes as
// PyVRP's sets do: route k is vehicle k, and the cost is in the units of its rounding.
func WriteSol(w io.Writer, in *model.Instance, s *model.Solution) error {
	numbers := make(map[string]int, len(in.Customers))
	for i := range in.Customers {
		numbers[in.Customers[i].Name] = len(in.Depots) + 1 + i
	}
	fleet, listed := in.Fleet(), listedVehicles(in)
	lines := make([]string, listed)
	for _, trips := range model.ByVehicle(s.Routes) {
		var line strings.Builder
		for i, trip := range trips {
			if vehicleType, _, _ := fleet.Find(trip.ID); i > 0 {
				depot, _ := in.Ends(&in.Vehicles[vehicleType])
				fmt.Fprintf(&line, " %d", max(depot-len(in.Customers), 0))
			}
			for _, stop := range trip.Stops {
				fmt.Fprintf(&line, " %d", numbers[stop.Customer])
			}
		}
		if number, err := strconv.Atoi(strings.TrimPrefix(trips[0].ID, listedID)); err == nil && number >= 1 && number <= listed {
			lines[number-1] = line.String()
		} else {
			lines = append(lines, line.String())
		}
	}
	var text strings.Builder
	for i, line := range lines {
		fmt.Fprintf(&text, "Route #%d:%s\n", i+1, line)
	}
	label, cost := "Cost", s.Cost
	if listed > 0 {
		label, cost = "Cost:", cost*max(map[model.Rounding]float64{model.DownToTenth: 10, model.Thousandth: 1000}[in.Travel.Rounding], 1)
	}
	_, err := fmt.Fprintf(w, "%s%s %s\n", &text, label, strconv.FormatFloat(math.Round(cost*1e6)/1e6, 'f', -1, 64))
	return err
}

// listedID begins the id of a vehicle that a file lists by number.
const listedID = "vehicle-"

// listedVehicles is 0 unless the ids are just those from vehicle-1 on.
func listedVehicles(in *model.Instance) (count int) {
	fleet := in.Fleet()
	for i := range in.Vehicles {
		if in.Vehicles[i].IDs == nil {
			return 0
		}
		count += fleet.Count(i)
	}
	for number := range count {
		if _, _, found := fleet.Find(listedID + strconv.Itoa(number+1)); !found {
			return 0
		}
	}
	return count
}
