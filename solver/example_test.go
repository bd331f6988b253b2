package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func bakeryAndGrocer() *model.Problem {
	pallets := func(count int) []model.Item {
		return []model.Item{{Name: "pallet", Width: 0.8, Length: 1.2, Count: count}}
	}
	return &model.Problem{
		Instance: model.Instance{
			Depot:    model.Depot{Location: model.Location{Point: &model.Point{}}},
			Vehicles: []model.Vehicle{{Name: "truck", Capacity: 1200, Width: 2.4, Length: 2.4}},
			Customers: []model.Customer{
				{
					Name:        "bakery",
					Location:    model.Location{Point: &model.Point{X: 30}},
					Weight:      300,
					Items:       pallets(2),
					Probability: new(0.5),
				},
				{
					Name:     "grocer",
					Location: model.Location{Point: &model.Point{X: 30, Y: 40}},
					Weight:   800,
					Items:    pallets(4),
				},
			},
		},
		Loading: model.Loading{Sequential: true, Rotation: true},
	}
}

func ExampleSolve() {
	result, err := solver.Solve(context.Background(), bakeryAndGrocer(), solver.Options{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	plan := result.Solution
	fmt.Printf("%d route, %.0f%% of its floor used\n", len(plan.Routes), 100*plan.Routes[0].FloorUse)
	fmt.Printf("cost %.0f if both order, %.0f on average\n", plan.Cost, plan.ExpectedCost)
	// Output:
	// 1 route, 100% of its floor used
	// cost 120 if both order, 110 on average
}

func ExampleDispatch() {
	problem := bakeryAndGrocer()
	result, err := solver.Solve(context.Background(), problem, solver.Options{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	day, err := solver.Dispatch(problem, result.Solution, func(customer string) bool { return customer != "bakery" })
	if err != nil {
		log.Fatal(err)
	}
	stop := day.Routes[0].Stops[0]
	fmt.Println(stop.Customer, len(stop.Pieces), day.Cost)
	// Output: grocer 4 100
}

func ExampleForDay() {
	problem := bakeryAndGrocer()
	problem.Vehicles[0].IDs = &[]string{"HH-101", "HH-102"}
	standing, err := solver.Solve(context.Background(), problem, solver.Options{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	today, err := solver.ForDay(problem, standing.Solution, solver.Day{
		Orders:      []model.Customer{{Name: "grocer", Items: []model.Item{{Width: 0.8, Length: 1.2}}}},
		Unavailable: []string{"HH-101"},
	})
	if err != nil {
		log.Fatal(err)
	}
	day, err := solver.Solve(context.Background(), today, solver.Options{Start: standing.Solution})
	if err != nil {
		log.Fatal(err)
	}
	changes := solver.Diff(standing.Solution, day.Solution)
	fmt.Println(changes.Moved, changes.Idle)
	// Output: [{grocer HH-101 HH-102}] [HH-101]
}

func ExampleAssess() {
	problem := bakeryAndGrocer()
	result, err := solver.Solve(context.Background(), problem, solver.Options{Iterations: 1000, Baseline: true})
	if err != nil {
		log.Fatal(err)
	}
	a, err := solver.Assess(problem, result.Solution, result.Baseline)
	if err != nil {
		log.Fatal(err)
	}
	saving := *a.BaselineCost - a.ExpectedCost
	fmt.Printf("a day costs %.0f to %.0f; planning for it saves %.0f\n", a.P5, a.P95, saving)
	// Output: a day costs 100 to 120; planning for it saves 0
}
