package spec

import (
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// Clock reads a time of day in status. It is 0 for text that is none.
func Clock(text string) time.Duration {
	var t translator
	return t.clock("", text)
}

// Wait is how long a vehicle that arrives at a time waits for a customer, and in
// which window it is served. That is nil if there is none. Like the times in
// status, the wait is to the second.
func Wait(arrival string, c *model.Customer) (time.Duration, *model.Window) {
	var t translator
	at, windows := t.clock("arrival", arrival), c.AllWindows()
	if len(windows) == 0 {
		return 0, nil
	}
	own := slices.IndexFunc(windows, func(w model.Window) bool { return at <= w.Close.Round(time.Second) })
	if arrival == "" || t.err != nil || own < 0 {
		return 0, &windows[0]
	}
	return max(windows[own].Open.Round(time.Second)-at, 0), &windows[own]
}

// waitAt gives the wait and the start of service as a stop in status has them. The customer may be nil.
func waitAt(arrival string, c *model.Customer) (wait v1alpha1.Duration, start string) {
	if c == nil {
		return "", ""
	}
	if d, window := Wait(arrival, c); d > 0 {
		return DurationOf(d), model.FormatClock(window.Open)
	}
	return "", ""
}

func (in *Input) customers() map[string]*model.Customer {
	customers := make(map[string]*model.Customer, len(in.Problem.Customers))
	for i := range in.Problem.Customers {
		customers[in.Problem.Customers[i].Name] = &in.Problem.Customers[i]
	}
	return customers
}

func (in *Input) addWaits(s *v1alpha1.Solution) {
	customers := in.customers()
	for _, route := range s.Routes {
		for k := range route.Stops {
			stop := &route.Stops[k]
			stop.Wait, stop.Start = waitAt(stop.Arrival, customers[stop.Customer])
		}
	}
}
