package verify

import (
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// endOfTime closes a window that has no end.
const endOfTime time.Duration = 1 << 60

// A call is a place on a duty, and the drive to it.
type call struct {
	node           int
	drive, service time.Duration
	// windows hold the start of service. There is at least one, and the earliest is first.
	windows []model.Window
}

// calls lists a duty's calls from its start to its end. A reload is a call whose service ends with the next departure.
func (c *Checker) calls(d duty) []call {
	start, end := c.problem.Ends(d.vehicle)
	var calls []call
	for i := range d.trips {
		calls = append(calls, c.loadingCall(d, i, start))
		for _, stop := range d.trips[i].Stops {
			calls = append(calls, c.customerCall(stop))
		}
	}
	calls = append(calls, call{node: end, windows: []model.Window{{Close: c.hoursAt(d.vehicle, end).Close}}})
	for k := 1; k < len(calls); k++ {
		calls[k].drive = c.driveTime(calls[k-1].node, calls[k].node)
	}
	return calls
}

// loadingCall is the call at the depot before a trip, which leaves once all its goods are released.
func (c *Checker) loadingCall(d duty, trip, depot int) call {
	departure := c.hoursAt(d.vehicle, depot)
	for _, stop := range d.trips[trip].Stops {
		departure.Open = max(departure.Open, c.customer(stop).Release)
	}
	var reload time.Duration
	if trip > 0 && d.vehicle.Reload != nil {
		reload = d.vehicle.Reload.Duration
	}
	startOfReload := model.Window{Open: departure.Open - reload, Close: departure.Close - reload}
	return call{node: depot, service: reload, windows: []model.Window{startOfReload}}
}

func (c *Checker) customerCall(stop model.Stop) call {
	customer := c.customer(stop)
	windows := customer.AllWindows()
	if len(windows) == 0 {
		windows = []model.Window{{Close: endOfTime}}
	}
	return call{node: c.node(stop), service: customer.Service, windows: windows}
}

// hoursAt are those in which a vehicle may be at a depot, or at the open end.
func (c *Checker) hoursAt(v *model.Vehicle, node int) model.Window {
	hours := model.Window{Close: endOfTime}
	if depot := c.problem.DepotAt(node); depot != nil && depot.Window != nil {
		hours = *depot.Window
	}
	if v.Window != nil {
		hours = model.Window{Open: max(hours.Open, v.Window.Open), Close: min(hours.Close, v.Window.Close)}
	}
	return hours
}

// windowFor gives the window in which a vehicle that arrives at a time is served, if any is left.
func (c *call) windowFor(arrival time.Duration) (w model.Window, found bool) {
	at := slices.IndexFunc(c.windows, func(w model.Window) bool { return arrival <= w.Close })
	if at < 0 {
		return model.Window{}, false
	}
	return c.windows[at], true
}

// missedWindow says that an arrival is too late for all of a call's windows.
func (c *Checker) missedWindow(at *call, arrival time.Duration) string {
	var closes time.Duration
	for _, w := range at.windows {
		closes = max(closes, w.Close)
	}
	return fmt.Sprintf("reaches %s at %s, after its window closes at %s",
		c.nodeName(at.node), model.FormatClock(arrival), model.FormatClock(closes))
}
