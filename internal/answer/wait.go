package answer

import (
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/model"
)

// Wait is how long a vehicle that arrives at a time waits for a customer, and in
// which window it is served. That is nil if there is none. Like the times in
// status, the wait is to the second.
func Wait(arrival string, customer *model.Customer) (time.Duration, *model.Window) {
	windows := customer.AllWindows()
	if len(windows) == 0 {
		return 0, nil
	}
	arrives, known := convert.ParseClock(arrival)
	served := slices.IndexFunc(windows, func(w model.Window) bool { return arrives <= w.Close.Round(time.Second) })
	if !known || served < 0 {
		return 0, &windows[0]
	}
	return max(windows[served].Open.Round(time.Second)-arrives, 0), &windows[served]
}

// waitAndStart gives the wait and the start of service as a stop in status has them.
// The customer may be nil.
func waitAndStart(arrival string, customer *model.Customer) (v1alpha1.Duration, string) {
	if customer == nil {
		return "", ""
	}
	wait, window := Wait(arrival, customer)
	if wait == 0 {
		return "", ""
	}
	return convert.DurationOf(wait), model.FormatClock(window.Open)
}

func addWaits(whole *v1alpha1.Solution, problem *model.Problem) {
	customers := customersByName(problem)
	for _, route := range whole.Routes {
		for i := range route.Stops {
			stop := &route.Stops[i]
			stop.Wait, stop.Start = waitAndStart(stop.Arrival, customers[stop.Customer])
		}
	}
}

func customersByName(problem *model.Problem) map[string]*model.Customer {
	customers := make(map[string]*model.Customer, len(problem.Customers))
	for i := range problem.Customers {
		customers[problem.Customers[i].Name] = &problem.Customers[i]
	}
	return customers
}
