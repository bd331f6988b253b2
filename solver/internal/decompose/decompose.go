// Package decompose anneals a large solution in parts. Each round divides its routes
// into regions, and takes every region as a sub-problem through the same stage
// of one long cooling. Threads take different regions, so their gains add up.
package decompose

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/budget"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Pays reports whether a problem is better solved in parts, by one thread or by several together.
func Pays(p *problem.Problem, parameters *tuning.Decomposition, together bool) bool {
	return len(p.Customers) >= parameters.LeastAlone || together && len(p.Customers) >= parameters.LeastTogether
}

// Search improves regions of one problem.
type Search struct {
	// Iterations is the sum over all threads.
	Iterations int64
	// OnProgress is told the routes of the region that is being improved, each time that they have changed.
	OnProgress func([]solution.FrozenRoute)

	problem    *problem.Problem
	parameters *tuning.Parameters
	random     *random.Source
	threads    []search.Annealer
	// busy is the time that Iterations took, for each thread.
	busy time.Duration
}

// New returns a search with so many threads.
func New(p *problem.Problem, parameters *tuning.Parameters, threads int, seed uint64) *Search {
	return &Search{
		OnProgress: func([]solution.FrozenRoute) {},
		problem:    p,
		parameters: parameters,
		random:     random.New(seed),
		threads:    slices.Repeat([]search.Annealer{{Parameters: parameters.ForRegions()}}, threads),
	}
}

// An allowance is so many iterations of each thread or, without those, the time until a deadline.
type allowance struct {
	iterations int64
	deadline   time.Time
}

// take splits off the first of so many equal shares.
func (a *allowance) take(shares int) allowance {
	if a.deadline.IsZero() {
		own := (a.iterations + int64(shares) - 1) / int64(shares)
		a.iterations -= own
		return allowance{iterations: own}
	}
	return allowance{deadline: time.Now().Add(time.Until(a.deadline) / time.Duration(shares))}
}

// Improve takes a region through a stage, in so many iterations of each thread
// or, with none, by the context's deadline.
func (s *Search) Improve(ctx context.Context, r Region, stage search.Stage, iterations int64) Region {
	left := allowance{iterations: iterations}
	if iterations == 0 {
		left.deadline, _ = ctx.Deadline()
	}
	fleet := fleetMinimiser{Decomposition: &s.parameters.Decomposition, problem: s.problem}
	for ctx.Err() == nil && !r.empty() {
		rounds := s.roundsIn(left, r, stage)
		r = fleet.beforeRound(r, stage.From, rounds)
		own := stage
		if rounds > 1 {
			own.To = stage.At(1 / float64(rounds))
		}
		r = s.round(ctx, r, own, left.take(rounds))
		if rounds == 1 {
			break
		}
		stage.From = own.To
	}
	return r
}

// roundsIn is how many rounds the rest of a stage should have. More rounds move the
// borders more often, and spend more on setting up sub-problems.
func (s *Search) roundsIn(left allowance, r Region, stage search.Stage) int {
	threads := float64(len(s.threads))
	iterations := float64(left.iterations) * threads
	if !left.deadline.IsZero() {
		iterations = s.rate() * time.Until(left.deadline).Seconds() * threads
	}
	// Setting up takes time for each pair of customers in a region.
	atOnce, turns := s.split(r)
	served := float64(r.served() + 1)
	size := min(served/float64(atOnce*turns), float64(s.parameters.MostTabled))
	oversize := max(1, size/float64(s.parameters.RegionCustomers))
	affordable := iterations / (s.parameters.IterationsPerCustomer * served * oversize)
	useful := s.parameters.MostDivisions * max(stage.To-stage.From, 0.01)
	return max(1, int(math.Round(min(affordable, useful))))
}

// rate estimates one thread's iterations a second. It begins with a guess, which counts
// as a tenth of a second of measurement.
func (s *Search) rate() float64 {
	const (
		guessedRate = 30_000
		guessWeight = 0.1
	)
	measured := float64(s.Iterations) / float64(len(s.threads))
	return (measured + guessedRate*guessWeight) / (s.busy.Seconds() + guessWeight)
}

// round gives each region its turn. All threads begin and end their turns together.
func (s *Search) round(ctx context.Context, whole Region, stage search.Stage, left allowance) Region {
	atOnce, turns := s.split(whole)
	regions := divide(s.problem, &s.parameters.Decomposition, whole, atOnce*turns, s.random)
	for turn := 0; turn < turns && ctx.Err() == nil; turn++ {
		own := left.take(turns - turn)
		if own == (allowance{}) {
			break
		}
		batch := regions[turn*atOnce:][:atOnce]
		deal(s.problem, whole.Spare, batch)
		s.anneal(ctx, batch, stage, own)
		whole.Routes = RoutesOf(regions...)
		whole.Spare = collect(batch)
		s.OnProgress(whole.Routes)
	}
	whole.Unassigned = nil
	for _, r := range regions {
		whole.Unassigned = append(whole.Unassigned, r.Unassigned...)
	}
	return whole
}

// split says how many regions are annealed at once, and in how many turns.
func (s *Search) split(r Region) (atOnce, turns int) {
	d := &s.parameters.Decomposition
	served := r.served()
	mostByRoutes := len(r.Routes) / d.LeastRoutes
	atOnce = max(1, min(len(s.threads), served/d.LeastCustomers, mostByRoutes))
	regions := min(float64(served)/float64(d.RegionCustomers), float64(len(r.Routes))/float64(d.RegionRoutes))
	// Where routes are long, it is better to have few in a region than no tables.
	forTables := 1.5 * float64(served) / float64(s.parameters.MostTabled)
	regions = max(regions, min(forTables, float64(mostByRoutes)))
	return atOnce, max(1, int(math.Round(regions/float64(atOnce))))
}

// anneal replaces each region. Threads that have none of their own race the others.
func (s *Search) anneal(ctx context.Context, regions []Region, stage search.Stage, a allowance) {
	if !a.deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, a.deadline)
		defer cancel()
	}
	outcomes := make([]outcome, len(s.threads))
	began := time.Now()
	var threads sync.WaitGroup
	for i := range s.threads {
		seed := s.random.Next()
		threads.Go(func() {
			outcomes[i] = s.annealOne(ctx, &s.threads[i], regions[i%len(regions)], stage, a.iterations, seed)
		})
	}
	threads.Wait()
	s.busy += time.Since(began)
	for i, own := range outcomes {
		s.Iterations += own.iterations
		at := i % len(regions)
		if i == at || own.score.Better(outcomes[at].score) {
			outcomes[at] = own
			regions[at] = own.region
		}
	}
}

// An outcome is what one thread has made of a region.
type outcome struct {
	region     Region
	score      score.Score
	iterations int64
}

// annealOne takes one region through a stage, as a sub-problem.
func (s *Search) annealOne(
	ctx context.Context, thread *search.Annealer, r Region, stage search.Stage, iterations int64, seed uint64,
) outcome {
	source := random.New(seed)
	passedOver := s.passOver(&r, source)
	if r.empty() {
		return outcome{region: r}
	}
	sub, start := newSubProblem(s.problem, &s.parameters.Neighbours, r)
	next, done := thread.Anneal(sub.Problem, start, stage, budget.New(ctx, iterations), source.Next())
	r = sub.region(next)
	r.Unassigned = append(r.Unassigned, passedOver...)
	return outcome{region: r, score: next.Score(), iterations: done}
}

// passOver takes out of a region the unassigned that are too many for one
// sub-problem. It keeps those with the best claim to be served.
func (s *Search) passOver(r *Region, source *random.Source) []int32 {
	most := s.parameters.RegionCustomers
	if len(r.Unassigned) <= most {
		return nil
	}
	all := slices.Clone(r.Unassigned)
	random.Shuffle(all, source)
	s.problem.SortByClaim(all)
	r.Unassigned = all[:most]
	return all[most:]
}
