package setpart

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
)

// withMoveCost has each customer come from some vehicle, which it costs to leave.
func withMoveCost(t *rapid.T, m *model.Problem) {
	fleet := m.Fleet()
	m.Commitments = &model.Commitments{MoveCost: 8, Previous: map[string]string{}}
	for i := range m.Customers {
		vehicleType := rapid.IntRange(0, len(m.Vehicles)-1).Draw(t, "type")
		number := rapid.IntRange(0, max(fleet.Count(vehicleType), 1)-1).Draw(t, "number")
		m.Commitments.Previous[m.Customers[i].Name] = fleet.ID(vehicleType, number)
	}
}

func withSmallTrips(_ *rapid.T, m *model.Problem) {
	for i := range m.Vehicles {
		m.Vehicles[i].Reload = &model.Reload{MaxTrips: 2}
		m.Vehicles[i].FixedCost = 100
	}
}

func TestTripsInBerthsRecombineIntoSoundAndBetterSolutions(t *testing.T) {
	for name, change := range map[string]func(*rapid.T, *model.Problem){
		"with a move cost": withMoveCost,
		"with reloads":     withSmallTrips,
	} {
		t.Run(name, func(t *testing.T) {
			improved := 0
			arbitrary.Check(t, func(t *rapid.T) {
				shape := arbitrary.Shape{Customers: 20, Pieces: 2, Rich: rapid.Bool().Draw(t, "rich")}
				shape.Goods = rapid.Bool().Draw(t, "goods")
				m := arbitrary.Problem(t, shape)
				change(t, m)
				c, checker := begunOn(t, m)
				for range 3 {
					picked := c.pickRegion(turn.Scale)
					if !picked || len(c.region.berths) < 2 {
						continue
					}
					better := c.recombineRegion(turn)
					if better {
						improved++
					}
					if err := checker.Solution(solution.Describe(c.editor.Problem, c.best.Frozen())); err != nil {
						t.Fatal(err)
					}
				}
			})
			if improved < 10 {
				t.Errorf("only %d regions with berths were improved", improved)
			}
		})
	}
}

func TestTheRouteThatCompletesASolutionIsOneTrip(t *testing.T) {
	overloads := 0
	arbitrary.Check(t, func(t *rapid.T) {
		m := arbitrary.Problem(t, arbitrary.Shape{Customers: 12, Pieces: 1})
		withSmallTrips(t, m)
		c, _ := begunOn(t, m)
		c.pickRegion(turn.Scale)
		var rows partition.Rows
		for row := range c.region.Rows {
			rows.Add(row)
		}
		last := c.generator.lastRoute(rows, math.Inf(1))
		if last == nil {
			overloads++
		} else if last.Reloads() > 0 {
			t.Fatalf("%v has a reload, which the generator would take for a customer", last.Stops)
		}
	})
	if overloads == 0 {
		t.Error("every region fitted one trip")
	}
}
