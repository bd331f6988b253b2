package sisr

import (
	"math"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Annealing cools the search, in cycles if the budget allows more than one.
type Annealing struct {
	Temperature float64
	// Scale is the cost of a typical leg, which temperatures are multiples of.
	Scale float64
	// Progress runs from 0 to 1 through a cycle.
	Progress float64
	// Cycles counts those that have ended.
	Cycles int
	// TripStretch is how many times longer than a few stops the trips are, at least 1.
	TripStretch float64
	// NewRoutes counts, for Skip, the routes met for the first time.
	NewRoutes int

	parameters    *tuning.Annealing
	hot, fullHeat float64
	cold          float64
	length        int64 // of a cycle, in iterations
	startedAt     int64
	spentBefore   float64

	// The last check whether the annealing has frozen.
	checkedAt int64
	bestThen  score.Score
}

// NewAnnealing suits a schedule to a first solution. From a warm start it
// begins cooler.
func NewAnnealing(s *solution.Solution, parameters *tuning.Annealing, warm bool) *Annealing {
	n := float64(len(s.Problem.Customers))
	scale, clustering := legCost(s)
	a := &Annealing{parameters: parameters, Scale: scale, length: int64(parameters.CyclePerPair*n*n) + 2000}
	meanStops := float64(s.Served()) / float64(max(s.Fleet.Routes(), 1))
	a.TripStretch = max(1, float64(s.Served())/float64(max(s.Trips(), 1))/parameters.FewStops)
	byStretch := math.Pow(max(1, meanStops/parameters.FewStops), parameters.HeatByStretch)
	byClustering := math.Pow(clustering, parameters.HeatByClustering)
	a.fullHeat = parameters.Hottest * byStretch * byClustering
	a.cold = parameters.Coldest
	if s.Problem.Separated {
		a.fullHeat *= parameters.SeparatedHeat
		a.cold *= math.Sqrt(parameters.SeparatedHeat)
	}
	a.hot = a.fullHeat
	if warm {
		a.hot /= 4
	}
	a.Advance(0, 0, false)
	return a
}

// legCost is the geometric mean of the solution's mean leg and the way to a near
// neighbour: long legs to the depot say little about the moves that matter. The
// clustering is how many times longer the mean leg is.
func legCost(s *solution.Solution) (cost, clustering float64) {
	const sample = 200
	p := s.Problem
	var driving, distance, legs float64
	for _, r := range s.Routes {
		if !r.Empty() {
			driving += r.Cost - s.Type(r).Fixed
			distance += p.Distances.Along(&r.Tour)
			legs += float64(len(r.Stops) + 1)
		}
	}
	var near, pairs float64
	for i := 0; i < len(p.Customers); i += 1 + len(p.Customers)/sample {
		near += nearLeg(p, p.Customers[i])
		pairs++
	}
	least := 1e-12 * (1 + s.Cost)
	if distance == 0 || pairs == 0 {
		return least, 1
	}
	// Customers who share an address must not make it vanish.
	leg := distance / legs
	clustering = math.Sqrt(leg / max(near/pairs, leg/100))
	return max(least, driving/distance*leg/clustering), max(1, clustering)
}

// Advance sets the temperature, and reports whether a new cycle has begun. A
// cycle shortens to end with the budget, and waits while held.
func (a *Annealing) Advance(iterations int64, spent float64, held bool) (restart bool) {
	if held {
		a.beginCycle(iterations, spent)
	}
	byCount := float64(iterations-a.startedAt) / float64(a.length)
	restart = byCount >= 1
	if restart {
		a.beginCycle(iterations, spent)
		a.hot = a.fullHeat
		a.Cycles++
		byCount = 0
	}
	byBudget := (spent - a.spentBefore) / max(1-a.spentBefore, 1e-9)
	a.Cool(max(byCount, byBudget))
	return restart
}

func (a *Annealing) beginCycle(iterations int64, spent float64) {
	a.startedAt = iterations
	a.spentBefore = spent
}

// Cool sets the progress through a cycle, and the temperature.
func (a *Annealing) Cool(progress float64) {
	a.Progress = progress
	a.Temperature = a.Scale * a.heat(a.hot, progress)
}

func (a *Annealing) heat(hot, progress float64) float64 {
	return hot * math.Pow(a.cold/hot, progress) * min(1, (1.001-progress)/a.parameters.Quench)
}

// CoolTies sets the temperature in a last cycle, for what counts only by [problem.TieWeight].
func (a *Annealing) CoolTies(progress float64) {
	a.Progress = 1
	a.Temperature = problem.TieWeight * a.Scale * a.heat(a.fullHeat, progress)
}

// Skip passes over part of the cycle after a spell that brought no better solution
// and hardly a new route, since colder ones would bring fewer still.
func (a *Annealing) Skip(iterations int64, best score.Score, doubtful bool) {
	since := iterations - a.checkedAt
	if since < a.length/a.parameters.ChecksPerCycle {
		return
	}
	if !best.Better(a.bestThen) {
		if float64(a.NewRoutes) < a.parameters.FrozenBelow*float64(since) {
			a.startedAt -= a.parameters.FrozenSkip * since
		} else if doubtful {
			a.startedAt -= a.parameters.LimitedSkip * since
		}
	}
	a.checkedAt = iterations
	a.bestThen = best
	a.NewRoutes = 0
}
