package solver

import (
	"fmt"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// Algorithm names a search.
type Algorithm string

const (
	// Auto is the default search, and the stronger one. The empty name means it too.
	Auto Algorithm = "Auto"
	// EATS is the EATS-MOBFS method of Zhang, Ji and Yu (2023). It plans for one type of vehicle,
	// by weight and floor, and up to 5,000 customers. It refuses every other rule by name.
	EATS Algorithm = "EATS"
)

// DefaultTimeLimit applies when neither a time limit nor iterations are set.
const DefaultTimeLimit = 10 * time.Second

// A repair with no budget is paced by iterations, so that it repeats exactly unless time runs out.
const (
	repairIterations            = 18000
	repairIterationsPerCustomer = 30
)

const mostThreads = 64

// Options say how to search. The zero value runs the default search on one
// thread for [DefaultTimeLimit].
type Options struct {
	Algorithm Algorithm
	// TimeLimit counts from the call to Solve. The search paces itself by the
	// earlier of this and the context's deadline.
	TimeLimit time.Duration
	// Iterations is the budget of each thread. If no time limit cuts it short,
	// the same problem and options then give the same solution on every run.
	Iterations int64
	Seed       uint64
	// Threads search in parallel. Each takes a part of a large plan, or all of a small one. Zero is 1.
	Threads int
	// EATS tunes that algorithm. Nil is [DefaultEATS].
	EATS *EATSParameters

	// Start is a solution of this or an earlier problem to begin from. It is
	// matched by name and repaired. If it is still feasible, the result is no
	// worse than it. Routes keep the ids of those that they share most stops with.
	Start *model.Solution
	// Baseline spends the first third of the budget on a plan that ignores
	// uncertainty, for [Assess]. The search then goes on from that plan.
	Baseline bool

	// Progress is called from the first solution on: often at first, then up to
	// ten times a second, and once at the end. Calls never overlap, and do not hold up the search.
	Progress func(Progress)
	// Share is called every ShareEvery, to trade with other solves of the same
	// problem. Under Iterations it is not, since timing would sway the result.
	Share      Share
	ShareEvery time.Duration
	// Cooperation takes the place of Share where the plan is large enough to be
	// divided, from some hundreds of customers. It too is not used under Iterations.
	Cooperation *Cooperation
}

// Validate returns the first fault in the options as a [*model.FieldError], or nil.
func (o *Options) Validate(p *model.Problem) error {
	if err := o.Cooperation.validate(); err != nil {
		return err
	}
	switch {
	case o.TimeLimit < 0:
		return optionError("timeLimit", "must be above 0, but is %v", o.TimeLimit)
	case o.Iterations < 0:
		return optionError("iterations", "must be above 0, but is %d", o.Iterations)
	case o.Threads < 0 || o.Threads > mostThreads:
		return optionError("threads", "must be between 1 and %d, but is %d", mostThreads, o.Threads)
	case o.Algorithm == EATS:
		return o.validateEATS(p)
	case o.Algorithm != "" && o.Algorithm != Auto:
		return optionError("algorithm", "%q is not one of Auto and EATS", o.Algorithm)
	}
	return nil
}

func optionError(field, format string, args ...any) error {
	return &model.FieldError{Path: "search." + field, Message: fmt.Sprintf(format, args...)}
}

// fillBudget gives options that have no budget the default one.
func (o *Options) fillBudget(p *model.Problem) {
	if o.TimeLimit > 0 || o.Iterations > 0 {
		return
	}
	if p.Commitments != nil && p.Commitments.Repair {
		o.Iterations = repairIterations + repairIterationsPerCustomer*int64(len(p.Customers))
		o.TimeLimit = repairTimeLimit(len(p.Customers))
	} else {
		o.TimeLimit = DefaultTimeLimit
	}
}

// repairTimeLimit bounds a repair whose iterations are slow. A small one has ample time for
// them, so that it repeats exactly. A large one has about the time that plain iterations take.
func repairTimeLimit(customers int) time.Duration {
	const (
		mostInSmall  = 1000
		forSmall     = time.Minute
		leastInLarge = 4 * time.Second
		perCustomer  = 800 * time.Microsecond
	)
	if customers <= mostInSmall {
		return forSmall
	}
	return max(leastInLarge, time.Duration(customers)*perCustomer)
}
