package geocode

import (
	"slices"
	"strings"
	"unicode"

	"github.com/stowroute/stowroute/solver/format"
)

// namesByAddress gives the names of the customers at each address, as it is written.
func namesByAddress(places []format.Place) map[string][]string {
	names := map[string][]string{}
	for _, place := range places {
		if place.Customer != "" {
			names[place.Address] = append(names[place.Address], place.Customer)
		}
	}
	return names
}

// withoutNames takes its customers' names out of an address, so that no server is told them. A shop may be named after
// its town or its street, which must stay.
func withoutNames(address string, names []string) string {
	parts := strings.Split(address, ",")
	for _, text := range names {
		own := nameOf(text)
		for i := range parts {
			parts[i] = own.takenFrom(parts, i)
		}
	}
	return strings.Join(parts, ",")
}

// A name is the keys of the words of a customer's name, sorted, so that "Beck Anna" is "ANNA BECK".
type name []string

func nameOf(text string) name {
	var keys name
	for word := range strings.FieldsSeq(text) {
		keys = append(keys, nameKey(word))
	}
	slices.Sort(keys)
	return keys
}

func (n name) is(words []string) bool { return slices.Equal(n, nameOf(strings.Join(words, " "))) }

// takenFrom gives one part of an address without the name. A name of one word may well be that of a place, so it goes
// only if it is the whole first part.
func (n name) takenFrom(parts []string, at int) string {
	part := parts[at]
	words := strings.Fields(part)
	others := len(words) - len(n)
	switch {
	case others < 0, len(n) < 2 && (at > 0 || others > 0):
		return part
	case others == 0:
		if n.is(words) && leavesAPlace(parts, at) {
			return ""
		}
		return part
	}
	if after := strings.Join(words[len(n):], " "); n.is(words[:len(n)]) && isStreetWithHouse(after) {
		return after
	}
	if before := strings.Join(words[:others], " "); n.is(words[others:]) && isPostcodeWithTown(before) {
		return before
	}
	return part
}

// isStreetWithHouse is false for the "Road 8" that is left of "Victoria Park Road 8".
func isStreetWithHouse(text string) bool {
	key := format.ParseAddress(text).Key()
	// In a key, only the words for a kind of street and the like are in capitals.
	return key.House != "" && strings.ContainsFunc(key.Street, unicode.IsLower)
}

func isPostcodeWithTown(text string) bool {
	address := format.ParseAddress(text)
	return address.Postcode != "" && address.Town != ""
}

// leavesAPlace reports whether an address is whole without one of its parts: that is neither its street, nor all that
// says where the street is.
func leavesAPlace(parts []string, without int) bool {
	whole := format.ParseAddress(strings.Join(parts, ","))
	rest := format.ParseAddress(strings.Join(parts[:without], ",") + "," + strings.Join(parts[without+1:], ","))
	keepsStreet := whole.House == "" || rest.Line == whole.Line
	keepsLocality := rest.Postcode != "" || rest.Town != ""
	if without > 0 {
		return keepsStreet && keepsLocality
	}
	// The number in a name such as "Bar 21" may have passed for that of the house.
	return keepsStreet || rest.House != "" && keepsLocality
}
