package arbitrary

import (
	"math"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/model"
)

// addEdges makes times fall exactly on their limits, which times that are drawn apart from each other almost never
// do. It has the first vehicle serve some customers in turn, and sets the limits by that drive.
func addEdges(t *rapid.T, p *model.Problem) {
	roundLegs(t, p)
	v := &p.Vehicles[0]
	open := p.Instance
	open.Travel.Closed = nil
	roads := open.Roads()
	start, end := p.Ends(v)
	departure := earliestDeparture(p, v)

	now := departure
	last := start
	var driven []time.Duration // by each arrival
	var driving time.Duration
	for i := range p.Customers {
		if rapid.IntRange(0, 3).Draw(t, "afresh") == 3 {
			now = departure
			last = start
			driving = 0
		}
		leg := roads.Time(last, i+1)
		driving += leg
		driven = append(driven, driving)
		now = putWindowsAt(t, &p.Customers[i], now+leg) + p.Customers[i].Service
		last = i + 1
	}
	if sometimes(t, "breaks") {
		after := max(rapid.SampledFrom(driven).Draw(t, "due"), 10*time.Minute)
		v.Breaks = &model.Breaks{After: after, Duration: minutes(t, "rest", 1, 45)}
	}
	if sometimes(t, "shift") {
		v.MaxShift = now + roads.Time(last, end) - departure
	}
}

// roundLegs has each leg take whole minutes. Now and then it adds a part of a second, which a stored plan rounds away.
func roundLegs(t *rapid.T, p *model.Problem) {
	p.Travel.Speed = 60
	p.Travel.Rounding = model.Nearest
	if !sometimes(t, "fractions") {
		return
	}
	for i := range p.Customers {
		p.Customers[i].Service += fraction(t)
	}
	if p.Travel.Distances == nil {
		return
	}
	for from, row := range p.Travel.Distances {
		seconds := make([]float64, len(row))
		for to, distance := range row {
			if to != from {
				seconds[to] = 60*math.Round(distance) + fraction(t).Seconds()
			}
		}
		p.Travel.Durations = append(p.Travel.Durations, seconds)
	}
}

func fraction(t *rapid.T) time.Duration {
	milliseconds := rapid.SampledFrom([]int{0, 1, 499, 500, 999}).Draw(t, "fraction")
	return time.Duration(milliseconds) * time.Millisecond
}

func earliestDeparture(p *model.Problem, v *model.Vehicle) (departure time.Duration) {
	start, _ := p.Ends(v)
	for _, hours := range []*model.Window{v.Window, p.DepotAt(start).Window} {
		if hours != nil {
			departure = max(departure, hours.Open)
		}
	}
	return departure
}

// putWindowsAt gives a customer a window that closes on an arrival or just beside it, and perhaps another soon after.
// It returns when service starts.
func putWindowsAt(t *rapid.T, c *model.Customer, arrival time.Duration) (start time.Duration) {
	offsets := []time.Duration{0, 0, -time.Millisecond, time.Millisecond, -time.Second, time.Second}
	closes := max(arrival+rapid.SampledFrom(offsets).Draw(t, "offset"), 0)
	c.Window = nil
	c.Windows = []model.Window{{Open: max(closes-minutes(t, "lasts", 0, 30), 0), Close: closes}}
	if rapid.IntRange(0, 3).Draw(t, "alone") == 3 {
		return arrival
	}
	gaps := []time.Duration{time.Minute, 10 * time.Minute, 30 * time.Minute, time.Second, 1500 * time.Millisecond}
	opens := closes + rapid.SampledFrom(gaps).Draw(t, "gap")
	c.Windows = append(c.Windows, model.Window{Open: opens, Close: opens + minutes(t, "lasts", 0, 300)})
	if arrival > closes {
		return opens
	}
	return arrival
}
