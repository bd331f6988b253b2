package orders

import (
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var partsOfDay = word.SetOf(`am pm morning afternoon evening vormittag vormittags nachmittag nachmittags matin
	apresmidi manana tarde mattina pomeriggio ochtend middag`)

// couldHoldTimes reports whether an unread column could say when a stop is to be served.
func couldHoldTimes(c *heading.Column) bool {
	const otherThings = word.Money | word.OtherAmount | word.Elsewhere | word.Pickup | word.Other | word.Settled |
		word.Address | word.Phone | word.Number
	if c.Cells.Mostly(cell.IsWindow) && c.Cells.Any(looksLikeClock) {
		return !c.SurelySays(word.Elsewhere | word.Pickup)
	}
	isTimeOfOrdering := c.Says(word.Order) && !c.Says(word.Delivery|word.Wished|word.From|word.Until)
	if isTimeOfOrdering || c.SurelySays(otherThings) {
		return false
	}
	holdsNumbers := c.Cells.Mostly(cell.IsAmount)
	saysTime := c.Says(word.Time) && !c.Says(word.Date)
	saysBound := c.Says(word.From|word.Until) && !c.Says(word.Delivery) && holdsNumbers
	if saysTime || saysBound {
		// A number of days is no window, and neither is a duration.
		return c.Cells.Mostly(looksLikeTime) && (!holdsNumbers || holdsWorkingHours(c) && !c.Says(word.Service))
	}
	holdsQuarterHours := c.Cells.Any(cell.IsPadded) && !c.Cells.Any(isNoQuarterHour)
	return holdsQuarterHours ||
		c.Cells.Mostly(looksLikeClock) || c.Cells.Mostly(partsOfDay.Matches) || c.Cells.Mostly(isRangeOfHours)
}

// holdsWorkingHours reports whether the numbers under a heading of time could be times of day at which people work.
func holdsWorkingHours(c *heading.Column) bool {
	inMinutes := c.Words.Has(func(text string) bool { return cell.TimeUnit(text) == time.Minute })
	return c.Cells.Mostly(func(text string) bool {
		value, _ := cell.Amount(text)
		isHour := value >= 5 && value <= 24 && !inMinutes
		return isHour || value >= 5*60 || cell.IsPadded(text)
	})
}

// looksLikeClock leaves out time stamps, and numbers such as 12.50.
func looksLikeClock(text string) bool {
	isOnlyClock := func(text string) bool { return cell.IsClock(text) && !cell.IsAmount(text) }
	if date, _ := cell.CutDate(text); cell.IsDayZero(date) || date == "" && isOnlyClock(text) {
		return true
	}
	opens, closes, _ := cell.CutWindow(text)
	return cell.IsWindow(text) && (isOnlyClock(opens) || isOnlyClock(closes))
}

func looksLikeTime(text string) bool {
	return !cell.IsDate(text) && (cell.HasDigit(text) || partsOfDay.Matches(text))
}

// isNoQuarterHour is false only for the likes of 0830 and 1200.
func isNoQuarterHour(text string) bool {
	clock, err := cell.Clock(text)
	return err != nil || len(text) != len("0830") || clock%(15*time.Minute) != 0
}

// isRangeOfHours is true for 8-12 and 0800-1200, and not for the 2-3 of a lead time.
func isRangeOfHours(text string) bool {
	opens, closes, _ := cell.CutWindow(text)
	start, _ := cell.Clock(opens)
	end, _ := cell.Clock(closes)
	return start >= 4*time.Hour && end > start
}
