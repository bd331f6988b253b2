package fleet

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	// defaultName is that of vehicles whose rows have none.
	defaultName = "truck"
	// unlimited stands for the model's Count of zero while rows are added up, since a row with 0 has no vehicles.
	unlimited = -1
)

// types are the kinds of vehicle so far, in the order of their first rows.
type types struct {
	list []*vehicleType
	// joinable has the types that further rows can be added to, by the likeness of their rows.
	joinable map[string]*vehicleType
	// namesakes counts the types whose rows have each name.
	namesakes map[string]int
}

func newTypes() *types {
	return &types{joinable: map[string]*vehicleType{}, namesakes: map[string]int{}}
}

type vehicleType struct{ model.Vehicle }

// Likeness is the same for two vehicles that differ only in their count and in which ids they list.
func Likeness(v model.Vehicle) string {
	v.Count = 0
	if v.IDs != nil {
		v.IDs = &[]string{}
	}
	text, err := json.Marshal(v)
	if err != nil {
		// Only an infinite number fails, and validation refuses its vehicle.
		return fmt.Sprint(v)
	}
	return string(text)
}

// add joins a row to the type of earlier ones that it is like, or else makes it a type with a name of its own.
func (ts *types) add(v model.Vehicle, notes fault.Notes) {
	name := cmp.Or(v.Name, defaultName)
	v.Name = name
	likeness := Likeness(v)
	if t := ts.joinable[likeness]; t != nil && v.Count != unlimited {
		t.take(v)
		return
	}
	namesakes := ts.namesakes[name]
	ts.namesakes[name]++
	if namesakes > 0 {
		v.Name = fmt.Sprintf("%s (%d)", cell.Clip(name, cell.MaxName-len(" (999)")), namesakes+1)
		notes.Add("rows of %s differ, so some are the type %s", fault.Quote(name), fault.Quote(v.Name))
	}
	t := &vehicleType{Vehicle: v}
	ts.list = append(ts.list, t)
	if v.Count != unlimited {
		ts.joinable[likeness] = t
	}
}

func (t *vehicleType) take(v model.Vehicle) {
	t.Count += v.Count
	if t.IDs != nil {
		*t.IDs = append(*t.IDs, *v.IDs...)
	}
}

func (ts *types) vehicles() []model.Vehicle {
	vehicles := make([]model.Vehicle, len(ts.list))
	for i, t := range ts.list {
		vehicles[i] = t.Vehicle
		if t.Count == unlimited {
			vehicles[i].Count = 0
		}
	}
	return vehicles
}
