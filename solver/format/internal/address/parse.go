package address

import "slices"

// longest is the most bytes in a text that is taken apart. A longer one is the same only as itself.
const longest = 600

// Parse takes the text of an address apart.
func Parse(text string) *Address {
	if len(text) > longest {
		return &Address{readings: []reading{{street: text}}, words: []string{text}}
	}
	p := parser{Address: &Address{}}
	p.takePostcode(withoutContacts(text))
	p.dropPeople()
	p.dropRemarks()
	p.takeCountry()
	p.keepWords()
	p.takeUnits()
	if !p.takeHouse() {
		p.takeStreetWithoutHouse()
	}
	p.takeTowns()
	slices.Sort(p.extras)
	return p.Address
}

// A parser takes one thing after another out of the parts of an address.
type parser struct {
	*Address
	// parts are those still to be explained. One that has been taken is empty.
	parts []part
	// afterPostcode is the index of the first part that follows the postcode, if there is a postcode.
	afterPostcode int

	street part
	// streetAt is the index of the street's part.
	streetAt      int
	isNumberFirst bool
}

// takePostcode makes the parts. The postcode ends one and starts the next, as a comma does.
func (p *parser) takePostcode(text string) {
	head, postcode, tail := cutSpelledPostcode(text)
	before := split(head)
	after := split(tail)
	if postcode == "" {
		before, postcode, after = cutPlainPostcode(before)
	}
	if postcode != "" && len(before) > 0 {
		last := &before[len(before)-1]
		*last, p.Country = last.cutCountryPrefix()
	}
	p.Postcode = postcode
	p.postcode = PostcodeKey(postcode)
	p.afterPostcode = len(before)
	p.parts = append(before, after...)
	for i, own := range p.parts {
		p.parts[i] = own.withoutNumberSigns().withoutCedex()
		// An export may have the street in two of its columns.
		if slices.ContainsFunc(p.parts[:i], p.parts[i].hasSameWords) && own.hasHouseNumber() {
			p.parts[i] = nil
		}
	}
}

func cutPlainPostcode(parts []part) (before []part, postcode string, after []part) {
	at, found := findPlainPostcode(parts)
	if !found {
		return parts, "", nil
	}
	own := parts[at.part]
	before = append(slices.Clone(parts[:at.part]), own[:at.token])
	after = append([]part{own[at.token+1:]}, parts[at.part+1:]...)
	return before, own[at.token].written, after
}

// takeCountry takes a country off the end. A code there is only dropped, since BE may as well be Bern.
func (p *parser) takeCountry() {
	const mostWords = 3
	last := len(p.parts) - 1
	for last > 0 && len(p.parts[last]) == 0 {
		last--
	}
	if last < 0 {
		return
	}
	own := p.parts[last]
	for start := max(0, len(own)-mostWords); start < len(own); start++ {
		var name string
		for _, t := range own[start:] {
			name += t.text
		}
		// "Rue de France" names no country.
		isInStreet := start > 0 && own.looksLikeStreet() && (last < p.afterPostcode || own.findHouse().start == 0)
		country := countryNames[name]
		isCode := len(name) > 1 && countryCodes[name] != ""
		if isInStreet || country == "" && !isCode {
			continue
		}
		p.parts[last] = own[:start]
		if country != "" {
			p.Country = country
		}
		return
	}
}

func (p *parser) keepWords() {
	for _, own := range p.parts {
		p.words = append(p.words, wordsOf(own)...)
	}
	if p.postcode != "" {
		p.words = append(p.words, p.postcode)
	}
}

func (p *parser) takeUnits() {
	for i := 0; i < len(p.parts); i++ {
		before, unit, after := p.parts[i].cutUnit()
		if unit == nil {
			continue
		}
		p.extras = append(p.extras, joinWords(wordsOf(unit)))
		p.parts[i] = before
		p.insertAfter(i, after)
	}
}

func (p *parser) insertAfter(at int, added part) {
	p.parts = slices.Insert(p.parts, at+1, added)
	if at < p.afterPostcode {
		p.afterPostcode++
	}
}

// takeHouse takes the house number and its street. It reports whether there are both.
func (p *parser) takeHouse() bool {
	isWithNumber := func(own part) bool {
		house := own.findHouse()
		return house != span{} && house.end-house.start < len(own)
	}
	at := slices.IndexFunc(p.parts, func(own part) bool { return isWithNumber(own) && own.looksLikeStreet() })
	if at < 0 {
		at = slices.IndexFunc(p.parts, isWithNumber)
	}
	if at >= 0 {
		p.takeHouseWithin(at)
		return true
	}
	at = slices.IndexFunc(p.parts, part.hasHouseNumber)
	return at >= 0 && p.takeHouseApart(at)
}

// takeHouseWithin reads a part such as "12 Mill Lane" or "Landstrasse 12 Vaduz".
func (p *parser) takeHouseWithin(at int) {
	own := p.parts[at]
	house := own.findHouse()
	p.streetAt = at
	p.parts[at] = nil
	if house.start == 0 {
		p.takeStreetOfLeadingNumber(at, own[house.end:])
		p.setHouse(own[:house.end], -1)
		return
	}
	p.street = own[:house.start]
	rest := own[house.end:]
	if rest.looksLikeStreet() && !p.street.looksLikeStreet() {
		// It is such as "Ash House 12 Mill Lane".
		p.extras = append(p.extras, joinWords(wordsOf(p.street)))
		p.street = rest
		p.isNumberFirst = true
	} else if len(rest) > 0 {
		p.insertAfter(at, rest)
	}
	p.setHouse(own[house.start:house.end], at+1)
}

// takeStreetOfLeadingNumber tells "12 Mill Lane" from the second part of "Via Roma, 12 Milano".
func (p *parser) takeStreetOfLeadingNumber(at int, rest part) {
	previous := p.part(at - 1)
	isLast := !slices.ContainsFunc(p.parts[at+1:], func(own part) bool { return len(own) > 0 })
	couldBeTown := isLast && len(previous) > 0 && !previous.hasHouseNumber() && !rest.looksLikeStreet()
	if couldBeTown && previous.precedesItsNumber() {
		p.street = previous
		p.streetAt = at - 1
		p.parts[at-1] = nil
		p.parts[at] = rest
		return
	}
	p.street = rest
	p.isNumberFirst = true
	if couldBeTown {
		guess := readingOf(previous, rest)
		guess.isGuess = true
		p.readings = append(p.readings, guess)
	}
}

// takeHouseApart reads a house number that is a part of its own, as in "12, rue Haute" or "Calle Mayor, 12".
func (p *parser) takeHouseApart(at int) bool {
	previous := at - 1
	next := at + 1
	if p.part(next).isHouseSuffix() {
		next++
	}
	streetAt := previous
	followsTown := p.Postcode != "" && previous == p.afterPostcode && len(p.part(next)) > 0
	precedesStreet := p.part(next).looksLikeStreet() && !p.part(previous).looksLikeStreet()
	if len(p.part(previous)) == 0 || followsTown || precedesStreet {
		streetAt = next
	}
	if len(p.part(streetAt)) == 0 {
		return false
	}
	p.streetAt = streetAt
	p.street = p.parts[streetAt]
	p.isNumberFirst = streetAt > at
	p.setHouse(p.parts[at], at+1)
	p.parts[at] = nil
	p.parts[streetAt] = nil
	return true
}

// part gives the part at an index, which is empty beyond either end.
func (p *parser) part(at int) part {
	if at < 0 || at >= len(p.parts) {
		return nil
	}
	return p.parts[at]
}

// setHouse takes a house number, with any letter that stands alone in the part after it.
func (p *parser) setHouse(house part, next int) {
	p.House = house.String()
	p.house = houseKey(house)
	if suffix := p.part(next); suffix.isHouseSuffix() {
		p.House += " " + suffix.String()
		p.house += suffix[0].text
		p.parts[next] = nil
	}
}

// takeStreetWithoutHouse takes the last part that looks like a street. Failing that it takes the first part, unless
// that is needed for the town.
func (p *parser) takeStreetWithoutHouse() {
	var filled []int
	p.streetAt = -1
	for i, own := range p.parts {
		if len(own) > 0 {
			filled = append(filled, i)
		}
		if own.looksLikeStreet() && (i < p.afterPostcode || p.streetAt < 0) {
			p.streetAt = i
		}
	}
	if p.streetAt < 0 && len(filled) > 1 && filled[0] < p.afterPostcode {
		p.streetAt = filled[0]
	}
	if p.streetAt >= 0 {
		p.street = p.parts[p.streetAt]
		p.parts[p.streetAt] = nil
	}
}
