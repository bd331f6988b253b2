package address

import (
	"slices"
	"strings"
)

// takeTowns explains the parts that are left, and makes the readings.
func (p *parser) takeTowns() {
	p.takeStrayNumbers()
	hidesPerson := p.dropPersonFromStreet()
	towns := p.townParts()
	p.readings = slices.Insert(p.readings, 0, readingOf(p.street, towns...))
	if len(towns) == 0 && p.HasHouse() {
		p.findTownInStreet()
	}
	if len(towns) > 0 {
		p.Town = p.nameTown(towns)
	}
	if hidesPerson {
		p.House = ""
		return
	}
	p.Street = p.street.String()
	p.Line = strings.TrimSpace(p.Street + " " + p.House)
	if p.isNumberFirst {
		p.Line = p.House + " " + p.Street
	}
}

// dropPersonFromStreet keeps only the street of "c/o Anna Beck Landstrasse". It reports whether a person's name is left
// in the street, for want of a word that shows where that begins.
func (p *parser) dropPersonFromStreet() (isLeft bool) {
	if !p.street.isCareOf() {
		return false
	}
	last := p.street[len(p.street)-1:]
	if !last.precedesItsNumber() {
		return true
	}
	p.street = last
	return false
}

func readingOf(street part, towns ...part) reading {
	r := reading{street: joinWords(wordsOf(street))}
	for _, town := range towns {
		r.towns = append(r.towns, wordsOf(town))
	}
	return r
}

// takeStrayNumbers takes the numbers that are neither the house's nor the postcode.
func (p *parser) takeStrayNumbers() {
	for i, own := range p.parts {
		var words part
		for _, t := range own {
			if hasDigit(t.text) {
				p.strayNumbers += t.text + " "
			} else {
				words = append(words, t)
			}
		}
		p.parts[i] = words
	}
}

// townParts gives the parts that follow the street or the postcode. Those before both are towns only if there is no
// other, as in "Vaduz, Landstrasse 5".
func (p *parser) townParts() []part {
	var leading, towns []part
	for i, own := range p.parts {
		followsPostcode := p.Postcode != "" && i >= p.afterPostcode
		switch {
		case len(own) == 0:
		case i > p.streetAt || followsPostcode:
			towns = append(towns, own)
		default:
			leading = append(leading, own)
		}
	}
	if len(towns) == 0 && p.Postcode == "" {
		return leading
	}
	for _, own := range leading {
		p.extras = append(p.extras, joinWords(wordsOf(own)))
	}
	return towns
}

// nameTown gives the town beside the postcode, since other parts may hold anything. With no postcode it gives all.
func (p *parser) nameTown(towns []part) string {
	if p.Postcode != "" {
		isFilled := func(own part) bool { return len(own) > 0 }
		if at := slices.IndexFunc(p.parts[p.afterPostcode:], isFilled); at >= 0 {
			return p.parts[p.afterPostcode+at].String()
		}
		kept := 1
		if towns[len(towns)-1].isStateOrCounty() {
			kept = 2
		}
		towns = towns[max(0, len(towns)-kept):]
	}
	names := make([]string, len(towns))
	for i, town := range towns {
		names[i] = town.String()
	}
	return strings.Join(names, ", ")
}

// isStateOrCounty knows the last part of "Springfield, IL" and of "Leeds, West Yorkshire".
func (p part) isStateOrCounty() bool {
	const longestState = 3
	last := p[len(p)-1].text
	return len(p) == 1 && len(last) <= longestState || strings.HasSuffix(last, "shire") || counties.Has(last)
}

// findTownInStreet adds the readings of a text in which no comma or number parts the street from the town, such as
// "12 Mill Lane Leeds", "5 Im Dorf Vaduz" or "Vaduz Landstrasse 5".
func (p *parser) findTownInStreet() {
	const mostWordsOfTown = 4
	whole := p.street
	if street, town := whole.cutTown(); p.isNumberFirst && len(town) > 0 {
		p.street = street
		p.Town = town.String()
		p.readings = append([]reading{readingOf(street, town)}, p.readings...)
	}
	for count := 1; count < len(whole) && count <= mostWordsOfTown; count++ {
		guess := readingOf(whole[count:], whole[:count])
		if p.isNumberFirst {
			guess = readingOf(whole[:len(whole)-count], whole[len(whole)-count:])
		}
		guess.isGuess = true
		p.readings = append(p.readings, guess)
	}
}
