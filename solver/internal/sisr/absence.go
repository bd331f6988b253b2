package sisr

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// absences penalise the unassigned customers, which is how the search crosses
// solutions that a limited fleet cannot drive.
type absences struct {
	*tuning.Absence
	// penalty is that of a customer of size 1.
	penalty float64
	// During fleet minimisation, pressure takes the place of penalty. Each
	// customer's share of the solution's cost is added, or the far ones would all stay out.
	pressure float64
	share    []float64
	// size is each customer's share of a vehicle, the mean being 1.
	size []float64
	// count grows while a customer is unassigned, so that others take a turn.
	count []float64
	// counted are the customers whose count is not zero.
	counted []int32
	// insertionKey is lowest for the customers who are hardest to place.
	insertionKey []float64
	// bySize is how much of a penalty follows size. It is negative when not
	// everyone can be served, since leaving out large orders serves more.
	bySize float64
	// overloaded is whether the fleet cannot hold all orders. overloadedInFocus is the same for
	// the orders that are not set aside.
	overloaded, overloadedInFocus bool
}

func newAbsences(p *problem.Problem, parameters *tuning.Absence) *absences {
	a := &absences{
		Absence:      parameters,
		size:         route.Sizes(p),
		count:        make([]float64, len(p.Visits)),
		insertionKey: make([]float64, len(p.Visits)),
		overloaded:   route.Overloaded(p, p.Customers),
	}
	a.weighSize(parameters.BySize)
	return a
}

func (a *absences) weighSize(bySize float64) {
	if bySize == a.bySize {
		return
	}
	a.bySize = bySize
	a.counted = a.counted[:0]
	clear(a.count)
	for visit, size := range a.size {
		a.insertionKey[visit] = math.Copysign(size, -bySize)
	}
}

// settled reports whether it has given up on serving everyone.
func (a *absences) settled() bool { return a.bySize < 0 }

// weight is what a customer counts for, leaving its absences aside.
func (a *absences) weight(visit int32) float64 { return 1 + a.bySize*(a.size[visit]-1) }

func (a *absences) penaltyOf(visit int32) float64 {
	if a.pressure > 0 {
		return (a.weight(visit)*a.pressure + a.share[visit]) * (1 + a.CountUnderPressure*a.count[visit])
	}
	return (a.weight(visit) + a.count[visit]) * a.penalty
}

func (a *absences) total(unassigned []int32) (total float64) {
	for _, visit := range unassigned {
		total += a.penaltyOf(visit)
	}
	return total
}

// adapt sets the penalties for the next tick. It reports whether no solution has served
// everyone, and one still may.
func (a *absences) adapt(s *solution.Solution, best score.Score, scale, spent float64) (searching bool) {
	// Where driving is nearly free, fixed costs or move costs say what a customer is worth.
	unit := max(scale, s.Problem.MoveCost, 0.01*s.Cost/float64(s.Served()+s.Fleet.Routes()+1))
	everyone := best.Served == len(s.Problem.Customers)
	overloaded := a.overloaded
	if len(s.SetAside) > 0 {
		overloaded = a.overloadedInFocus
	}
	searching = !everyone && !overloaded && spent < a.GiveUpAt
	if !everyone && !searching {
		a.settle(unit, spent)
		return false
	}
	a.weighSize(a.BySize)
	switch {
	case a.penalty == 0:
		a.penalty = a.FirstPenalty * unit
	case len(s.Unassigned) > 0:
		a.penalty = min(a.MostPenalty*unit, a.penalty*a.PenaltyRise)
	default:
		a.penalty = max(a.LeastPenalty*unit, min(a.MostPenalty*unit, a.penalty/a.PenaltyFall))
	}
	a.countAbsences(s.Unassigned)
	return searching
}

// settle has the search serve as many as it can, whatever that costs. At first it
// leaves out large orders, and towards the end size only breaks ties.
func (a *absences) settle(unit, spent float64) {
	// No saving in distance can match this.
	a.penalty = 1e6 * unit
	if spent > (1+a.GiveUpAt)/2 {
		a.weighSize(-1e-12)
	} else {
		a.weighSize(-0.02)
	}
}

// countAbsences raises the counts of the unassigned, and lets all counts fade.
func (a *absences) countAbsences(unassigned []int32) {
	for _, visit := range unassigned {
		if a.count[visit] == 0 {
			a.counted = append(a.counted, visit)
		}
		a.count[visit] += a.AbsencePerTick
	}
	for _, visit := range a.counted {
		a.count[visit] *= a.AbsenceKept
		if a.count[visit] < a.AbsencePerTick/4 {
			a.count[visit] = 0
		}
		a.insertionKey[visit] = -a.size[visit] - a.count[visit]
	}
	a.counted = slices.DeleteFunc(a.counted, func(visit int32) bool { return a.count[visit] == 0 })
}
