package address

import (
	"slices"
	"strings"
)

// A span is the tokens of a part from start up to end.
type span struct{ start, end int }

// isHouseNumber tells 12 and 12a from the numbers in "5th Avenue" and "Rue du 8 Mai 1945".
func (p part) isHouseNumber(at int) bool {
	digits, rest := p[at].cutDigits()
	if digits == "" || len(rest) > 1 && !houseSuffixes.Has(rest) {
		return false
	}
	isDay := at > 0 && at+1 < len(p) && months.Has(p[at+1].text)
	isYear := at > 0 && len(digits) == len("1945") && months.Has(p[at-1].text)
	return !isDay && !isYear
}

func (p part) hasHouseNumber() bool { return p.findHouse() != span{} }

// findHouse gives the last house number of a part, with its letter or its range. It is empty if there is none.
func (p part) findHouse() (found span) {
	for at := 0; at < len(p); at++ {
		if !p.isHouseNumber(at) {
			continue
		}
		found = span{start: at, end: at + 1}
		for found.end < len(p) && p.continuesHouse(found) {
			found.end++
		}
		at = found.end - 1
	}
	return found
}

// continuesHouse reports whether the token after a house number belongs to it.
func (p part) continuesHouse(house span) bool {
	next := p[house.end]
	following := p[house.end+1:]
	switch {
	case next.startsWithDigit():
		return p.isHouseNumber(house.end)
	case houseSuffixes.Has(next.text):
		// "12 Ter Weide" is in a street of that name.
		return len(following) == 0 || house.start > 0 || following.looksLikeStreet()
	case !next.isLetter():
		return false
	case len(following) == 0 || strings.TrimSpace(next.before) != "":
		return true
	case house.start > 0:
		return !strings.HasPrefix(next.after, "'")
	}
	// Before a street, a letter may start its name, as in "12 N Main St", "12 C/ Mayor" and "12 A Street".
	isKindAlone := len(following) == 1 && trailingKinds.Has(shortForms[following[0].text])
	return strings.Contains("abcdfgh", next.text) && !next.isAbbreviated() && !isKindAlone
}

// isHouseSuffix reports whether a part is only the letter of a house number, as in a column of its own.
func (p part) isHouseSuffix() bool {
	return len(p) == 1 && (p[0].isLetter() || houseSuffixes.Has(p[0].text))
}

// houseKey gives one spelling for "12 A", "12a" and "12/a", and another for "2-4" and "2/4".
func houseKey(house part) string {
	var key strings.Builder
	for i, t := range house {
		if i > 0 && t.startsWithDigit() {
			key.WriteByte('-')
		}
		if short := strings.TrimLeft(t.text, "0"); short != "" {
			key.WriteString(short)
		} else {
			key.WriteByte('0')
		}
	}
	return key.String()
}

// withoutNumberSigns drops the "Nr." of "Landstrasse Nr. 12".
func (p part) withoutNumberSigns() part {
	for at := len(p) - 2; at >= 0; at-- {
		isNorth := p[at].text == "n" && p[:at].hasHouseNumber()
		if numberSigns.Has(p[at].text) && p.isHouseNumber(at+1) && !isNorth {
			p = slices.Concat(p[:at], p[at+1:])
			p[at].before = " "
		}
	}
	return p
}

// cutUnit takes the first flat, floor or gate out of a part. What stood before and after it are parts of their own.
func (p part) cutUnit() (before, unit, after part) {
	for at, t := range p {
		// "Am Tor 5" is a street and its number.
		canStart := at == 0 || p[at-1].startsWithDigit() || p[at-1].isLetter() || p.endsStreet(at-1)
		if !canStart {
			continue
		}
		isLast := at == len(p)-1
		switch {
		case t.startsWithDigit() && strings.ContainsAny(t.text, "ºª"):
			return p[:at], p[at:], nil
		case strings.Contains(t.before, "#") && p[:at].hasHouseNumber():
			return p[:at], p[at : at+1], p[at+1:]
		case floors.Has(t.text) && isLast && at == 0:
			return nil, p, nil
		case isLast:
		case t.startsWithDigit() && floors.Has(p[at+1].text) && (at == 0 || p[:at].hasHouseNumber()):
			return p[:at], p[at : at+2], p[at+2:]
		case units.Has(t.text) && p[at+1].namesUnit():
			return p[:at], p[at : at+2], p[at+2:]
		}
	}
	return p, nil, nil
}

func (t token) namesUnit() bool { return t.isLetter() || hasDigit(t.text) }
