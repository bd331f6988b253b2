package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

func at(x float64) model.Location { return model.Location{Point: &model.Point{X: x}} }

func TestOrdersFindTheirCustomers(t *testing.T) {
	hours := func(from int) *model.Window {
		return &model.Window{Open: time.Duration(from) * time.Hour, Close: time.Duration(from+2) * time.Hour}
	}
	in := model.Instance{Customers: []model.Customer{
		{Name: "Ash", Number: "0017", Location: at(0)},
		{Name: "Birch (1001)", Number: "1001", Location: at(1)},
		{Name: "Birch (1002)", Number: "1002", Location: at(2)},
		{Name: "Cedar (08:00-10:00)", Window: hours(8), Location: at(3)},
		{Name: "Cedar (14:00-16:00)", Window: hours(14), Location: at(3)},
		{Name: "Elm", Location: at(5)},
	}}
	for want, orders := range map[string][]model.Customer{
		"[{0 Ash}]":                 {{Name: "Ash & Sons Ltd", Number: "17"}},
		"[{0 Ash} {5 Elm}]":         {{Name: "17"}, {Name: "Elm", Number: "9", Location: at(50)}},
		"[{-1 Ash (18)}]":           {{Name: "Ash", Number: "18"}},
		"[{-1 Ash East}]":           {{Name: "Ash East", Number: "17", Location: at(9)}},
		"[{2 Birch (1002)}]":        {{Name: "Birch", Number: "1002"}},
		"[{1 Birch (1001)}]":        {{Name: "Birch", Location: at(1)}},
		"[{4 Cedar (14:00-16:00)}]": {{Name: "Cedar", Window: hours(14)}},
		"[{5 Elm} {5 Elm (14:00-16:00)}]": {
			{Name: "Elm (08:00-10:00)", Window: hours(8)},
			{Name: "Elm (14:00-16:00)", Window: hours(14)},
		},
		"[{-1 Elm (South)}]":                  {{Name: "Elm (South)"}},
		`customers[0]: "Birch" could be the`:  {{Name: "Birch"}},
		`customers[1]: "ELM" is not a custom`: {{Name: "Ash"}, {Name: "ELM", Location: at(5)}},
	} {
		matches, err := in.Match(orders)
		if got := fmt.Sprint(matches); got != want && (err == nil || !strings.HasPrefix(err.Error(), want)) {
			t.Errorf("want %s, got %s, %v", want, got, err)
		}
	}
}

func TestAnEarlierSolutionTakesTodaysNamesAndIDs(t *testing.T) {
	in := model.Instance{
		Vehicles:  []model.Vehicle{{Name: "truck", IDs: &[]string{"HH-1", "HH-2"}}},
		Customers: []model.Customer{{Name: "Ash Ltd", Number: "1"}, {Name: "Birch", Number: "3"}},
	}
	earlier := &model.Solution{Routes: []model.Route{
		{Vehicle: "truck", ID: "truck-1", Stops: []model.Stop{{Customer: "Ash", Number: "1"}}},
		{Vehicle: "truck", ID: "HH-1", Stops: []model.Stop{{Customer: "Birch", Number: "2"}}},
	}}
	if got := fmt.Sprint(in.Fleet().Assignment(in.Rename(earlier))); got != "map[Ash Ltd:HH-2 Birch (2):HH-1]" {
		t.Errorf("got %s", got)
	}
	if earlier.Routes[0].Stops[0].Customer != "Ash" {
		t.Errorf("the earlier solution is changed to %+v", earlier)
	}
}

func TestNearMisses(t *testing.T) {
	in := model.Instance{Customers: []model.Customer{{Name: "Café Müller"}, {Name: "shop 1-12"}, {Name: "?"}}}
	for name, want := range map[string]string{
		"CAFE  MULLER ": "Café Müller",
		"Shop1/12":      "shop 1-12",
		"shop 11-2":     "",
		"Café Müller":   "",
		"!":             "",
	} {
		if got := in.NearMiss(name); got != want {
			t.Errorf("%q is taken for %q", name, got)
		}
	}
}

func TestADirectoryFindsANameAndTellsOfANearMiss(t *testing.T) {
	in := model.Instance{Customers: []model.Customer{{Name: "Grocer"}, {Name: "Bakery", Number: "7", Location: at(1)}}}
	directory := in.Directory()
	expect := func(c model.Customer, wantIndex int, wantNearMiss string) {
		t.Helper()
		if index, nearMiss := directory.Find(&c); index != wantIndex || nearMiss != wantNearMiss {
			t.Errorf("%+v finds %d and %q", c, index, nearMiss)
		}
	}
	expect(model.Customer{Name: "Bakery", Number: "8"}, 1, "")
	expect(model.Customer{Name: "bakery", Location: at(1)}, -1, "Bakery")
	expect(model.Customer{Name: "bakery", Location: at(2)}, -1, "")
	expect(model.Customer{Name: "bakery", Number: "8"}, -1, "")
}

func TestACallerMayChangeTheListOfThoseMentioned(t *testing.T) {
	in := model.Instance{Customers: []model.Customer{{Name: "Ash (north)"}, {Name: "Elm"}, {Name: "Ash (south)"}}}
	directory := in.Directory()
	clear(directory.Mentioned("ash", ""))
	if got := directory.Mentioned("ash", ""); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("got %v", got)
	}
}
