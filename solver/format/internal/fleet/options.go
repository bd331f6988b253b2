package fleet

import (
	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// furtherNames are those for a column that are no standard spelling.
var furtherNames = map[string]meaning{
	"window":            {field: field.Window},
	"size":              {field: field.Size},
	"loadingmetres":     {field: field.LoadingMetres},
	"europallets":       {field: field.Pallets},
	"industrialpallets": {field: field.Pallets},
	"weightunit":        {field: field.WeightUnit},
	"sizeunit":          {field: field.SizeUnit},
	"status":            {aside: inService},
}

const columnNames = "name, id, count, status, capacity, width, length, height, size, volume, euroPallets, " +
	"industrialPallets, loadingMetres, weightUnit, sizeUnit, fixedCost, distanceCost, hourCost, maxShift, " +
	"maxDistance, maxStops, skills, depot, end, open, close, window, breakAfter, breakDuration, reload, maxTrips, " +
	"frontFromFront, frontEmpty, frontMax, rearFromFront, rearEmpty, rearMax, " +
	"outside.height, outside.width, outside.length, outside.tonnes"

// parseName reads our name for a column, which may end in a unit, as in "capacity (t)".
func parseName(key string) (found meaning, unit string) {
	p := heading.ProposeFleet(table.NewRow(0, []cell.Cell{cell.Plain(key)}), heading.Options{})[0]
	if further, ok := furtherNames[word.Fold(p.Column.Stem())]; ok {
		return further, p.Unit
	}
	for _, m := range outsideMeasures {
		if word.Fold(m.name) == word.Fold(p.Column.Stem()) {
			return meaning{outside: m}, p.Unit
		}
	}
	return meaning{field: p.Field}, p.Unit
}

// mapTo has a column read under one of our names. A unit after that name takes the place of the heading's.
func mapTo(p *heading.Proposal, key string) sense {
	found, unit := parseName(key)
	words := split(p.Column.Title)
	if found.outside != nil && unit != "" {
		words = split(unit)
	} else if unit != "" || found.field == field.Pallets {
		words = split(key)
	}
	p.Field = found.field
	p.Unit = unitOf(found.field, words, unit)
	p.Evidence = heading.Evidence{Mapped: true}
	return sense{words: words, aside: found.aside, outside: found.outside}
}

// checkName refuses a name that no column of vehicles can be mapped to.
func checkName(key string) error {
	found, _ := parseName(key)
	if found.field != field.Unknown || found.aside != noAside || found.outside != nil {
		return nil
	}
	return fault.At(0, "%s is not the name of a column of vehicles; those are %s", fault.Quote(key), columnNames)
}
