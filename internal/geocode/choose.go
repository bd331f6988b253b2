package geocode

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
)

// A candidate is a result, held against the address that was asked for.
type candidate struct {
	finding
	isInTown bool
}

// choose takes the best of a server's results, and doubts it if another as good is somewhere else.
func choose(results []result, address format.Address) finding {
	var candidates []candidate
	for _, r := range results {
		if own := r.against(address.Key()); own.precision != "" {
			candidates = append(candidates, own)
		}
	}
	if len(candidates) == 0 {
		return finding{}
	}
	best := slices.MinFunc(candidates, compareCandidates)
	// A street may be long, and is given in stretches.
	mostKilometres := 10.0
	if best.precision == house {
		mostKilometres = 0.5
	}
	for _, rival := range candidates {
		apart := kilometres(best.geo, rival.geo)
		if best.doubt == "" && compareCandidates(best, rival) == 0 && apart > mostKilometres {
			best.doubt = fmt.Sprintf("also found %.1f km away", apart)
		}
	}
	return best.finding
}

// compareCandidates puts the better first.
func compareCandidates(a, b candidate) int {
	return cmp.Or(
		trueFirst(a.doubt == "", b.doubt == ""),
		slices.Index(precisions, a.precision)-slices.Index(precisions, b.precision),
		trueFirst(a.isInTown, b.isInTown),
	)
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// against holds a result against the key of an address. A server gives what is most like the question, which may be
// a bus stop, the house next door, or the same street and number in another town.
func (r *result) against(wanted format.Address) candidate {
	own := candidate{finding: finding{geo: r.geo, precision: r.precision()}, isInTown: r.names(wanted.Town)}
	road := r.Address["road"]
	if own.precision == house && !r.isHouse(wanted) {
		own.precision = street
	}
	isOnStreet := own.precision == house || own.precision == street
	if isOnStreet && wanted.Street == "" {
		own.precision = town
	}
	switch {
	case wanted.Postcode != "" && !r.couldHavePostcode(wanted.Postcode):
		own.doubt = "in postcode " + r.postcode()
	case isOnStreet && wanted.Street != "" && road != "" && !r.names(wanted.Street):
		own.doubt = "in another street: " + road
	}
	return own
}

// isHouse reports whether a result of the rank of a house is the one that is wanted.
func (r *result) isHouse(wanted format.Address) bool {
	numbers := r.Address["house_number"]
	switch {
	case wanted.House == "":
		// It is a building that is known by its name.
		return nameKey(r.Name) == wanted.Street && nameKey(r.Address["road"]) != wanted.Street
	case numbers == "":
		return r.Category == "building" || r.Type == "house" || r.Address["road"] == ""
	}
	isWanted := func(number string) bool { return format.Address{House: number}.Key().House == wanted.House }
	return isWanted(numbers) || slices.ContainsFunc(cutAt(numbers, ";,-"), isWanted)
}

// names reports whether any part of a result has a name with some key. A name may be in two languages.
func (r *result) names(key string) bool {
	hasKey := func(name string) bool { return nameKey(name) == key }
	for _, name := range append(slices.Collect(maps.Values(r.Address)), r.Name) {
		languages := cutAt(strings.ReplaceAll(name, " - ", "/"), "/;")
		if hasKey(name) || slices.ContainsFunc(languages, hasKey) {
			return key != ""
		}
	}
	return false
}

func (r *result) postcode() string {
	if r.precision() == postcode {
		return cmp.Or(r.Address["postcode"], r.Name)
	}
	return r.Address["postcode"]
}

// couldHavePostcode is true also for a result that has none.
func (r *result) couldHavePostcode(key string) bool {
	isWanted := func(own string) bool { return postcodeArea(postcodeKey(own)) == postcodeArea(key) }
	return r.postcode() == "" || slices.ContainsFunc(cutAt(r.postcode(), ";,"), isWanted)
}

func cutAt(text, separators string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })
}

func nameKey(name string) string { return format.Address{Town: name}.Key().Town }

func postcodeKey(code string) string { return format.Address{Postcode: code}.Key().Postcode }
