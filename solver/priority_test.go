package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// crowdedOut has urgent orders that fill its vans exactly, and smaller ones at two lower priorities.
func crowdedOut(random *rand.Rand, vans int) *model.Problem {
	const capacity = 20
	p := fleetAtOrigin(model.Vehicle{Name: "van", Count: vans, Capacity: capacity})
	add := func(weight, priority int) {
		c := model.Customer{Name: fmt.Sprint("c", len(p.Customers)), Weight: float64(weight), Priority: &priority}
		c.Location = at(60*random.Float64()-30, 60*random.Float64()-30)
		p.Customers = append(p.Customers, c)
	}
	for range vans {
		first := 4 + random.IntN(7)
		second := 3 + random.IntN(5)
		add(first, 90)
		add(second, 90)
		add(capacity-first-second, 90)
		add(1, 40)
		add(1+random.IntN(2), 10)
	}
	return p
}

func TestNoLowerPriorityDisplacesAHigherFromAFullFleet(t *testing.T) {
	for seed := range uint64(8) {
		p := crowdedOut(rand.New(rand.NewPCG(seed, 0)), 10)
		s := solve(t, p, solver.Options{Iterations: 15000}).Solution
		for _, unserved := range s.Unserved {
			if *unserved.Priority == 90 {
				t.Errorf("seed %d leaves out %s, who is urgent", seed, unserved.Customer)
			}
		}
	}
}

func TestLowerPrioritiesAreServedWhenAHigherOneCannotBe(t *testing.T) {
	p := crowdedOut(rand.New(rand.NewPCG(1, 0)), 6)
	// One more urgent order fits the fleet's room in all, but no van has enough of it.
	p.Vehicles[0].Capacity += 3
	for i := range 7 {
		p.Customers[i].Weight = 12
		p.Customers[i].Priority = new(100)
	}
	s := solve(t, p, solver.Options{Iterations: 8000}).Solution
	leftOut := map[int]int{}
	for _, unserved := range s.Unserved {
		leftOut[*unserved.Priority]++
	}
	if leftOut[100] != 1 || leftOut[90] > 6 {
		t.Errorf("by priority, it leaves out %v", leftOut)
	}
}

func TestASearchThatEndsEarlyStillServesTheLowerPrioritiesThatFit(t *testing.T) {
	for seed := range uint64(4) {
		p := crowdedOut(rand.New(rand.NewPCG(seed, 0)), 60)
		for i := range p.Customers {
			if c := &p.Customers[i]; *c.Priority < 90 {
				c.Weight = 0
			}
		}
		s := solve(t, p, solver.Options{Iterations: 96}).Solution
		weightless := func(unserved model.Unserved) bool { return *unserved.Priority < 90 }
		if slices.ContainsFunc(s.Unserved, weightless) {
			t.Errorf("seed %d leaves out %d, and among them orders that weigh nothing", seed, len(s.Unserved))
		}
	}
}

func TestTheFirstSolutionLeavesNoRoomToLowerPrioritiesThatAHigherNeeds(t *testing.T) {
	p := crowdedOut(rand.New(rand.NewPCG(1, 0)), 140)
	// The urgent alone then fit easily, and all together do not.
	p.Vehicles[0].Capacity = 22
	s := solve(t, p, solver.Options{Iterations: 1}).Solution
	urgent := 0
	for _, unserved := range s.Unserved {
		if *unserved.Priority == 90 {
			urgent++
		}
	}
	if urgent > 0 || len(s.Unserved) == 0 {
		t.Errorf("%d are left out, and %d of them are urgent", len(s.Unserved), urgent)
	}
}
