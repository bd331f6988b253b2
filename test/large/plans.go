package large

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

func typeOf(kind string) metav1.TypeMeta {
	return metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: kind}
}

func numbered(prefix string, number int) v1alpha1.Name {
	return v1alpha1.Name(prefix + strconv.Itoa(number))
}

// plan has customers of weight 1 at random in a square of 100, vans that carry 30, and a time limit of 1 s.
func (v variant) plan(customers int) *v1alpha1.RoutingPlan {
	plan := &v1alpha1.RoutingPlan{TypeMeta: typeOf("RoutingPlan"), ObjectMeta: metav1.ObjectMeta{Name: v.name}}
	plan.Spec.Search.TimeLimit = "1s"
	instance := &plan.Spec.Instance
	instance.Depot.Point = []float64{50, 50}
	instance.Vehicles = []v1alpha1.Vehicle{{Name: "van", Capacity: new(30.0)}}
	random := rand.New(rand.NewPCG(1, 1))
	coordinate := func() float64 { return float64(random.IntN(10_000)) / 100 }
	for i := range customers {
		customer := v1alpha1.Customer{Name: numbered("c", i), Weight: new(1.0)}
		customer.Point = []float64{coordinate(), coordinate()}
		instance.Customers = append(instance.Customers, customer)
	}
	return plan
}

// dispatch is a day of the variant's plan.
func (v variant) dispatch() *v1alpha1.Dispatch {
	return &v1alpha1.Dispatch{
		TypeMeta:   typeOf("Dispatch"),
		ObjectMeta: metav1.ObjectMeta{Name: v.name},
		Spec:       v1alpha1.DispatchSpec{Plan: v.name},
	}
}

// ordersOf has every customer of a plan order the same again.
func ordersOf(plan *v1alpha1.RoutingPlan) *v1alpha1.Orders {
	orders := &v1alpha1.Orders{}
	for _, c := range plan.Spec.Instance.Customers {
		orders.Customers = append(orders.Customers, v1alpha1.Customer{Name: c.Name, Number: c.Number, Weight: c.Weight})
	}
	return orders
}

func oneIteration() v1alpha1.Search { return v1alpha1.Search{Iterations: new(int64(1))} }

// tiedCustomers ties each customer to one vehicle. In the plain case any vehicle may serve anyone.
func tiedCustomers(v variant) Case {
	plan := v.plan(v.scaled(15_000))
	instance := &plan.Spec.Instance
	vans := v.scaled(1500)
	instance.Vehicles[0].Count = new(int32(vans))
	if !v.isPlain {
		for i := range instance.Customers {
			instance.Customers[i].Vehicles = []v1alpha1.Name{numbered("van-", 1+i%vans)}
		}
	}
	return Case{Plan: plan}.solving()
}

func clock(minutes int) v1alpha1.Clock {
	return v1alpha1.Clock(fmt.Sprintf("%02d:%02d", minutes/60, minutes%60))
}

// manyWindows has breaks and 32 windows a customer, on long routes. The plain case has short routes.
func manyWindows(v variant) Case {
	plan := v.plan(v.scaled(200))
	instance := &plan.Spec.Instance
	van := &instance.Vehicles[0]
	van.Breaks = &v1alpha1.Breaks{After: "2h", Duration: "15m"}
	van.Capacity = new(float64(v.scaled(200)))
	if v.isPlain {
		van.Capacity = new(float64(v.scaled(50)))
	}
	for i := range instance.Customers {
		customer := &instance.Customers[i]
		for k := range 32 {
			opening := 90*k + 7*i%45
			window := v1alpha1.Window{Open: clock(opening), Close: clock(opening + 40)}
			customer.Windows = append(customer.Windows, window)
		}
	}
	return Case{Plan: plan}.solving()
}

// unstatedTimes is a solution that states no times, of one route with breaks that is paid by the hour. Each of its
// stops has 32 windows, and in the plain case one. Its costs are left out too, so it fails to verify.
func unstatedTimes(v variant) Case {
	plan := v.plan(v.scaled(200))
	instance := &plan.Spec.Instance
	breaks := &v1alpha1.Breaks{After: "4h30m", Duration: "45m"}
	instance.Vehicles = []v1alpha1.Vehicle{{Name: "van", HourCost: 20, Breaks: breaks}}
	instance.Travel.Speed = new(1000.0)
	only := v1alpha1.Route{Vehicle: "van"}
	for i := range instance.Customers {
		customer := &instance.Customers[i]
		for k := range 32 {
			opening := 180*k + i/2
			window := v1alpha1.Window{Open: clock(opening), Close: clock(opening + 150)}
			customer.Windows = append(customer.Windows, window)
		}
		if v.isPlain {
			customer.Windows = []v1alpha1.Window{{Open: clock(0), Close: clock(180 * 32)}}
		}
		only.Stops = append(only.Stops, v1alpha1.Stop{Customer: string(customer.Name)})
	}
	plan.Status.Solution = &v1alpha1.Solution{Routes: []v1alpha1.Route{only}}
	c := Case{Plan: plan}.solving()
	// The report verifies the solution, and only warns of its faults.
	c.Steps = []Step{{Args: []string{"report", manifestFile, "-o", "report.csv"}}}
	return c
}

// manyPins is a day on which each of a great many vehicles has a pinned stop. The plain day has one such vehicle.
func manyPins(v variant) Case {
	plan := v.plan(v.scaled(10_000))
	plan.Spec.Search = oneIteration()
	day := v.dispatch()
	for i, customer := range plan.Spec.Instance.Customers {
		pin := v1alpha1.Pin{ID: numbered("van-", i+1), Stops: []v1alpha1.Name{customer.Name}}
		day.Spec.Pins = append(day.Spec.Pins, pin)
	}
	if v.isPlain {
		day.Spec.Pins = day.Spec.Pins[:1]
	}
	return Case{Plan: plan, Dispatch: day}.solving()
}

// oneRoute has customers who seldom order, all on one route. In the plain case they always order.
func oneRoute(v variant) Case {
	plan := v.plan(v.scaled(5000))
	plan.Spec.Instance.Vehicles = []v1alpha1.Vehicle{{Name: "van", Count: new(int32(1))}}
	if !v.isPlain {
		plan.Spec.Uncertainty.Probability = new(0.01)
	}
	return Case{Plan: plan}.solving()
}

// longRepair is a repair with breaks, reloads, pickups and axles. The plain case has a tenth of the customers.
func longRepair(v variant) Case {
	customers := v.scaled(5000)
	if v.isPlain {
		customers = v.scaled(500)
	}
	plan := v.plan(customers)
	van := &plan.Spec.Instance.Vehicles[0]
	van.Width = new(2.4)
	van.Length = new(6.0)
	van.MaxShift = "12h"
	van.Breaks = &v1alpha1.Breaks{After: "2h", Duration: "15m"}
	van.Reload = &v1alpha1.Reload{Duration: "10m"}
	van.Axles = &v1alpha1.Axles{
		Front: v1alpha1.Axle{FromFront: new(0.0), Empty: 10, Max: 25},
		Rear:  v1alpha1.Axle{FromFront: new(4.5), Empty: 10, Max: 30},
	}
	day := v.dispatch()
	day.Spec.Unavailable = []v1alpha1.Name{"van-1"}
	day.Spec.Orders = ordersOf(plan)
	for i := range day.Spec.Orders.Customers {
		order := &day.Spec.Orders.Customers[i]
		order.Weight = nil
		order.Items = []v1alpha1.Item{{Width: 0.6, Length: 0.8, Weight: float64(1 + i%2), Pickup: i%4 == 0}}
	}
	return Case{Plan: plan, Dispatch: day}.solving()
}

// mistypedID names a vehicle that a fleet of millions lacks. The plain case names one that it has.
func mistypedID(v variant) Case {
	plan := v.plan(10)
	plan.Spec.Search = oneIteration()
	instance := &plan.Spec.Instance
	instance.Vehicles = nil
	for i := range v.scaled(256) {
		van := v1alpha1.Vehicle{Name: numbered("van", i), Count: new(int32(99_999)), Capacity: new(30.0)}
		instance.Vehicles = append(instance.Vehicles, van)
	}
	day := v.dispatch()
	day.Spec.Unavailable = []v1alpha1.Name{"vna0-1"}
	if v.isPlain {
		day.Spec.Unavailable = []v1alpha1.Name{"van0-1"}
	}
	return Case{Plan: plan, Dispatch: day}.solving()
}

// sharedNumber is a day of customers who all have one number. In the plain case each has its own.
func sharedNumber(v variant) Case {
	plan := v.plan(v.scaled(5000))
	plan.Spec.Search = oneIteration()
	for i := range plan.Spec.Instance.Customers {
		number := 1001
		if v.isPlain {
			number += i
		}
		plan.Spec.Instance.Customers[i].Number = strconv.Itoa(number)
	}
	day := v.dispatch()
	day.Spec.Orders = ordersOf(plan)
	return Case{Plan: plan, Dispatch: day}.solving()
}

// oneLane has all its pieces one behind another on one floor. The plain case spreads them over short floors.
func oneLane(v variant) Case {
	const piecesEach = 1000
	customers := v.scaled(60)
	plan := v.plan(customers)
	plan.Spec.Search = oneIteration()
	plan.Spec.Loading.Sequential = true
	length := float64(customers * piecesEach)
	if v.isPlain {
		length = piecesEach
	}
	instance := &plan.Spec.Instance
	instance.Vehicles = []v1alpha1.Vehicle{{Name: "van", Width: new(1.0), Length: &length}}
	for i := range instance.Customers {
		instance.Customers[i].Items = []v1alpha1.Item{{Width: 1, Length: 1, Count: new(int32(piecesEach))}}
	}
	return Case{Plan: plan}.verifying()
}

// ownDetails is a CSV report of customers whose details each have keys of their own. In the plain case they share keys.
func ownDetails(v variant) Case {
	plan := v.plan(v.scaled(2000))
	plan.Spec.Search = oneIteration()
	for i := range plan.Spec.Instance.Customers {
		suffix := strconv.Itoa(i)
		if v.isPlain {
			suffix = ""
		}
		plan.Spec.Instance.Customers[i].Details = map[string]v1alpha1.Detail{"gate" + suffix: "A", "bay" + suffix: "2"}
	}
	c := Case{Plan: plan}.solving()
	c.Steps = []Step{
		{Args: []string{"solve", manifestFile, "--report", "report.csv", "-o", "json"}, Output: solvedFile},
		{Args: []string{"report", solvedFile, "-o", "report.xlsx"}},
	}
	return c
}
