package format

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	windowPattern = regexp.MustCompile(`(?i)^(?:(?:from|between|von|zwischen|de|entre|dalle|van|tussen) )?(.+?)\s*(?:-|–|—|\b(?:to|and|bis|und|et|a|y|alle|tot|en) |à)\s*(.+)$`)
	afterPattern  = regexp.MustCompile(`(?i)^(?:after|from|not before|ab|nach|après|à partir de|desde(?: las)?|dopo(?: le)?|dalle|na|vanaf|>=?)\s*(\d.*|noon)$`)
	beforePattern = regexp.MustCompile(`(?i)^(?:before|by|until|pre|bis|vor|avant|antes de(?: las)?|hasta(?: las)?|entro(?: le)?|voor|tot|<=?)\s*(\d.*|noon)$`)
	anyTime       = strings.Fields("any anytime allday none ganztags ganztagig jederzeit toutelajournee todoeldia tuttoilgiorno heledag")
)

// cutWindow parts 08:00-11:30 into its ends. One is empty in "after 2pm", and
// both in "any time".
func cutWindow(text string) (opens, closes string, ok bool) {
	_, text = cutDate(oneLine(text))
	if part := windowPattern.FindStringSubmatch(text); part != nil && isSmallAmountOrTime(part[1]) {
		return withHalfOf(part[1], part[2]), part[2], true
	}
	if part := afterPattern.FindStringSubmatch(text); part != nil {
		return part[1], "", true
	}
	if part := beforePattern.FindStringSubmatch(text); part != nil {
		return "", part[1], true
	}
	return "", "", slices.Contains(anyTime, fold(text))
}

func isWindow(text string) bool { return isOneWindow(text) || len(windowsIn(text)) > 1 }

func isOneWindow(text string) bool {
	opens, closes, ok := cutWindow(text)
	for _, end := range []string{opens, closes} {
		if _, err := parseClock(end); end != "" && err != nil {
			return false
		}
	}
	return ok
}

// settleBareTimes decides whether times such as 720 are 07:20 or minutes from
// midnight. Either reading may be impossible, or give times that nobody sets.
func (o *orders) settleBareTimes(rows []row) error {
	var open []*column
	var numbers []string
	for _, f := range []field{openField, closeField} {
		if c := o.column[f]; c != nil && c.unit == "" {
			open = append(open, c)
			for _, r := range rows {
				if text := r.at(c.index).value; text != "" && len(text) <= 4 && strings.Trim(text, "0123456789") == "" {
					numbers = append(numbers, text)
				}
			}
		}
	}
	all := func(holds func(n int) bool) bool {
		return !slices.ContainsFunc(numbers, func(text string) bool { n, _ := strconv.Atoi(text); return !holds(n) })
	}
	const minutesADay = 24 * 60
	clocks := all(func(n int) bool { return n <= 24 || n >= 100 && n%100 < 60 })
	switch {
	case all(func(n int) bool { return n <= 24 }) || slices.ContainsFunc(numbers, isPadded):
	case !clocks && all(func(n int) bool { return n <= minutesADay }):
		for _, c := range open {
			c.unit = "min"
		}
		o.options.note("the times in %s are read as minutes from midnight", titlesOf(open))
	case clocks && !all(func(n int) bool { return n <= minutesADay }):
	case clocks && all(func(n int) bool { return n%5 == 0 }) && !all(func(n int) bool { return n%15 == 0 }):
	default:
		var asMinutes []string
		for _, c := range open {
			asMinutes = append(asMinutes, c.asFlag(c.field.String()+" (min)"))
		}
		return o.headingFault(open[0], "has times such as %s, which may be minutes from midnight or hours and minutes; write them as in 07:20, or set %s, or the same with (hhmm)%s",
			slices.MaxFunc(numbers, func(a, b string) int { return len(a) - len(b) }), strings.Join(asMinutes, " "), inAManifest)
	}
	return nil
}

// parseTime reads one end of a window. Under a heading in minutes or seconds, a
// bare number counts from midnight.
func parseTime(text, unit string) (time.Duration, error) {
	if unit := timeUnits[unit]; unit > 0 && unit < time.Hour && !strings.Contains(text, ":") {
		return parseDuration(text, unit)
	}
	return parseClock(text)
}

// readWindow gives what a row states of the window: neither end, one or both.
func (o *orders) readWindow(r row) (stated []statement, err error) {
	for _, f := range windowFields {
		c, text := o.column[f], o.cell(r, f).value
		ends := map[field]string{f: text}
		if f == windowField && text != "" {
			var ok bool
			if ends[openField], ends[closeField], ok = cutWindow(windowsIn(text)[0]); !ok {
				return nil, o.fault(r, c.index, "%s is not a window such as 08:00-11:30", excerpt(o.text(r, f)))
			}
		}
		for _, end := range []field{openField, closeField} {
			if ends[end] == "" {
				continue
			}
			clock, err := parseTime(ends[end], c.unit)
			if err != nil {
				return nil, o.fault(r, c.index, "%s %v", excerpt(o.text(r, f)), err)
			}
			stated = append(stated, statement{end, float64(clock), r.number, c, o.text(r, f)})
		}
		if date, _ := cutDate(text); date != "" && f != windowField && zonePattern.MatchString(strings.ToLower(text)) {
			o.tally.add(r, "", "with a time zone, whose times are taken as written")
		}
	}
	return o.pastMidnight(r, stated)
}

// pastMidnight reads a window that closes at 00:00, or on the next date. From
// 00:00 to 00:00 is how systems write that there is none.
func (o *orders) pastMidnight(r row, stated []statement) ([]statement, error) {
	if !slices.ContainsFunc(stated, func(s statement) bool { return s.value != 0 }) {
		if slices.ContainsFunc(stated, func(s statement) bool { return s.field == closeField }) {
			o.tally.add(r, "", "with a window that closes at 00:00, which is read as none")
			return nil, nil
		}
		return stated, nil
	}
	opens, closes := dayIn(o.cell(r, openField).value, false), dayIn(o.cell(r, closeField).value, false)
	laterDay := opens != "" && closes != "" && !sameDay(opens, closes)
	for i := range stated {
		if s := &stated[i]; s.field == closeField && laterDay && s.value > stated[0].value {
			return nil, o.fault(r, s.column.index, "%s %v", excerpt(s.text), errSeveralDays)
		} else if s.field == closeField && (s.value == 0 || laterDay) {
			s.value += float64(24 * time.Hour)
		}
	}
	return stated, nil
}

var errSeveralDays = errors.New("ends a window of more than a day; give the hours of the day to plan")
