package address

import (
	"regexp"
	"strings"
)

// phoneLabels are the words that stand before a phone number.
const phoneLabels = `tel|tél|telefon|telefoon|telefono|teléfono|telephone|phone|ph|tlf|` +
	`mob|mobil|mobile|cell|handy|gsm|fax`

var (
	contactPattern = regexp.MustCompile(`(?i)\S+@\S+` +
		`|\b(?:` + phoneLabels + `)\b[\s.:]*[+(]*\d[\d\s()./-]{4,}\d` +
		`|\+\d[\d\s()./-]{6,}\d|\(?\b0\d{1,4}\)?[ /.-]?\d{2,4}(?:[ .-]?\d{2,4}){1,4}\b|\d{7,}` +
		// These are national numbers with no zero in front: 217-555-0123, 612 345 678, 232 11 22 and 32 12 34 56.
		`|\(?\b\d{3}\)?[ .-]?\d{3}[ .-]\d{4}\b|\b\d{3}(?:[ .]\d{3}){2}\b` +
		`|\b(?:\d{3}|\d\d[ .]\d\d)(?:[ .]\d\d){2,3}\b`)
	// aside matches a remark in brackets.
	aside = regexp.MustCompile(`\([^()]*\pL[^()]*\)`)
	// contactHint spares most addresses the cost of that pattern.
	contactHint = regexp.MustCompile(`@|\d(?:[\s()./-]*\d){5}`)
)

// withoutContacts strikes out phone numbers and e-mail addresses. Brackets that hold one go whole, since they tend to
// say whose it is.
func withoutContacts(text string) string {
	if !contactHint.MatchString(text) {
		return text
	}
	text = aside.ReplaceAllStringFunc(text, func(remark string) string {
		if strikeContacts(remark) != remark {
			return ","
		}
		return remark
	})
	return strikeContacts(text)
}

func strikeContacts(text string) string {
	return contactPattern.ReplaceAllStringFunc(text, func(found string) string {
		const fewestDigits = 9
		digits := len(found) - len(strings.Map(dropDigit, found))
		// Postcodes such as 01067 and 02134-1234 look like the start of a phone number.
		isPostcode := found[0] == '0' && (digits < fewestDigits || groupedPostcode.FindString(found) == found)
		if isPostcode {
			return found
		}
		return ","
	})
}

func dropDigit(r rune) rune {
	if r >= '0' && r <= '9' {
		return -1
	}
	return r
}
