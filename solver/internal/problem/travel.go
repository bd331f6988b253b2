package problem

import (
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/model"
)

// Travel gives the legs between visits. With tables an inner loop finds one in a
// single step. Without, each is computed, and memory does not grow with the pairs.
type Travel struct {
	Distances *cost.Matrix
	// Timed is whether the clock can rule a route out.
	Timed bool

	visits int
	// legs is nil if there are tables.
	legs func(from, to int32) leg
	// mayClose is whether a leg may be closed, and symmetricDrives whether each
	// takes as long both ways.
	mayClose, symmetricDrives bool

	drives []int32 // if Timed
	// In a symmetric table, DriveIn reads along a row and not down a column.
	fromStride, toStride int
	closed               []bool // if mayClose
}

// A leg's drive is in milliseconds.
type leg struct {
	drive  int32
	closed bool
}

// LongestDrive is the most milliseconds that a leg may take. Any longer one
// counts as closed.
const LongestDrive = int64(model.NeverCloses / time.Millisecond)

// computedTravel has no tables.
func computedTravel(m *model.Problem, roads *model.Roads, visits []Visit) Travel {
	hasClosedRoads := len(m.Travel.Closed) > 0
	barsLegs := len(m.Travel.Closed) > len(m.Travel.WaysRound)
	r := &legReader{travel: &m.Travel, roads: roads, open: roads, timed: m.Timed()}
	if barsLegs {
		instance := m.Instance
		instance.Travel.Closed = nil
		r.open = instance.Roads()
	}
	// Unless a stop may be skipped, no closed road is ever driven round.
	r.measured = r.open
	if m.Uncertain() {
		r.measured = roads
	}
	for i := range visits {
		r.locations = append(r.locations, int32(visits[i].Location))
	}
	symmetric := m.Travel.Distances == nil && !hasClosedRoads
	return Travel{
		Distances:       cost.Computed(len(visits), symmetric, r.distance),
		Timed:           limitsTime(m),
		visits:          len(visits),
		legs:            r.leg,
		symmetricDrives: symmetric && m.Travel.Durations == nil,
		mayClose:        barsLegs || r.timed && !shortDrives(m, r.open),
	}
}

// A legReader works out the leg between two visits from the model.
type legReader struct {
	travel *model.Travel
	// open are the roads as if none barred a leg, and measured those that give distances.
	roads, open, measured *model.Roads
	locations             []int32 // of each visit
	timed                 bool
}

func (r *legReader) distance(from, to int32) float64 {
	return r.measured.Distance(int(r.locations[from]), int(r.locations[to]))
}

func (r *legReader) leg(from, to int32) leg {
	a, b := int(r.locations[from]), int(r.locations[to])
	closed := r.roads.Closed(a, b)
	var drive int64
	if r.timed && closed && r.travel.Durations == nil {
		drive = r.travel.TimeFor(r.measured.Distance(a, b)).Milliseconds()
	} else if r.timed {
		drive = r.open.Time(a, b).Milliseconds()
	}
	return leg{drive: int32(min(drive, LongestDrive)), closed: closed || drive > LongestDrive}
}

// shortDrives reports whether no leg can take longer than LongestDrive.
func shortDrives(m *model.Problem, open *model.Roads) bool {
	if m.Travel.Distances != nil && m.Travel.Durations == nil {
		return false
	}
	// A straight line is no longer than the way by the depot, but for rounding.
	farthest := 0.0
	for node := range m.Nodes() {
		farthest = max(farthest, open.Distance(0, node))
	}
	return m.Travel.Durations != nil || m.Travel.TimeFor(2*farthest+2) < model.NeverCloses
}

// tabled gives tables of the legs between some visits, numbered as they are listed.
func (t *Travel) tabled(visits []int32) Travel {
	n := len(visits)
	own := Travel{Timed: t.Timed, visits: n, symmetricDrives: t.symmetricDrives, fromStride: n, toStride: 1}
	own.Distances = t.Distances.Among(visits)
	if t.symmetricDrives {
		own.fromStride, own.toStride = 1, n
	}
	if t.Timed {
		own.drives = make([]int32, n*n)
	}
	if !t.Timed && !t.mayClose {
		return own
	}
	for from := range n {
		for to := range n {
			own.setLeg(from*n+to, t.leg(visits[from], visits[to]))
		}
	}
	return own
}

func (t *Travel) setLeg(at int, l leg) {
	if t.Timed {
		t.drives[at] = l.drive
	}
	if !l.closed {
		return
	}
	if !t.mayClose {
		t.mayClose = true
		t.closed = make([]bool, t.visits*t.visits)
	}
	t.closed[at] = true
}

// computedAmong is like tabled, but computes each leg.
func (t *Travel) computedAmong(visits []int32) Travel {
	distance := func(from, to int32) float64 { return t.Distances.Between(visits[from], visits[to]) }
	return Travel{
		Distances:       cost.Computed(len(visits), t.Distances.Symmetric(), distance),
		Timed:           t.Timed,
		visits:          len(visits),
		legs:            func(from, to int32) leg { return t.leg(visits[from], visits[to]) },
		mayClose:        t.mayClose,
		symmetricDrives: t.symmetricDrives,
	}
}

func (t *Travel) leg(from, to int32) (l leg) {
	if t.legs != nil {
		return t.legs(from, to)
	}
	if t.Timed {
		l.drive = int32(t.Drive(from, to))
	}
	l.closed = t.Closed(from, to)
	return l
}

// limitsTime reports whether the clock can rule a route out, or add to its cost.
func limitsTime(m *model.Problem) bool {
	bare := model.Instance{Depot: m.Depot, Depots: m.Depots, Vehicles: m.Vehicles}
	hasTimes := func(c model.Customer) bool { return c.Window != nil || len(c.Windows) > 0 || c.Release > 0 }
	return bare.Timed() || slices.ContainsFunc(m.Customers, hasTimes)
}

// Computed reports whether there are no tables. The open roads are then straight lines.
func (t *Travel) Computed() bool { return t.legs != nil }

// Drive is the milliseconds from one visit to another, if Timed.
func (t *Travel) Drive(from, to int32) int64 {
	return driveAt(t.drives, int(from)*t.visits+int(to), t.legs, from, to)
}

// DriveIn is Drive for a loop over many origins.
func (t *Travel) DriveIn(from, to int32) int64 {
	return driveAt(t.drives, int(from)*t.fromStride+int(to)*t.toStride, t.legs, from, to)
}

// driveAt takes legs as a parameter so that its callers can be inlined.
func driveAt(table []int32, at int, legs func(from, to int32) leg, from, to int32) int64 {
	if uint(at) < uint(len(table)) {
		return int64(table[at])
	}
	return int64(legs(from, to).drive)
}

// AnyClosed reports whether any leg is, or without tables may be.
func (t *Travel) AnyClosed() bool { return t.mayClose }

// Closed reports whether no route may take the leg.
func (t *Travel) Closed(from, to int32) bool {
	return t.mayClose && closedAt(t.closed, int(from)*t.visits+int(to), t.legs, from, to)
}

func closedAt(table []bool, at int, legs func(from, to int32) leg, from, to int32) bool {
	if table != nil {
		return table[at]
	}
	return legs(from, to).closed
}
