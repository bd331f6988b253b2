// Package address tells whether two texts are one postal address, however people have typed them.
//
// [Parse] takes a text apart. The text is one cell, or the cells of several columns with commas between them. [Same]
// compares two addresses, and an [Index] finds one among many. Case, accents, abbreviations and the order of the parts
// make no difference, and a postcode or a town may be left out. A misspelt word does make one, since "Mill Lane" may
// well be a street beside "Hill Lane".
package address

import "slices"

// An Address is a text taken apart. Its exported fields are spelled as in the text, and any of them may be empty.
// They leave out flats, floors, phone numbers and the lines that name a person.
type Address struct {
	Street, House string
	// Line is the street with the house number, in the order of the text.
	Line     string
	Postcode string
	Town     string
	// Country is a code of ISO 3166 in lower case, if the text names a country or has a prefix such as FL-.
	Country string

	// The remaining fields are in the form in which they are compared.
	house, postcode string
	// readings are the ways to part the street from the town. The first is the likeliest.
	readings []reading
	// extras are flats, gates, and what stands before the street, such as the name of a building.
	extras []string
	// strayNumbers are those that could not be explained.
	strayNumbers string
	// words are all of the text's, but for its country.
	words []string
}

// A reading is one way to part the words of an address.
type reading struct {
	street string
	// towns has the words of each district, town and county.
	towns [][]string
	// isGuess marks a reading that holds only if another address has the same town.
	isGuess bool
}

// HasHouse reports whether the address has a house number. One without may stand for many houses.
func (a *Address) HasHouse() bool { return a.house != "" }

// IsEmpty reports whether the text has nothing of an address.
func (a *Address) IsEmpty() bool { return len(a.words) == 0 }

// An Agreement says how surely two addresses are the same.
type Agreement int

const (
	// Different addresses contradict each other, or one has only a postcode and the other only a town.
	Different Agreement = iota
	// Unconfirmed addresses have one street and number, and one of them has neither a postcode nor a town.
	Unconfirmed
	// Confirmed addresses also share a postcode or a town, though one says more than the other.
	Confirmed
	// Identical addresses have all the same parts.
	Identical
)

// Same reports whether two addresses could be of one house, with nothing to contradict that.
func Same(a, b *Address) bool { return Compare(a, b) != Different }

// Contradict reports whether two addresses cannot be of one house. Those of two flats there are not the same, and yet
// do not contradict each other. Nor do one with only the postcode and one with only the town.
func Contradict(a, b *Address) bool {
	bare := *a
	bare.extras = b.extras
	hasNoTown := func(x *Address) bool { return len(x.readings[0].towns) == 0 }
	if a.postcode == "" && hasNoTown(b) || b.postcode == "" && hasNoTown(a) {
		bare.postcode = b.postcode
		bare.readings = []reading{{street: a.readings[0].street, towns: b.readings[0].towns}}
	}
	return !Same(a, b) && !Same(&bare, b)
}

// Compare says how surely two addresses are the same.
func Compare(a, b *Address) Agreement {
	countriesDiffer := a.Country != "" && b.Country != "" && a.Country != b.Country
	if a.house != b.house || a.strayNumbers != b.strayNumbers || countriesDiffer {
		return Different
	}
	sameExtras := slices.Equal(a.extras, b.extras)
	if !sameExtras && (!a.HasHouse() || !eitherHolds(a.extras, b.extras)) {
		return Different
	}
	best := Different
	for _, own := range a.readings {
		for _, other := range b.readings {
			if own.street == other.street {
				best = max(best, compareLocalities(a.locality(own), b.locality(other)))
			}
		}
	}
	if !sameExtras {
		return min(best, Confirmed)
	}
	return best
}

// Outlines reports whether an address has no house number, and says only what another does too. So "Leeds" outlines
// "12 Mill Lane, Leeds".
func (a *Address) Outlines(other *Address) bool {
	return !a.HasHouse() && holdsAll(other.words, a.words)
}

// A locality is where the street of a reading is.
type locality struct {
	postcode string
	reading
}

func (a *Address) locality(r reading) locality { return locality{postcode: a.postcode, reading: r} }

func (l locality) isEmpty() bool { return l.postcode == "" && len(l.towns) == 0 }

func compareLocalities(a, b locality) Agreement {
	bothHavePostcodes := a.postcode != "" && b.postcode != ""
	bothHaveTowns := len(a.towns) > 0 && len(b.towns) > 0
	isGuess := a.isGuess || b.isGuess
	switch {
	case bothHavePostcodes && !postcodesAgree(a.postcode, b.postcode), isGuess && !bothHaveTowns:
		return Different
	case a.postcode == b.postcode && slices.Equal(townKeys(a.towns), townKeys(b.towns)):
		return Identical
	case a.isEmpty() || b.isEmpty():
		return differentUnless(a.street != "", Unconfirmed)
	case !bothHaveTowns:
		return differentUnless(bothHavePostcodes, Confirmed)
	case eitherHolds(townKeys(a.towns), townKeys(b.towns)):
		return Confirmed
	case !bothHavePostcodes || isGuess:
		return Different
	}
	// Under one postcode, "Frankfurt" is "Frankfurt am Main". Two villages may share it, and each have a High Street.
	isOneStreet := a.postcode == b.postcode && isPostcodeOfStreet(a.postcode)
	isOneTown := eitherHolds(slices.Concat(a.towns...), slices.Concat(b.towns...))
	return differentUnless(isOneStreet || isOneTown, Confirmed)
}

func differentUnless(holds bool, agreement Agreement) Agreement {
	if holds {
		return agreement
	}
	return Different
}

// townKeys gives each town as one word, in order.
func townKeys(towns [][]string) []string {
	keys := make([]string, len(towns))
	for i, words := range towns {
		keys[i] = joinWords(words)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func eitherHolds(a, b []string) bool { return holdsAll(a, b) || holdsAll(b, a) }

func holdsAll(whole, some []string) bool {
	return !slices.ContainsFunc(some, func(word string) bool { return !slices.Contains(whole, word) })
}

// NameKey gives the name of a street or a town in the form in which it is compared.
func NameKey(name string) string { return joinWords(wordsOf(slices.Concat(split(name)...))) }

// HouseKey gives a house number in the form in which it is compared.
func HouseKey(house string) string { return houseKey(slices.Concat(split(house)...)) }
