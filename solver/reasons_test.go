package solver_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// A smallDay has the vans A and B, the lorry L with a lift, and orders from a shop and a nearer inn.
type smallDay struct {
	solver.Day
	plan      *model.Problem
	shop, inn *model.Customer
}

func newSmallDay() *smallDay {
	d := &smallDay{plan: fleetAtOrigin(
		model.Vehicle{Name: "van", IDs: &[]string{"A", "B"}, Capacity: 10},
		model.Vehicle{Name: "lorry", IDs: &[]string{"L"}, Capacity: 20, Skills: &[]string{"lift"}},
	)}
	d.plan.Customers = []model.Customer{{Name: "shop", Location: at(30, 40)}, {Name: "inn", Location: at(-3, -4)}}
	d.Orders = []model.Customer{{Name: "shop", Weight: 6}, {Name: "inn", Weight: 6}}
	d.shop = &d.Orders[0]
	d.inn = &d.Orders[1]
	return d
}

func (d *smallDay) pin(id string, stops ...string) {
	d.Pins = append(d.Pins, model.Pin{ID: id, Stops: stops})
}

// outcome is the day's refusal, or why its first unserved customer is that.
func (d *smallDay) outcome(t *testing.T) string {
	today, err := solver.ForDay(d.plan, &model.Solution{}, d.Day)
	if err != nil {
		return err.Error()
	}
	unserved := solve(t, today, solver.Options{Iterations: 100}).Solution.Unserved
	if len(unserved) == 0 {
		return "all are served"
	}
	return fmt.Sprintf("%s: %s: %s", unserved[0].Customer, unserved[0].Reason, unserved[0].Message)
}

func expectOutcome(t *testing.T, want string, change func(d *smallDay)) {
	t.Helper()
	d := newSmallDay()
	change(d)
	if got := d.outcome(t); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestUnavailableVehiclesAreAbsentFromEveryProof(t *testing.T) {
	expectOutcome(t, "shop: NotAllowed: only A may serve it, and A is unavailable", func(d *smallDay) {
		d.shop.Vehicles = []string{"A"}
		d.Unavailable = []string{"A"}
	})
	expectOutcome(t, "all are served", func(d *smallDay) {
		d.shop.Vehicles = []string{"A", "B"}
		d.Unavailable = []string{"A", "A"}
	})
	expectOutcome(t, "shop: NotAllowed: only A, B may serve it, and they are unavailable", func(d *smallDay) {
		d.shop.Vehicles = []string{"van"}
		d.Unavailable = []string{"A", "B"}
	})
	expectOutcome(t, "shop: NotAllowed: only L may serve it, and L is unavailable", func(d *smallDay) {
		d.shop.Skills = []string{"lift"}
		d.Unavailable = []string{"L"}
	})
	expectOutcome(t, "shop: NotAllowed: every vehicle is unavailable", func(d *smallDay) {
		d.Unavailable = []string{"A", "B", "L"}
	})
	const tooHeavy = "shop: TooHeavy: its weight of 15 is over the capacity of van, 10; "
	expectOutcome(t, tooHeavy+"L might serve it, but is unavailable", func(d *smallDay) {
		d.shop.Weight = 15
		d.Unavailable = []string{"L"}
	})
}

func TestMoreTimeIsOfferedOnlyWhereItMayHelp(t *testing.T) {
	const noRoom = "shop: NoRoomFound: "
	const moreVehicles = "; more vehicles or a larger one may help"
	const overFleet = "the orders weigh 12, but the available vehicles can carry 10" + moreVehicles
	expectOutcome(t, noRoom+overFleet+"; L might serve it, but is unavailable", func(d *smallDay) {
		d.Unavailable = []string{"B", "L"}
	})
	const overOwn = "the orders with its skills and vehicles weigh 12, but those available to them can carry 10"
	expectOutcome(t, noRoom+overOwn+moreVehicles, func(d *smallDay) {
		d.shop.Vehicles = []string{"A"}
		d.inn.Vehicles = []string{"A"}
	})
	const pinned = "only A could serve it, and the pinned stops leave no room or time for it; " +
		"fewer pinned stops or another vehicle may help"
	expectOutcome(t, noRoom+pinned, func(d *smallDay) {
		d.shop.Vehicles = []string{"A"}
		d.pin("A", "inn")
	})
	expectOutcome(t, noRoom+pinned, func(d *smallDay) {
		d.shop.Vehicles = []string{"A"}
		d.shop.Weight = 1
		d.shop.Window = &model.Window{Close: time.Hour}
		d.pin("A", "inn")
	})
	const unproved = "the search found no room; more vehicles, a larger one or more time may help"
	expectOutcome(t, noRoom+unproved, func(d *smallDay) {
		d.shop.Vehicles = []string{"A"}
		d.inn.Vehicles = []string{"A", "B"}
		d.Unavailable = []string{"B"}
	})
}

func TestAPinIsToldWhichStopNeedsWhat(t *testing.T) {
	expectOutcome(t, `pins[0]: "shop" needs the skill "lift", which B lacks`, func(d *smallDay) {
		d.shop.Skills = []string{"lift"}
		d.pin("B", "shop")
	})
	expectOutcome(t, `pins[0]: "shop" may be served only by A, and not by B`, func(d *smallDay) {
		d.shop.Vehicles = []string{"A"}
		d.shop.Weight = 1
		d.pin("B", "inn", "shop")
	})
	const tooHeavy = `pins[0]: "shop" cannot be served by B: its weight of 15 is over the capacity of van, 10`
	expectOutcome(t, tooHeavy, func(d *smallDay) {
		d.shop.Weight = 15
		d.pin("B", "shop")
	})
	const onlyPickups = `pins[0]: "shop" has only pickups, but with pickupsLast a trip begins with a delivery`
	expectOutcome(t, onlyPickups, func(d *smallDay) {
		d.plan.Loading.PickupsLast = true
		*d.shop = model.Customer{Name: "shop", Items: []model.Item{{Pickup: true, Weight: 1}}}
		d.pin("B", "shop")
	})
}
