package cell

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	// datePattern matches 2027-01-11, 11.01.2027, 1/11/27, 11-Jan-2027 and Jan 11, 2027, perhaps after a weekday.
	datePattern = regexp.MustCompile(`(?i)^(?:\pL{2,10}\.?,? )?(` +
		`\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]\d{4}|\d\d?/\d\d?/\d\d|\d\d?-\d\d?-\d\d|` +
		`\d\d?\.?[- ]` + monthPattern + `[- ](?:\d{4}|\d\d)|` + monthPattern + ` \d\d?,? \d{4}` +
		`)(?:$|,? |T)`)
	// shortDatePattern matches dates that read like a time or a number too: 11.01.27 and 20270111.
	shortDatePattern = regexp.MustCompile(`^\d\d?\.\d\d?\.\d\d$|^20\d\d[01]\d[0-3]\d$`)
	dayZeroPattern   = regexp.MustCompile(`^(1899-12-3[01]|1900-01-0[01]|3[01][./]12[./]1899|12/3[01]/1899)$`)
	timeOfDayPattern = regexp.MustCompile(`,?[ T]\d{1,2}:\d\d.*$`)

	monthPattern = `(?:` + strings.Join(slices.Concat(months...), "|") + `|fév|mär|aoû|déc)\pL*\.?`
	// The names of the months start so, once folded.
	months = [][]string{
		{"jan", "ene", "gen"}, {"feb", "fev"}, {"mar", "mrz", "mrt", "maa"}, {"apr", "avr", "abr"},
		{"may", "mai", "mag", "mei"}, {"jun", "juin", "giu"}, {"jul", "juil", "lug"}, {"aug", "aou", "ago"},
		{"sep", "set"}, {"oct", "okt", "ott"}, {"nov"}, {"dec", "dez", "dic"},
	}
	weekdays = strings.Fields(`
		monday tuesday wednesday thursday friday saturday sunday
		montag dienstag mittwoch donnerstag freitag samstag sonntag
		lundi mardi mercredi jeudi vendredi samedi dimanche
		lunes martes miercoles jueves viernes sabado domingo
		lunedi martedi mercoledi giovedi venerdi sabato domenica
		maandag dinsdag woensdag donderdag vrijdag zaterdag zondag`)
)

// CutDate parts a cell into the date that it starts with, if any, and the rest.
func CutDate(text string) (date, rest string) {
	if len(text) < len("1/1/27") {
		return "", text
	}
	at := datePattern.FindStringSubmatchIndex(text)
	if at == nil {
		return "", text
	}
	return text[at[2]:at[3]], text[at[1]:]
}

// IsDayZero knows the dates that spreadsheets put before a time that has none.
func IsDayZero(date string) bool { return dayZeroPattern.MatchString(date) }

// DateIn gives the date that a cell starts with, if it is a true one.
func DateIn(text string) string {
	if date, _ := CutDate(text); !IsDayZero(date) {
		return date
	}
	return ""
}

// DayIn is like [DateIn], for a column of days. There a cell without a date is a label, such as Monday.
func DayIn(text string) string {
	date, _ := CutDate(text)
	switch {
	case IsBlank(text) || IsDayZero(date):
		return ""
	case date == "":
		return WithoutTimeOfDay(text)
	default:
		return date
	}
}

// WithoutTimeOfDay gives the Monday of "Monday 08:00".
func WithoutTimeOfDay(text string) string { return timeOfDayPattern.ReplaceAllString(text, "") }

// IsDate is true for a date with no time, or with the midnight that stands for none.
func IsDate(text string) bool {
	date, rest := CutDate(text)
	return date != "" && strings.Trim(rest, "0:.Z") == ""
}

// IsDay is true for what may name a day: a date, perhaps with a time, or a weekday by its name or its number.
func IsDay(text string) bool {
	date, _ := CutDate(text)
	return date != "" || shortDatePattern.MatchString(text) || len(text) == 1 && HasDigit(text) || isWeekday(text)
}

func isWeekday(text string) bool {
	start := word.Fold(text)
	return len(start) > 1 && slices.ContainsFunc(weekdays, func(day string) bool {
		return strings.HasPrefix(day, start)
	})
}

// SameDay reports whether two dates or labels are spellings of one day.
func SameDay(a, b string) bool {
	if strings.EqualFold(a, b) {
		return true
	}
	days := ISODates(a)
	return days != nil && slices.Equal(days, ISODates(b))
}

// ISODates gives what a date may stand for, as 2027-01-11: two days, if its day and month could be either way round.
func ISODates(date string) []string {
	parts := word.Tokens(date)
	if len(date) == len("20270111") && len(parts) == 1 {
		parts = []string{date[:4], date[4:6], date[6:]}
	}
	if len(parts) != 3 {
		return nil
	}
	var numbers [3]int
	monthName := -1
	for i, part := range parts {
		number, err := strconv.Atoi(part)
		if err != nil {
			monthName = i
			number = monthNamed(part)
		}
		numbers[i] = number
	}

	yearFirst := isoDate(numbers[0], numbers[1], numbers[2])
	monthFirst := isoDate(numbers[2], numbers[0], numbers[1])
	dayFirst := isoDate(numbers[2], numbers[1], numbers[0])
	switch {
	case monthName == 0:
		return monthFirst
	case len(parts[0]) == len("2027"):
		return yearFirst
	case monthName == 1 || strings.Contains(date, "."):
		return dayFirst
	default:
		return slices.Compact(append(dayFirst, monthFirst...))
	}
}

// isoDate gives one date, or none if there is no such day.
func isoDate(year, month, day int) []string {
	if month < 1 || month > 12 || day > 31 {
		return nil
	}
	return []string{fmt.Sprintf("%d-%02d-%02d", 2000+year%100, month, day)}
}

// monthNamed counts from 1, and is 0 for a name that is no month's.
func monthNamed(name string) int {
	for i, starts := range months {
		if slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(name, start) }) {
			return i + 1
		}
	}
	return 0
}
