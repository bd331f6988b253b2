package address

import "slices"

// dropPeople drops the likes of "c/o Ash" and "Mrs Oak", which say who is at an address and not where it is.
func (p *parser) dropPeople() {
	for i, own := range p.parts {
		if len(own) < 2 || own.hasHouseNumber() {
			continue
		}
		isNamed := personWords.Has(own[0].text) || companyForms.Has(own[len(own)-1].text)
		if own.isCareOf() || isNamed && !own.looksLikeStreet() {
			p.parts[i] = nil
		}
	}
}

func (p part) isCareOf() bool { return len(p) > 1 && personWords.Has(p[0].text+"/"+p[1].text) }

// dropRemarks drops the likes of "ask for Jo", and the end of "Vaduz Frau Beck". It looks only after the street, since
// a farm or a street may have any name.
func (p *parser) dropRemarks() {
	for i := p.afterStreet(); i < len(p.parts); i++ {
		own := p.parts[i]
		if len(own) < 2 || own.hasHouseNumber() || own.looksLikeStreet() {
			continue
		}
		title := slices.IndexFunc(own[:len(own)-1], func(t token) bool { return personTitles.Has(t.text) })
		switch {
		case remarkWords.Has(own[0].text):
			p.parts[i] = nil
		case title >= 0:
			p.parts[i] = own[:title]
		}
	}
}

// afterStreet gives the index of the first part that surely follows the street.
func (p *parser) afterStreet() int {
	at := slices.IndexFunc(p.parts, part.hasHouseNumber)
	switch {
	case at < 0 && p.afterPostcode == 0:
		// The street may follow a postcode that comes first.
		return len(p.parts)
	case at < 0:
		return p.afterPostcode
	}
	if house := p.parts[at].findHouse(); house.end-house.start == len(p.parts[at]) {
		// The number stands alone, so the street may come next.
		return at + 2
	}
	return at + 1
}
