package sisr

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// constructedInTime builds a first solution whose time is up after so many looks at the clock.
func constructedInTime(m *model.Problem, looks int) (s *Search, looksInAll int) {
	parameters := tuning.Default()
	p := prepare.Problem(m, &parameters.Neighbours)
	overdue := func() bool {
		looksInAll++
		return looksInAll > looks
	}
	stopped := func() bool { return looksInAll > looks }
	s = New(solution.NewEditor(p, &parameters.Packing, stopped, 1), parameters, random.New(1))
	s.HurryWhen(overdue)
	s.Construct(solution.Frozen{})
	return s, looksInAll
}

func TestAHurriedSolutionIsSound(t *testing.T) {
	hurried := 0
	arbitrary.Check(t, func(t *rapid.T) {
		m := arbitrary.Problem(t, arbitrary.Shape{Customers: 14, Pieces: 2, Rich: true, Fleet: true, Goods: true})
		checker, err := verify.New(m)
		if err != nil {
			t.Fatal(err)
		}
		looks := rapid.IntRange(0, 8).Draw(t, "looks")
		s, looksInAll := constructedInTime(m, looks)
		described := solution.Describe(s.Current.Problem, s.Best.Frozen())
		if err := checker.Solution(described); err != nil {
			t.Fatal(err)
		}
		if looksInAll > looks && len(described.Routes) > 0 {
			hurried++
		}
	})
	if hurried < 20 {
		t.Errorf("only %d solutions were hurried", hurried)
	}
}

// row has customers of weight 1 along a line.
func row(customers int, van model.Vehicle) *model.Problem {
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Vehicles = []model.Vehicle{van}
	for i := range customers {
		place := model.Location{Point: &model.Point{X: float64(i), Y: 1}}
		m.Customers = append(m.Customers, model.Customer{Name: fmt.Sprint(i), Location: place, Weight: 1})
	}
	return m
}

// Careful construction looks at the clock once for each place that it seeks.
func TestNoPlaceIsSoughtOnceTimeIsUpAndVehiclesStillFill(t *testing.T) {
	for _, van := range []model.Vehicle{{Name: "van", Count: 1}, {Name: "van", Count: 20, Capacity: 25}} {
		const looks = 10
		s, looksInAll := constructedInTime(row(500, van), looks)
		if served := s.Best.Score().Served; served != 500 || looksInAll > 2*looks {
			t.Errorf("%d vans serve %d, after %d looks at the clock", van.Count, served, looksInAll)
		}
	}
}

func TestAHurriedCustomerStillGetsTheVehicleThatItNames(t *testing.T) {
	m := row(60, model.Vehicle{Name: "van", Count: 6, Capacity: 10})
	for i := range m.Customers {
		m.Customers[i].Vehicles = []string{fmt.Sprint("van-", 1+i%6)}
	}
	if s, _ := constructedInTime(m, 0); s.Best.Score().Served != 60 {
		t.Errorf("%d are served", s.Best.Score().Served)
	}
}

func TestAHurryDoesNotMeasureAFullRouteForEachCustomerLeft(t *testing.T) {
	m := row(500, model.Vehicle{Name: "van", Count: 1, MaxShift: 30 * time.Hour})
	for i := range m.Customers {
		m.Customers[i].Service = time.Hour
	}
	s, _ := constructedInTime(m, 0)
	h := newHurrier(s)
	left := h.hurry(slices.Clone(s.Current.Unassigned))
	if misses := h.misses[h.lastUsedSlot()]; len(left) < 400 || misses != mostHurriedMisses {
		t.Errorf("the route was measured in vain %d times, for %d customers left", misses, len(left))
	}
}
