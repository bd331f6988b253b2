package fleet

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
)

// An aside is what a column means that stands for no field of its own.
type aside int

const (
	noAside aside = iota
	// inService and outOfService say whether a row counts.
	inService
	outOfService
	// hasEquipment says yes or no to one skill.
	hasEquipment
	// grossWeight less kerbWeight is a capacity.
	grossWeight
	kerbWeight
)

// A meaning says which headings stand for a field. A heading must have a word for each of its needs, and no other word
// but those that it allows.
type meaning struct {
	field field.Field
	aside aside
	// outside is set only by the options.
	outside *outsideMeasure
	needs   allOf
	allows  term
	// holds is what most of the column's cells must look like. Nil is anything.
	holds func(text string) bool
	// yields marks a heading that is only the second best for its field. It gives way to any better one.
	yields bool
}

// allOf lists what a heading needs: a word for each entry, which may have any of that entry's terms.
type allOf []term

// These are the words that may stand in a heading without changing what it is about.
const (
	theLoad  = vehicle | maximum | load | capacity | payload | total | permitted | available
	theSpace = inner | load | maximum | size | inSize
	theDay   = vehicle | driver | shift | available | daily | trip | anyTime
)

// meanings are tried in order, and among the columns of one field the earlier wins.
var meanings = []meaning{
	{field: field.WeightUnit, needs: allOf{measure}, allows: theLoad | weight, holds: cell.WeightUnits.Has},
	{field: field.SizeUnit, needs: allOf{measure}, allows: theSpace | anySide, holds: cell.SizeUnits.Has},

	{field: field.Count, needs: allOf{count}, allows: several | vehicle | available | total | maximum, holds: isCount},
	{field: field.Count, needs: allOf{several}, allows: number | available | total | maximum, holds: isCount},
	{field: field.Count, needs: allOf{number, available}, holds: isCount},
	{field: field.VehicleID, needs: allOf{plate}, allows: vehicle | number | code, holds: isNoDate},
	{field: field.VehicleID, needs: allOf{code}, allows: vehicle | number},
	{field: field.VehicleID, needs: allOf{number, vehicle}},
	{field: field.Count, needs: allOf{number}, yields: true},
	{field: field.VehicleName, needs: allOf{kind}, allows: vehicle | name | code},
	{field: field.VehicleName, needs: allOf{name}, allows: vehicle},
	{field: field.VehicleName, needs: allOf{vehicle}},
	{field: field.VehicleName, needs: allOf{brand}, allows: vehicle | kind | name},
	{field: field.VehicleName, needs: allOf{kind, inner | skill}, allows: vehicle},

	{field: field.LoadingMetres, needs: allOf{loadingMetres}, allows: theLoad},
	{field: field.Pallets, needs: allOf{pallet}, allows: theLoad | euro | count | number | inner, holds: hasNumber},
	{field: field.Size, needs: allOf{size | length}, allows: theSpace | anySide, holds: cell.IsSize},
	{field: field.Size, needs: allOf{inner | load}, allows: theSpace, holds: cell.IsSize},
	{field: field.Width, needs: allOf{width, inner | load}, allows: theSpace | vehicle, holds: hasNumber},
	{field: field.Length, needs: allOf{length, inner | load}, allows: theSpace | vehicle, holds: hasNumber},
	{field: field.Height, needs: allOf{height, inner | load}, allows: theSpace | vehicle, holds: hasNumber},
	{field: field.Width, needs: allOf{width}, allows: theSpace, holds: hasNumber, yields: true},
	{field: field.Length, needs: allOf{length}, allows: theSpace, holds: hasNumber, yields: true},
	{field: field.Height, needs: allOf{height}, allows: theSpace, holds: hasNumber, yields: true},
	{field: field.Volume, needs: allOf{volume}, allows: theLoad | inner | inVolume | inSize},
	{field: field.Volume, needs: allOf{inVolume, capacity | load | inner}, allows: theLoad | inner},

	{field: field.Capacity, needs: allOf{payload}, allows: theLoad | inner | weight | inWeight},
	{field: field.Capacity, needs: allOf{capacity}, allows: theLoad | inner | weight | inWeight},
	{field: field.Capacity, needs: allOf{load, maximum | permitted | weight | inWeight}, allows: theLoad},
	{aside: grossWeight, needs: allOf{gross}, allows: weight | inWeight | maximum | vehicle | permitted | total},
	{aside: grossWeight, needs: allOf{weight, permitted}, allows: inWeight | maximum | vehicle | total},
	{aside: grossWeight, needs: allOf{weight, maximum, total}, allows: inWeight | vehicle},
	{aside: kerbWeight, needs: allOf{empty}, allows: weight | inWeight | vehicle},
	{field: field.Capacity, needs: allOf{weight | inWeight, maximum}, allows: vehicle, yields: true},
	{field: field.Capacity, needs: allOf{weight | inWeight}, allows: vehicle | total, holds: hasNumber, yields: true},

	{field: field.DistanceCost, needs: allOf{anyPrice, distance}, allows: variable | vehicle | driving | total},
	{field: field.DistanceCost, needs: allOf{anyPrice, distance, fuel}, yields: true},
	{field: field.HourCost, needs: allOf{anyPrice, inHours | timing}, allows: variable | vehicle | driver | shift},
	{field: field.FixedCost, needs: allOf{fixed}, allows: anyPrice | daily | vehicle | trip | shift, holds: hasNumber},
	{field: field.FixedCost, needs: allOf{anyPrice, daily}, allows: vehicle},
	{field: field.FixedCost, needs: allOf{anyPrice, trip | shift}, allows: vehicle, yields: true},

	{field: field.MaxDistance, needs: allOf{maximum, distance}, allows: vehicle | daily | trip | driving | inSize},
	{field: field.MaxDistance, needs: allOf{reach}, allows: maximum | distance | vehicle | fuel | daily},
	{field: field.MaxStops, needs: allOf{stop, maximum | capacity}, allows: count | number | daily | trip | vehicle},
	{field: field.MaxTrips, needs: allOf{trip, maximum | daily}, allows: count | number | vehicle, holds: isCount},

	{field: field.BreakAfter, needs: allOf{rest, after}, allows: driving | anyTime | maximum},
	{field: field.BreakAfter, needs: allOf{rest, driving}, allows: until | anyTime | maximum},
	{field: field.BreakDuration, needs: allOf{rest}, allows: anyTime | length | driver, holds: cell.IsDuration},
	{field: field.Reload, needs: allOf{reload}, allows: anyTime | depot, holds: hasNumber},
	{field: field.Window, needs: allOf{shift | available | anyTime}, allows: theDay | from | until, holds: isHours},
	{field: field.Open, needs: allOf{from}, allows: theDay | depot, holds: cell.IsClock},
	{field: field.Close, needs: allOf{until}, allows: theDay | depot | maximum, holds: cell.IsClock},
	{field: field.Open, needs: allOf{from, anyTime | shift | available}, allows: theDay, holds: isTimeOfDay},
	{field: field.Close, needs: allOf{until, anyTime | shift | available}, allows: theDay, holds: isTimeOfDay},
	{field: field.MaxShift, needs: allOf{shift, anyTime | length | maximum}, allows: theDay, holds: isTimeSpan},
	{field: field.MaxShift, needs: allOf{maximum, anyTime}, allows: theDay | total, holds: isTimeSpan},
	{field: field.MaxShift, needs: allOf{inHours, daily | available}, allows: theDay, holds: isTimeSpan},
	{field: field.MaxShift, needs: allOf{shift}, holds: isTimeSpan},

	{field: field.End, needs: allOf{until, depot | place}, allows: name | code | vehicle | trip, holds: isPlaceName},
	{field: field.Depot, needs: allOf{depot}, allows: from | name | code | vehicle | place, holds: isPlaceName},
	{field: field.Depot, needs: allOf{from, place}, allows: name | vehicle | trip, holds: isPlaceName},
	{field: field.Skills, needs: allOf{skill}, allows: vehicle | driver, holds: cell.IsText},

	{aside: inService, needs: allOf{status}, allows: vehicle | daily, holds: isNoDate},
	{aside: outOfService, needs: allOf{offRoad}, allows: vehicle, holds: isYesOrNo},
}

func (m *meaning) covers(title phrase) bool {
	allowed := m.allows
	for _, need := range m.needs {
		if !meetsNeed(title, need) {
			return false
		}
		allowed |= need
	}
	return title.saysOnly(allowed)
}

// meetsNeed lets a word that may be a filler, such as the Dutch "van", count only at the start or the end.
func meetsNeed(title phrase, need term) bool {
	for i, t := range title {
		isAtAnEnd := i == len(title)-1 || i == 0
		if t.says&need != 0 && (t.says&filler == 0 || isAtAnEnd || need == width) {
			return true
		}
	}
	return false
}

// suits is true for a column that has no cells to go by.
func (m *meaning) suits(cells cell.Sample) bool {
	return m.holds == nil || len(cells) == 0 || cells.Mostly(m.holds)
}

// match finds the first meaning that covers a heading and suits its cells, and its place among the meanings. That is
// past their end if there is none.
func match(title phrase, cells cell.Sample) (found meaning, rank int) {
	if namesEquipment(title) && len(cells) > 0 && !slices.ContainsFunc(cells, isNoAnswer) {
		return meaning{aside: hasEquipment}, 0
	}
	for rank := range meanings {
		if m := &meanings[rank]; m.covers(title) && m.suits(cells) {
			return *m, rank
		}
	}
	return meaning{}, len(meanings)
}
