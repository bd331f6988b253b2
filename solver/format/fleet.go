package format

import (
	"errors"
	"fmt"

	"github.com/stowroute/stowroute/solver/format/internal/fleet"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// ErrNoFleet is wrapped by the fault of a file that has no table of vehicles.
var ErrNoFleet = errors.New("no table of vehicles")

// FleetOptions are [Options] with what bears only on a table of vehicles.
type FleetOptions struct {
	Options
	// InKilometres converts ranges, and costs for each unit of distance, that the table
	// gives in another unit, such as miles. Otherwise they are read as they are.
	InKilometres bool
	// VolumeUnit (m3, l, cm3 or ft3) is what volumes are converted to, if it is set.
	VolumeUnit string
	// HasRoadServer has gross weights and outer sizes read into [FleetType.Outside].
	HasRoadServer bool
}

// A FleetType is the rows of a table that differ only in their ids and counts.
type FleetType struct {
	model.Vehicle
	// ListedAs is the name in those rows. The type's own has a suffix, as in
	// "truck (2)", if earlier rows of that name differ from them.
	ListedAs string
	// Outside has the largest of each measure in those rows.
	Outside Outside
}

// An Outside has the size in metres and the laden weight of a whole vehicle. A measure
// that is not known is 0.
type Outside struct{ Height, Width, Length, Tonnes float64 }

// ReadFleet reads vehicles from CSV or XLSX: a row for each vehicle, or for a
// count of like ones. A fault in the file is an [*Error].
func ReadFleet(data []byte, options Options) ([]model.Vehicle, error) {
	types, err := ReadFleetTypes(data, FleetOptions{Options: options})
	var vehicles []model.Vehicle
	for _, t := range types {
		vehicles = append(vehicles, t.Vehicle)
	}
	return vehicles, err
}

// ReadFleetTypes is like [ReadFleet], and also tells which types share a name in the table.
func ReadFleetTypes(data []byte, options FleetOptions) ([]FleetType, error) {
	file, err := table.Open(data, MaxBytes, options.forFile())
	if err != nil {
		return nil, exported(err)
	}
	own := options.forFleet()
	own.InKilometres = options.InKilometres
	own.VolumeUnit = options.VolumeUnit
	own.HasRoadServer = options.HasRoadServer
	found, err := fleet.Read(file, own)
	if errors.Is(err, fleet.ErrNoTable) {
		return nil, fmt.Errorf("%w: %w", ErrNoFleet, exported(err))
	}
	var types []FleetType
	for _, t := range found {
		types = append(types, FleetType{Vehicle: t.Vehicle, ListedAs: t.ListedAs, Outside: Outside(t.Outside)})
	}
	return types, exported(err)
}
