package geocode

import (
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
	for _, name := range names {
		if strings.ContainsFunc(name, unicode.IsDigit) {
			continue
		}
		hasWords := strings.Contains(name, " ")
		for i, part := range parts {
			part = strings.TrimSpace(part)
			if len(part) < len(name) || !strings.EqualFold(part[:len(name)], name) {
				continue
			}
			rest := part[len(name):]
			isLine := rest == "" && (i == 0 || hasWords)
			isBeforeStreet := hasWords && strings.HasPrefix(rest, " ") && format.ParseAddress(rest).House != ""
			if isLine && leavesAPlace(parts, i) || isBeforeStreet {
				parts[i] = rest
			}
		}
	}
	return strings.Join(parts, ",")
}

// leavesAPlace reports whether an address is whole without one of its parts: that is neither its street, nor all that
// says where the street is.
func leavesAPlace(parts []string, without int) bool {
	whole := format.ParseAddress(strings.Join(parts, ","))
	rest := format.ParseAddress(strings.Join(parts[:without], ",") + "," + strings.Join(parts[without+1:], ","))
	keepsStreet := whole.House == "" || rest.Line == whole.Line
	return keepsStreet && (without == 0 || rest.Postcode != "" || rest.Town != "")
}
