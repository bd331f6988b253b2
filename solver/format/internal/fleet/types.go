package fleet

import (
	"cmp"
	"fmt"
	"reflect"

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
type types []*vehicleType

type vehicleType struct {
	model.Vehicle
	// givenName is the one that its rows have. Several types may share it.
	givenName string
}

// add joins a row to the type of earlier ones that it is like, or else makes it a type with a name of its own.
func (ts *types) add(v model.Vehicle, notes fault.Notes) {
	name := cmp.Or(v.Name, defaultName)
	namesakes := 0
	for _, t := range *ts {
		if t.givenName != name {
			continue
		}
		if t.canTake(v) {
			t.take(v)
			return
		}
		namesakes++
	}
	v.Name = name
	if namesakes > 0 {
		v.Name = fmt.Sprintf("%s (%d)", cell.Clip(name, cell.MaxName-len(" (999)")), namesakes+1)
		notes.Add("rows of %s differ, so some are the type %s", fault.Quote(name), fault.Quote(v.Name))
	}
	*ts = append(*ts, &vehicleType{Vehicle: v, givenName: name})
}

// canTake reports whether a row differs from a type only in its count and its ids, and those can be added up.
func (t *vehicleType) canTake(v model.Vehicle) bool {
	if (t.IDs == nil) != (v.IDs == nil) || t.Count == unlimited || v.Count == unlimited {
		return false
	}
	v.Name = t.Name
	v.Count = t.Count
	v.IDs = t.IDs
	return reflect.DeepEqual(t.Vehicle, v)
}

func (t *vehicleType) take(v model.Vehicle) {
	t.Count += v.Count
	if t.IDs != nil {
		*t.IDs = append(*t.IDs, *v.IDs...)
	}
}

func (ts types) vehicles() []model.Vehicle {
	vehicles := make([]model.Vehicle, len(ts))
	for i, t := range ts {
		vehicles[i] = t.Vehicle
		if t.Count == unlimited {
			vehicles[i].Count = 0
		}
	}
	return vehicles
}
