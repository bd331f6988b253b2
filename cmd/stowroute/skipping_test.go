package main

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

const goodsHeading = "customer,x,y,weight,width,length,count\n"

// floorPlan has Ash and Birch on one of two trucks, whose floors are 2 × 3.
func floorPlan(t *testing.T) string {
	customers := saved(t, "north.csv", goodsHeading+"Ash,10,0,30,1,1,1\nBirch,11,0,30,1,1,1\n")
	text, _ := solved(t, "", customers, "--depot=0,0", "--vehicle=capacity=100,width=2,length=3,count=2")
	return saved(t, "north.yaml", text)
}

func TestTheCostOfSkippingSaysWhetherTheGoodsWouldHaveFitted(t *testing.T) {
	plan := floorPlan(t)
	for rows, want := range map[string]v1alpha1.GoodsFit{
		"Ash,,,50,1,1,1\nBirch,,,50,1,1,1\n":         v1alpha1.GoodsFitted,
		"Ash,,,30,2,2,1\nBirch,,,30,2,1,1\n":         v1alpha1.GoodsFitted,
		"Ash,,,50,1,1,1\nBirch,,,51,1,1,1\n":         v1alpha1.GoodsTooMuch,
		"Ash,,,30,2,2,1\nBirch,,,30,2,2,1\n":         v1alpha1.GoodsTooMuch,
		"Ash,,,30,1.5,1.6,1\nBirch,,,30,1.5,1.6,1\n": v1alpha1.GoodsFitUnknown,
	} {
		day, _ := dispatched(t, 0, plan, saved(t, "day.csv", goodsHeading+rows))
		if got := day.Status.Solution.Changes.Skipping.Goods; got != want {
			t.Errorf("got %q, want %q, for\n%s", got, want, rows)
		}
	}
}

func TestNoGoodsWouldHaveFittedAnUnavailableVehicle(t *testing.T) {
	plan := floorPlan(t)
	usual, _ := dispatched(t, 0, plan)
	day, _ := dispatched(t, 0, plan, "--unavailable", usual.Status.Solution.Routes[0].ID)
	if got := day.Status.Solution.Changes.Skipping.Goods; got != v1alpha1.GoodsTooMuch {
		t.Errorf("got %q", got)
	}
}

func TestWhetherTheGoodsWouldHaveFittedIsShownAndVerified(t *testing.T) {
	plan := floorPlan(t)
	orders := saved(t, "day.csv", goodsHeading+"Ash,,,60,1,1,1\nBirch,,,60,1,1,1\n")
	out, _ := stowroute(t, 0, "", "dispatch", plan, orders)
	contains(t, out, "The day's goods would not have fitted those routes.")

	_, file := dispatched(t, 0, plan, orders)
	text := content(t, file)
	stowroute(t, 1, strings.Replace(text, "goods: TooMuch", "goods: Fitted", 1), "verify", "-")
	stowroute(t, 0, strings.Replace(text, "goods: TooMuch", "", 1), "verify", "-")
}

func TestOrdersWithNoSizeAndNoWeightAreNamed(t *testing.T) {
	orders := saved(t, "day.csv", "customer,item,weight\nAsh,sofa,\nBirch,chair,10\n")
	day, _ := dispatched(t, 0, floorPlan(t), orders)
	contains(t, strings.Join(day.Status.Notes, "\n"), `no size and no weight, so nothing shows that they fit: "Ash"`)
}

func TestADayCarriesTheWarningsThatBearOnIt(t *testing.T) {
	customers := saved(t, "north.csv", "customer,lat,lon,window,colour\nAsh,53.9,-1.5,08:00-12:00,red\n")
	text, _ := solved(t, "", customers, "--depot=53.8,-1.55", "--vehicle=capacity=100,width=2,length=3")
	plan := saved(t, "north.yaml", text)
	orders := saved(t, "day.csv", "customer,item,count\nAsh,sofa,60\n")
	for kind, args := range map[string][]string{"skipped": {plan}, "searched": {plan, orders}} {
		day, _ := dispatched(t, 0, args...)
		out, _ := stowroute(t, 0, "", append([]string{"dispatch"}, args...)...)
		for _, notes := range []string{strings.Join(day.Status.Notes, "\n"), out} {
			contains(t, notes, "straight lines")
			contains(t, notes, "no piece has a size")
			contains(t, notes, "no customer has a weight")
			if strings.Contains(notes, "colour") {
				t.Errorf("a %s day has a note on the plan's file: %s", kind, notes)
			}
		}
	}
}
