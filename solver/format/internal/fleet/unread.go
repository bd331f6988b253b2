package fleet

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
)

// A suspicion is a limit that a column could be.
type suspicion struct {
	// what reads on from "could be".
	what string
	// fields are those that the column could be read for. There are none for a limit that we do not model.
	fields []field.Field
}

func couldBe(what string, fields ...field.Field) *suspicion {
	return &suspicion{what: what, fields: fields}
}

func (r *resolver) unread() []*heading.Column {
	return heading.Filter(r.Columns(), func(c *heading.Column) bool {
		own := r.senses[c.Index]
		return c.Field() == field.Unknown && !c.IsIgnored() && own.aside == noAside && own.outside == nil
	})
}

// checkUnread refuses a table with a column that is not read and could be a limit. It names all such at once.
func (r *resolver) checkUnread() error {
	var doubts []heading.Doubt
	for _, c := range r.unread() {
		if s := r.doubtOn(c); s != nil {
			doubts = append(doubts, heading.Doubt{Column: c, Advice: s.advise(c)})
		} else if doubt, ok := r.doubtAnswers(c); ok {
			doubts = append(doubts, doubt)
		}
	}
	return heading.RefuseDoubts(doubts...)
}

func (s *suspicion) advise(c *heading.Column) fault.Advice {
	if c.Title == "" {
		return fault.Advise("has no heading, and could be %s; give it one", s.what)
	}
	if len(s.fields) == 0 {
		return fault.Advise("could be %s, which a table of vehicles cannot set; to plan without it, set %s",
			s.what, c.Ignore())
	}
	var remedies []fault.Remedy
	for _, f := range s.fields {
		remedies = append(remedies, c.ReadAs(f.String()))
	}
	return fault.Advise("is not understood, and could be %s; set %s, or %s",
		s.what, fault.Join(remedies, " or "), c.Ignore())
}

// doubtOn is nil for a column that can be no limit.
func (r *resolver) doubtOn(c *heading.Column) *suspicion {
	words := r.wordsOf(c)
	if !c.IsFilled() || r.outranked[c] {
		return nil
	}
	if c.Cells.Mostly(isDateAlone) {
		if words.says(available|offRoad) || words.saysOnly(from|until) && len(words) > 0 {
			return couldBe("the days on which a vehicle is there")
		}
		return nil
	}
	if isRecord(words) {
		return r.doubtCost(words, c.Cells)
	}
	checks := []func(phrase, cell.Sample) *suspicion{r.doubtRule, r.doubtTime, r.doubtLoad, r.doubtNumbers}
	for _, check := range checks {
		if s := check(words, c.Cells); s != nil {
			return s
		}
	}
	return nil
}

func isDateAlone(text string) bool { return cell.IsDate(text) && !cell.IsClock(text) }

// isRecord reports whether a heading is of something that a firm keeps and no route is bound by: a price, a service
// history, or the capacity of a tank or of a tail lift.
func isRecord(words phrase) bool {
	switch {
	case words.says(reach) && words.says(fuel) && !words.says(record):
		return false
	case words.surelySays(record | anyPrice | fuel | equipment), words.says(cost):
		return true
	case words.says(record) && len(words) > 1 && !words.says(maximum|capacity|weight|inWeight|volume|anySide):
		return true
	default:
		return words.hints(record|cost|fuel) && !words.says(maximum|capacity|payload)
	}
}

// doubtCost looks for a cost of the day, the distance or the hour that no other column gives.
func (r *resolver) doubtCost(words phrase, cells cell.Sample) *suspicion {
	switch {
	case !words.says(anyPrice) || words.surelySays(record) || !cells.Mostly(hasNumber):
		return nil
	case words.says(distance) && !r.Has(field.DistanceCost):
		return couldBe("the cost of each unit of distance", field.DistanceCost)
	case words.surelySays(anyTime) && !r.Has(field.HourCost):
		return couldBe("the cost of an hour", field.HourCost)
	case words.says(fixed|daily) && !r.Has(field.FixedCost):
		return couldBe("the cost of a day", field.FixedCost)
	}
	return nil
}

// doubtRule looks for the rules that no column is read for.
func (r *resolver) doubtRule(words phrase, cells cell.Sample) *suspicion {
	switch {
	case words.says(restriction) && !words.says(maximum), words.says(restriction) && words.says(load|weight|inWeight):
		return couldBe("a restriction")
	case words.says(restriction):
		// A top speed is above any that a plan assumes.
		return nil
	case words.says(driving) && words.says(anyTime|maximum) && !words.says(distance):
		return couldBe("a limit of driving time")
	case words.says(rest) && (cells.Mostly(cell.IsClock) || cells.Mostly(isHours)):
		return couldBe("a break at a set time")
	case words.says(place) && words.says(from|until|depot) && differ(cells):
		return couldBe("where each vehicle starts or ends", field.Depot, field.End)
	case words.says(available|offRoad|weekday) && !words.says(anyTime) && differ(cells):
		return couldBe("the days on which a vehicle is there")
	case words.says(measure) && words.says(capacity|payload) && !words.says(volume) && !cells.Any(cell.HasDigit):
		return couldBe("the unit of the capacity", field.WeightUnit)
	case !words.isKnown() && !cells.Any(isNoWeightUnit) && cells.Any(isNotKilograms):
		return couldBe("the unit of the capacity", field.WeightUnit)
	case words.says(permitted) && !cells.Mostly(hasNumber):
		return couldBe("a restriction")
	}
	return nil
}

func isNoWeightUnit(text string) bool { return !cell.WeightUnits.Has(text) }

func isNotKilograms(text string) bool { return cell.WeightUnits.Find(text).Name != "kg" }

func differ(cells cell.Sample) bool {
	return cells.Any(func(text string) bool { return text != cells[0] })
}

func (r *resolver) doubtTime(words phrase, cells cell.Sample) *suspicion {
	hasNumbers := cells.Mostly(isTimeSpan)
	switch {
	case cells.Mostly(isHours) && (cells.Any(hasColon) || words.says(anyTime|shift)):
		return couldBe("working hours", field.Window)
	case words.says(rest) && cells.Any(cell.HasDigit):
		return couldBe("a break", field.BreakDuration, field.BreakAfter)
	case cells.Mostly(isTimeAlone):
		return couldBe("working hours", field.Open, field.Close, field.MaxShift)
	case words.says(reload), words.says(load) && words.says(anyTime) && hasNumbers:
		return couldBe("the time for reloading", field.Reload)
	case words.says(shift) && !r.Has(field.Open, field.Close, field.Window) && !words.says(place|depot):
		return couldBe("working hours", field.Window, field.MaxShift)
	case (words.says(timing) || words.surelySays(anyTime)) && hasNumbers:
		return couldBe("a limit of time", field.MaxShift)
	}
	return nil
}

func hasColon(text string) bool { return strings.Contains(text, ":") }

// isTimeAlone is false for a number such as 7.50, and for the moment of a record, which has a date.
func isTimeAlone(text string) bool {
	date, _ := cell.CutDate(text)
	return date == "" && cell.IsClock(text) && cell.IsText(text)
}

func (r *resolver) doubtLoad(words phrase, cells cell.Sample) *suspicion {
	if !cells.Any(cell.HasDigit) {
		return nil
	}
	if _, around := cutAmount(cells[0]); !words.says(kind | brand | name | plate | code) {
		words = slices.Concat(words, split(around).only(inWeight|inVolume|pallet))
	}
	hasCapacity := r.HasFilled(field.Capacity) || len(r.withAside(grossWeight)) > 0
	hasFloor := r.HasFilled(field.Length, field.Size, field.LoadingMetres, field.Pallets)
	isOwnWeight := words.says(gross|empty) || words.says(weight|inWeight) && !words.says(capacity|payload|load)
	switch {
	case words.surelySays(outer), words.says(outer) && words.says(anySide|size):
		return nil
	case isOwnWeight && (hasCapacity || words.surelySays(empty)):
		return nil
	case isOwnWeight:
		return couldBe("the weight of the vehicle itself, and no column says what it may carry", field.Capacity)
	case words.says(volume) || words.surelySays(inVolume):
		return couldBe("a limit of volume", field.Volume)
	case words.says(pallet|loadingMetres) && hasFloor:
		return nil
	case words.says(pallet | loadingMetres):
		return couldBe("the size of the floor", field.Length)
	case words.says(capacity|payload|load) && !words.says(anySide|size|kind) || words.hints(capacity|payload):
		return couldBe("a capacity", field.Capacity, field.Volume)
	case words.says(driver), !cells.Mostly(hasNumber) && !cells.Mostly(cell.IsSize):
		return nil
	case words.surelySays(height) && !r.HasFilled(field.Height, field.Size):
		return couldBe("the height of the cargo space", field.Height)
	case (words.says(size) || words.surelySays(anySide|inSize) || words.hints(anySide)) && !hasFloor:
		return couldBe("a size of the cargo space", field.Length, field.Width)
	}
	return nil
}

// doubtNumbers looks at the other columns of numbers.
func (r *resolver) doubtNumbers(words phrase, cells cell.Sample) *suspicion {
	if !cells.Mostly(hasNumber) || words.says(restriction|outer|anySide|weight|gross|empty|pallet|loadingMetres) {
		return nil
	}
	isLimit := words.says(maximum)
	hasLimitOfLoad := r.HasFilled(field.Capacity, field.Volume) || len(r.withAside(grossWeight)) > 0
	switch {
	case words.says(reach), words.hints(reach), words.says(distance) && words.says(maximum|daily):
		return couldBe("a limit of distance", field.MaxDistance)
	case words.says(stop | trip):
		if words.says(number|code) && !isLimit {
			return nil
		}
		return couldBe("a limit of stops or trips", field.MaxStops, field.MaxTrips)
	case words.says(count|several) && !r.Has(field.Count, field.VehicleID):
		return couldBe("the number of vehicles", field.Count)
	case isLimit:
		return couldBe("a limit", field.Capacity, field.Volume, field.MaxStops)
	case !hasLimitOfLoad && !words.says(^filler) && cells.Mostly(cell.IsAmount):
		return couldBe("a capacity, which no other column is", field.Capacity)
	}
	return nil
}

func (r *resolver) noteUnread() {
	const mostNamed = 10
	var titles []string
	for _, c := range r.unread() {
		if c.Title != "" {
			titles = append(titles, c.Label())
		}
	}
	if len(titles) > 0 {
		r.notes.Add("columns of the vehicles that are not planned by: %s", fault.QuotedList(titles, mostNamed))
	}
}
