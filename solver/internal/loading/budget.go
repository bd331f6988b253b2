package loading

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// Limit is the most work that a caller will pay for one floor plan.
type Limit float64

// Budget holds packing to its share of a search's time. Each iteration draws
// its Limit: usually little, sometimes a lot. A load that the search keeps
// asking for is so tried harder and harder.
type Budget struct {
	*tuning.Packing
	// usual is the least limit that is drawn.
	usual float64
	// most grows as the search goes on, so that no one attempt swallows it.
	most float64
	// decisive is [Checker.Decisive]. Work is then better left to column
	// generation, which asks for fresh loads.
	decisive bool
	// overspent is the work done beyond what was allowed.
	overspent float64
}

// NewBudget returns the budget of a search that has just begun.
func NewBudget(parameters *tuning.Packing, decisive bool) *Budget {
	return &Budget{
		Packing:  parameters,
		usual:    parameters.FirstUsualLimit,
		most:     parameters.ConstructionLimit,
		decisive: decisive,
	}
}

// Draw gives the limit of one iteration.
func (b *Budget) Draw(r *random.Source) Limit {
	return Limit(min(b.usual/max(r.Float(), b.RarestDraw), b.most))
}

// Most is the highest limit that Draw may now give.
func (b *Budget) Most() Limit { return Limit(b.most) }

// Settle takes the work done in so many iterations, whose allowance is
// multiplied by a factor. It returns the work that it has no use for.
func (b *Budget) Settle(work, iterations int, factor float64) (unspent float64) {
	allowed := b.WorkPerIteration * float64(iterations) * factor
	if b.decisive {
		unspent = allowed * b.DecisiveCut
		allowed *= 1 - b.DecisiveCut
	}
	// Debt and savings are bounded, as multiples of the allowance, so that neither outlasts its cause.
	const (
		mostDebt  = 200
		mostSaved = 20
	)
	b.overspent = min(b.overspent+float64(work)-allowed, mostDebt*allowed)
	if surplus := -mostSaved*allowed - b.overspent; surplus > 0 {
		b.overspent += surplus
		unspent += surplus
	}
	b.most += b.MostShare * allowed
	if b.overspent > 0 {
		b.usual = max(b.LeastUsualLimit, b.usual*0.99)
	} else {
		b.usual = min(b.most, b.usual*1.01)
	}
	if b.decisive {
		b.usual = min(b.usual, b.MostUsualLimit*factor)
	}
	return unspent
}
