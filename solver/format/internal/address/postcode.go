package address

import (
	"regexp"
	"slices"
	"strings"
)

// shortestPostcode and longestPostcode bound the digits of a postcode that has nothing else.
const shortestPostcode, longestPostcode = 4, 6

var (
	// letteredPostcode matches those of Britain, Canada and the Netherlands.
	letteredPostcode = regexp.MustCompile(`(?i)\b(?:[a-z]{1,2}\d[a-z\d]? *\d[a-z]{2}|[a-z]\d[a-z] ?\d[a-z]\d)\b` +
		`|\b[1-9]\d{3} ?[a-z]{2}(?:$|[\s,;])`)
	// groupedPostcode matches those of the United States, Portugal, Poland and Sweden, after a comma or a state.
	groupedPostcode = regexp.MustCompile(
		`\b(\d{5}-\d{4}|\d{4}-\d{3})\b|\d.*, *(\d\d-\d{3}|\d{3} \d\d)(?:$|[\s,])`)
	// notDutch matches "1234 NW Main Street" and "2400 Le Locle", whose two letters are of no postcode.
	notDutch = regexp.MustCompile(`(?i:^\s*\d{4} ?(?:[ns][ew]|th|st|nd|rd) )|\b\d{4} (?:Le|La|El|De|St) `)
)

// cutSpelledPostcode finds a postcode by its letters or its hyphen. Without one, all of the text is before it.
func cutSpelledPostcode(text string) (before, postcode, after string) {
	found := letteredPostcode.FindAllStringIndex(text, -1)
	if len(found) > 0 && (len(found) > 1 || !notDutch.MatchString(text)) {
		last := found[len(found)-1]
		return text[:last[0]], strings.Trim(text[last[0]:last[1]], " \t\n,;"), text[last[1]:]
	}
	if groups := groupedPostcode.FindStringSubmatchIndex(text); groups != nil {
		start := max(groups[2], groups[4])
		end := max(groups[3], groups[5])
		return text[:start], text[start:end], text[end:]
	}
	return text, "", ""
}

// A position is that of a token among some parts.
type position struct{ part, token int }

// findPlainPostcode tells a postcode of digits alone from a house number of as many.
func findPlainPostcode(parts []part) (found position, ok bool) {
	var candidates []position
	numbers := 0
	for i, p := range parts {
		for at, t := range p {
			if !p.isHouseNumber(at) {
				continue
			}
			numbers++
			digits, rest := t.cutDigits()
			isOfUnit := at > 0 && units.Has(p[at-1].text) && t.before == " "
			if rest == "" && len(digits) >= shortestPostcode && len(digits) <= longestPostcode && !isOfUnit {
				candidates = append(candidates, position{part: i, token: at})
			}
		}
	}
	for _, c := range slices.Backward(candidates) {
		if !parts[c.part].looksLikeStreet() {
			return c, true
		}
	}
	if len(candidates) == 0 {
		return position{}, false
	}
	last := candidates[len(candidates)-1]
	isBetweenWords := last.token > 0 && last.token < len(parts[last.part])-1
	return last, numbers > 1 || isBetweenWords
}

// cutCountryPrefix takes the FL of "FL-9490" off the part before a postcode. A single letter needs its hyphen, or
// must be all of its part, since it may belong to the house number.
func (p part) cutCountryPrefix() (rest part, country string) {
	if len(p) == 0 {
		return p, ""
	}
	last := p[len(p)-1]
	isJoined := last.after == "" || strings.ContainsAny(last.after, "-–")
	// The Pl of "12 Park Pl" is no Poland.
	standsApart := len(p) == 1 || !last.isLetter() && (hasDigit(p[len(p)-2].text) || !p.endsStreet(len(p)-1))
	country = countryCodes[last.text]
	if country == "" || strings.Contains(last.after, ",") || !isJoined && !standsApart {
		return p, ""
	}
	return p[:len(p)-1], country
}

// withoutCedex drops the likes of "Cedex 9", which routes French business mail.
func (p part) withoutCedex() part {
	if at := slices.IndexFunc(p, func(t token) bool { return t.text == "cedex" }); at >= 0 {
		return p[:at]
	}
	return p
}

// PostcodeKey drops spaces and signs, and the zeros in front that a spreadsheet loses.
func PostcodeKey(postcode string) string {
	if zip, _, found := strings.Cut(postcode, "-"); found && len(zip) == len("12345") {
		postcode = zip
	}
	return strings.TrimLeft(fold(postcode), "0")
}

// postcodesAgree lets the Dutch 3581 stand for 3581 RA.
func postcodesAgree(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	rest, isPrefix := strings.CutPrefix(b, a)
	return isPrefix && !hasDigit(rest)
}

// isPostcodeOfStreet reports whether a postcode is of the kind that covers one street or less.
func isPostcodeOfStreet(key string) bool { return strings.Trim(key, allDigits) != "" }
