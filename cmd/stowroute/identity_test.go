package main

import (
	"math"
	"strings"
	"testing"
)

const branches = `customer,customer number,x,y,weight
Ash north,1001,0,50,8
Ash south,1001,0,-50,8
`

func branchPlan(t *testing.T) string {
	text, _ := solved(t, "", saved(t, "branch.csv", branches), "--depot=0,0", "--vehicle=capacity=10,count=2")
	return saved(t, "branch.yaml", text)
}

func TestABranchIsNotTakenForAnotherOfItsNumber(t *testing.T) {
	plan := branchPlan(t)
	for _, branch := range []string{"Ash north", "Ash south"} {
		day, file := dispatched(t, 0, plan, saved(t, "day.csv", "customer,customer number,weight\n"+branch+",1001,8\n"))
		s := day.Status.Solution
		if s.Cost != 100 || *s.CustomersMoved != 0 || s.Routes[0].Stops[0].Customer != branch {
			t.Errorf("%s: %+v with %+v", branch, s, s.Changes)
		}
		out, _ := stowroute(t, 0, "", "diff", plan, file)
		contains(t, out, "0 customers moved, 0 added, 1 dropped")
	}
}

func TestANewBranchIsAddedAndNotMoved(t *testing.T) {
	orders := saved(t, "day.csv", "customer,customer number,x,y,weight\nAsh East,1,30,30,5\n")
	day, _ := dispatched(t, 0, standingPlan(t), orders)
	if changes := day.Status.Solution.Changes; len(changes.Added) != 1 || len(changes.Moved) != 0 {
		t.Errorf("got %+v", changes)
	}
}

func TestAnOrderGoesByItsCustomersNumberAndNotByItsWarehouse(t *testing.T) {
	const heading = "Document No.,Sell-to Customer No.,Sell-to Customer Name,Description,Location Code,Quantity," +
		"Length (cm),Width (cm),Unit weight (kg)"
	customers := saved(t, "plan.csv", heading+`,Latitude,Longitude,Address
S1,C0010,Hartley Interiors,Armchair,MAIN,1,85,90,27.5,53.90,-1.56,1 Otley Rd
S2,C0020,Moor Cottages,Armchair,MAIN,1,85,90,27.5,53.70,-1.40,2 York Rd
S3,C0030,Dales Lettings,Sofa,EAST,1,210,95,68,53.96,-1.08,3 Hull Rd
`)
	flags := strings.Fields("--depot=53.8,-1.55 --units=m,kg --vehicle=capacity=1400,width=2.4,length=6.2")
	plan, _ := solved(t, "", append(flags, customers)...)
	orders := saved(t, "day.csv", heading+"\nS9,C0020,Moor Cottages,Sofa,EAST,1,210,95,68\n")
	day, _ := dispatched(t, 0, saved(t, "plan.yaml", plan), orders)
	s := day.Status.Solution
	stop := s.Routes[0].Stops[0]
	if stop.Customer != "Moor Cottages" || stop.Number != "C0020" || math.Abs(s.Cost-29.73) > 0.005 {
		t.Errorf("got %+v", s)
	}
}

func TestAnOrderWithAnotherCustomersNumberIsRefused(t *testing.T) {
	orders := saved(t, "day.csv", "customer,customer number,weight\nBirch,1,5\n")
	_, fault := stowroute(t, 2, "", "dispatch", standingPlan(t), orders)
	contains(t, fault, `has the number "1" of the plan's "Ash", but the name of the plan's "Birch"`)
}
