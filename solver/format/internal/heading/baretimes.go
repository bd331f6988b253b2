package heading

import (
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// bareTimes are the ends of windows that are written as mere numbers, such as 720, under headings with no unit. They
// may be clocks, as in 07:20, or minutes from midnight. Either reading may be impossible, or give times that nobody
// sets.
type bareTimes struct {
	columns []*Column
	texts   []string
}

func (m *Mapping) bareTimes(rows []table.Row) bareTimes {
	var times bareTimes
	for _, f := range []field.Field{field.Open, field.Close} {
		c := m.Column(f)
		if c == nil || c.Unit() != "" {
			continue
		}
		times.columns = append(times.columns, c)
		for _, row := range rows {
			if text := c.In(row).Value; text != "" && len(text) <= len("0720") && cell.HasOnlyDigits(text) {
				times.texts = append(times.texts, text)
			}
		}
	}
	return times
}

func (b bareTimes) all(holds func(number int) bool) bool {
	for _, text := range b.texts {
		if number, _ := strconv.Atoi(text); !holds(number) { // It has only digits.
			return false
		}
	}
	return true
}

func (b bareTimes) couldBeClocks() bool {
	return b.all(func(number int) bool { return number <= 24 || number >= 100 && number%100 < 60 })
}

func (b bareTimes) couldBeMinutes() bool {
	return b.all(func(number int) bool { return number <= 24*60 })
}

func (b bareTimes) areMultiplesOf(step int) bool {
	return b.all(func(number int) bool { return number%step == 0 })
}

func (b bareTimes) areSurelyClocks() bool {
	areHours := b.all(func(number int) bool { return number <= 24 })
	if areHours || slices.ContainsFunc(b.texts, cell.IsPadded) {
		return true
	}
	// As minutes, round clocks such as 800 would be 13:20.
	areRoundOnlyAsClocks := b.areMultiplesOf(5) && !b.areMultiplesOf(15)
	return b.couldBeClocks() && (!b.couldBeMinutes() || areRoundOnlyAsClocks)
}

// ReadBareTimesAsMinutes has times such as 480 count from midnight, if they cannot be clocks.
func (d *Draft) ReadBareTimesAsMinutes(rows []table.Row, notes fault.Notes) {
	times := d.bareTimes(rows)
	if times.areSurelyClocks() || times.couldBeClocks() || !times.couldBeMinutes() {
		return
	}
	for _, c := range times.columns {
		d.SetUnit(c, "min")
	}
	notes.Add("the times in %s are read as minutes from midnight", Titles(times.columns))
}

// CheckBareTimes refuses times such as 720, unless they are surely clocks.
func (m *Mapping) CheckBareTimes(rows []table.Row) error {
	times := m.bareTimes(rows)
	if times.areSurelyClocks() {
		return nil
	}
	var asMinutes []fault.Remedy
	for _, c := range times.columns {
		asMinutes = append(asMinutes, c.ReadAs(c.Field().String()+" (min)"))
	}
	longest := slices.MaxFunc(times.texts, func(a, b string) int { return len(a) - len(b) })
	return times.columns[0].Refuse("has times such as %s, which may be minutes from midnight or hours and minutes; "+
		"write them as in 07:20, or set %s, or the same with (hhmm)",
		longest, fault.Join(asMinutes, " "))
}
