package model

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func valid() *Problem {
	p := &Problem{}
	p.Depot.Point = &Point{}
	p.Vehicles = []Vehicle{{Name: "truck", Width: 2, Length: 4}}
	p.Customers = []Customer{
		{Name: "a", Location: Location{Point: &Point{X: 1.26}}, Weight: 0.1 + 0.2},
		{Name: "b", Location: Location{Point: &Point{X: 4.26, Y: 4}}},
	}
	p.Customers[0].Items = []Item{{Width: 1, Length: 1}}
	return p
}

// refused spoils a valid problem, and expects an error with some text.
func refused(t *testing.T, want string, spoil func(p *Problem)) {
	t.Helper()
	p := valid()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	spoil(p)
	if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("want %q, got %v", want, err)
	}
}

func TestFaultsInCustomersAreNamed(t *testing.T) {
	refused(t, "customers[1].probability: must be between 0 and 1, but is 1.5", func(p *Problem) {
		p.Customers[1].Probability = new(1.5)
	})
	refused(t, `customers[1].name: duplicate name "a"`, func(p *Problem) { p.Customers[1].Name = "a" })
	refused(t, "customers[1].weight: must be between", func(p *Problem) { p.Customers[1].Weight = math.NaN() })
	refused(t, "customers[1]: needs a point", func(p *Problem) { p.Customers[1].Point = nil })
	refused(t, "customers[1]: point cannot be mixed", func(p *Problem) {
		p.Customers[1].Location = Location{Geo: &Geo{}}
	})
	refused(t, "window: closes before it opens", func(p *Problem) { p.Customers[1].Window = &Window{Open: time.Hour} })
	refused(t, "customers[1].windows[1].close: must be between", func(p *Problem) {
		p.Customers[1].Windows = []Window{{}, {Close: NeverCloses + time.Hour}}
	})
	refused(t, "50002 customers are over the limit of 50000", func(p *Problem) {
		p.Customers = slices.Repeat(p.Customers, 25001)
	})
	refused(t, `details["phone"]: has 1001 characters`, func(p *Problem) {
		p.Customers[0].Details = map[string]string{"phone": strings.Repeat("5", 1001)}
	})
	refused(t, `skills[0]: no vehicle has the skill "Lift"; did you mean "lift"? (customer "b")`, func(p *Problem) {
		p.Vehicles[0].Skills = &[]string{"lift"}
		p.Customers[1].Skills = []string{"Lift"}
	})
}

func TestFaultsInGoodsAreNamed(t *testing.T) {
	item := func(p *Problem) *Item { return &p.Customers[0].Items[0] }
	refused(t, "customers[0].items[0].width: must be above 0, but is -1", func(p *Problem) { item(p).Width = -1 })
	refused(t, "customers[0].items[0].length: 0.0005 has more than three", func(p *Problem) { item(p).Length = 0.0005 })
	refused(t, "items[0].length: must be above 0, but is 0", func(p *Problem) { item(p).Length = 0 })
	refused(t, "items[0].height: is needed for pieces that are stacked", func(p *Problem) { item(p).Stack = 2 })
	refused(t, "weight: is 0.30000000000000004, but its delivered pieces add up to 1", func(p *Problem) {
		p.Customers[0].Weight = math.Nextafter(0.3, 1)
		item(p).Weight = 1
	})
	refused(t, "250001 pieces are over the limit", func(p *Problem) {
		p.Customers[1].Items = []Item{{Width: 1, Length: 1, Count: 250000}}
	})
}

func TestFaultsInVehiclesAndDepotsAreNamed(t *testing.T) {
	refused(t, "vehicles[0].width: is needed", func(p *Problem) { p.Vehicles[0].Width = 0 })
	refused(t, "vehicles[0].maxDistance: must be between", func(p *Problem) { p.Vehicles[0].MaxDistance = -1 })
	refused(t, "vehicles[0].breaks: needs after", func(p *Problem) { p.Vehicles[0].Breaks = &Breaks{} })
	refused(t, "vehicles[0].axles.front.max: is 0", func(p *Problem) { p.Vehicles[0].Axles = &Axles{} })
	refused(t, "vehicles[0].end: give either", func(p *Problem) { p.Vehicles[0].End = &End{} })
	refused(t, `vehicles[0].end.depot: "north" is not a depot; known are depot`, func(p *Problem) {
		p.Vehicles[0].End = &End{Depot: "north"}
	})
	refused(t, `depots[0].name: "b" is also the name of a customer`, func(p *Problem) {
		p.Depots = []Depot{{Name: "b"}}
	})
}

func TestFaultsInTravelAndUncertaintyAreNamed(t *testing.T) {
	refused(t, "cannot be taken goes in travel.closed", func(p *Problem) {
		p.Travel.Distances = [][]float64{{0, 1, 1}, {1, 0, math.MaxInt32}, {1, 1, 0}}
	})
	refused(t, "distances[1]: has 2 entries", func(p *Problem) {
		p.Travel.Distances = [][]float64{{0, 1, 1}, {1, 0}, {1, 1, 0}}
	})
	refused(t, "cannot keep 11 scenarios of 10 samples", func(p *Problem) {
		p.Uncertainty = Uncertainty{Samples: 10, Scenarios: 11}
	})
	refused(t, "history: is empty", func(p *Problem) { p.Uncertainty.Method = History })
	refused(t, `history.days[0].present[1]: "z" is not a customer`, func(p *Problem) {
		p.Uncertainty = Uncertainty{Method: History, Days: []Day{{Present: []string{"a", "z"}}}}
	})
}

func TestGoodsWithoutASizeNeedNoFloorAndCountTowardsNoLimit(t *testing.T) {
	p := valid()
	p.Vehicles[0] = Vehicle{Name: "van"}
	p.Customers[0].Items = []Item{{Name: "screws", Count: 10 * MaxPieces}}
	if err := p.Validate(); err != nil {
		t.Error(err)
	}
}

func TestCheckGivesThePartsOfWhatValidateSpells(t *testing.T) {
	p := valid()
	p.Customers[1].Items = []Item{{Width: -1}}
	parts := Fault{
		Section:  "instance",
		List:     "customers",
		Index:    1,
		Field:    "items[0].width",
		Message:  "must be above 0, but is -1",
		Customer: "b",
	}
	spelled := FieldError{
		Path:    "instance.customers[1].items[0].width",
		Message: `must be above 0, but is -1 (customer "b")`,
	}
	if got := p.Check(); *got != parts {
		t.Errorf("Check gives %#v", got)
	}
	if got, found := errors.AsType[*FieldError](p.Check()); !found || *got != spelled {
		t.Errorf("the fault unwraps to %#v", got)
	}
	//nolint:errorlint // A program may assert the type, so Validate must not wrap it.
	if got, bare := p.Validate().(*FieldError); !bare || *got != spelled {
		t.Errorf("Validate gives %#v", p.Validate())
	}
}

func TestALackOfPlaceIsMarked(t *testing.T) {
	p := valid()
	p.Customers[1].Location = Location{Geo: &Geo{}}
	if fault := p.Check(); fault.LacksPlace {
		t.Errorf("a place of another kind gives %#v", fault)
	}
	p.Depot.Point = nil
	if fault := p.Check(); !fault.LacksPlace || fault.Field != "depot" || fault.List != "" {
		t.Errorf("a depot with no place gives %#v", fault)
	}
}

func TestAVehicleHasAtMostOnePinAndNoneIfItIsUnavailable(t *testing.T) {
	pinning := func(unavailable ...string) func(*Problem) {
		return func(p *Problem) {
			p.Vehicles[0].Count = 0
			p.Vehicles[0].IDs = &[]string{"A", "B"}
			p.Commitments = &Commitments{Unavailable: unavailable}
			for _, c := range p.Customers[:2] {
				p.Commitments.Pins = append(p.Commitments.Pins, Pin{ID: "A", Stops: []string{c.Name}})
			}
		}
	}
	refused(t, `pins[1].id: "A" is pinned already, by pins[0]`, pinning("B"))
	refused(t, `pins[0].id: "A" is unavailable`, pinning("A"))
}

func TestAFaultInTheIDsComesBeforeAnUnknownVehicle(t *testing.T) {
	refused(t, "vehicles[0].count: is 3, but ids lists 1 vehicles", func(p *Problem) {
		p.Vehicles[0].Count = 3
		p.Vehicles[0].IDs = &[]string{"HH-1"}
		p.Commitments = &Commitments{Unavailable: []string{"HH-2"}}
	})
}
