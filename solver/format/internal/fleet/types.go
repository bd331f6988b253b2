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
	list []*Type
	// joinable has the types that further rows can be added to, by the likeness of their rows.
	joinable map[string]*Type
	// suffixes counts those that have been tried after each name.
	suffixes map[string]int
	// taken has the names of the types.
	taken map[string]bool
}

func newTypes() *types {
	return &types{joinable: map[string]*Type{}, suffixes: map[string]int{}, taken: map[string]bool{}}
}

// A Type is some rows that differ only in their ids and counts.
type Type struct {
	model.Vehicle
	// ListedAs is the name in those rows. The type's own has a suffix if earlier rows of that name differ.
	ListedAs string
	// Outside has the largest of each measure in those rows.
	Outside Outside
}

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
func (ts *types) add(v model.Vehicle, notes fault.Notes) *Type {
	listedAs := cmp.Or(v.Name, defaultName)
	v.Name = listedAs
	likeness := Likeness(v)
	if t := ts.joinable[likeness]; t != nil && v.Count != unlimited {
		t.take(v)
		return t
	}
	for ts.taken[v.Name] {
		ts.suffixes[listedAs]++
		v.Name = fmt.Sprintf("%s (%d)", cell.Clip(listedAs, cell.MaxName-len(" (999)")), ts.suffixes[listedAs]+1)
	}
	ts.taken[v.Name] = true
	if v.Name != listedAs {
		notes.Add("rows of %s differ, so some are the type %s", fault.Quote(listedAs), fault.Quote(v.Name))
	}
	t := &Type{Vehicle: v, ListedAs: listedAs}
	ts.list = append(ts.list, t)
	if v.Count != unlimited {
		ts.joinable[likeness] = t
	}
	return t
}

func (t *Type) take(v model.Vehicle) {
	t.Count += v.Count
	if t.IDs != nil {
		*t.IDs = append(*t.IDs, *v.IDs...)
	}
}

func (ts *types) finish() []Type {
	vehicles := make([]Type, len(ts.list))
	for i, t := range ts.list {
		vehicles[i] = *t
		if t.Count == unlimited {
			vehicles[i].Count = 0
		}
	}
	return vehicles
}
