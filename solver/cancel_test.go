package solver_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// A countdown is a context that ends once it has been asked so many times. It is for one goroutine.
type countdown struct {
	context.Context
	asked, most int
}

func (c *countdown) Err() error {
	c.asked++
	if c.asked > c.most {
		return context.Canceled
	}
	return nil
}

func TestWorkOnAPlanGivesUpWheneverItsContextEnds(t *testing.T) {
	p := round(12)
	p.Travel.Speed = 40
	p.Uncertainty.Probability = new(0.5)
	closeRoads(p, func(from, to int) bool { return (from+2*to)%5 == 0 })
	plan := solve(t, p, solver.Options{Iterations: 50}).Solution
	present := func(customer string) bool { return customer != p.Customers[3].Name }
	pin := model.Pin{ID: plan.Routes[0].ID, Stops: []string{plan.Routes[0].Stops[0].Customer}}
	day := solver.Day{Orders: ordersOf(p, func(int) bool { return true }), Pins: []model.Pin{pin}}

	for name, work := range map[string]func(context.Context) error{
		"verifying": func(ctx context.Context) error {
			checker, _ := verify.New(p)
			return checker.WithContext(ctx).Solution(plan)
		},
		"skipping": func(ctx context.Context) error {
			_, err := solver.DispatchContext(ctx, p, plan, present)
			return err
		},
		"assessing": func(ctx context.Context) error {
			_, err := solver.AssessContext(ctx, p, plan, plan)
			return err
		},
		"making a day": func(ctx context.Context) error {
			_, err := day.Problem(ctx, p, plan)
			return err
		},
	} {
		whole := &countdown{Context: t.Context(), most: math.MaxInt}
		if err := work(whole); err != nil || whole.asked < len(p.Customers) {
			t.Fatalf("%s asks its context %d times, and gives %v", name, whole.asked, err)
		}
		for most := 0; most < whole.asked; most += 1 + most/8 {
			const windingUp = 100
			ctx := &countdown{Context: t.Context(), most: most}
			if err := work(ctx); !errors.Is(err, context.Canceled) || ctx.asked > most+windingUp {
				t.Errorf("%s, ended after %d steps, takes %d and gives %v", name, most, ctx.asked, err)
			}
		}
	}
}

func TestACheckerThatHasGivenUpLeavesItsOriginalAsItWas(t *testing.T) {
	p := round(5)
	plan := solve(t, p, solver.Options{Iterations: 10}).Solution
	checker, _ := verify.New(p)
	ended := &countdown{Context: t.Context()}
	if err := checker.WithContext(ended).Route(&plan.Routes[0]); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
	if err := checker.Solution(plan); err != nil {
		t.Error(err)
	}
}

func TestAPinThatWasGivenUpIsNotRefused(t *testing.T) {
	p := round(2)
	p.Vehicles = []model.Vehicle{{Name: "van", Width: 3, Length: 3}}
	for i := range p.Customers {
		p.Customers[i].Items = []model.Item{{Width: 2, Length: 2}}
	}
	pin := model.Pin{ID: "van-1", Stops: []string{p.Customers[0].Name, p.Customers[1].Name}}
	day := solver.Day{Orders: p.Customers, Pins: []model.Pin{pin}}
	_, err := day.Problem(t.Context(), p, &model.Solution{})
	if _, isFault := errors.AsType[*model.FieldError](err); !isFault {
		t.Fatalf("two pieces that do not fit give %v", err)
	}
	// Each of the stops is first looked at by itself.
	whilePacking := &countdown{Context: t.Context(), most: len(pin.Stops)}
	if _, err := day.Problem(whilePacking, p, &model.Solution{}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
