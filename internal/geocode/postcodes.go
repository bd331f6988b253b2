package geocode

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// A postcodeTable finds postcodes and towns in a file from GeoNames. That may have millions of rows, so it keeps only
// those that will be asked for.
type postcodeTable struct {
	path string
	// These have the rows by the keys of what is wanted.
	byPostcode, byTown map[string][]postcodeRow
}

// A postcodeRow is one town within one postcode.
type postcodeRow struct {
	// country is in lower case.
	country, postcode, town string
	geo                     model.Geo
}

// townKilometres is how far the parts of one town may lie from its middle.
const townKilometres = 25

func newPostcodeTable(path string) (*postcodeTable, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, fmt.Errorf("the table of postcodes cannot be read: %w", err)
	}
	return &postcodeTable{path: path}, nil
}

func (t *postcodeTable) prepare(ctx context.Context, addresses []format.Address) error {
	t.byPostcode = map[string][]postcodeRow{}
	t.byTown = map[string][]postcodeRow{}
	for _, address := range addresses {
		key := address.Key()
		t.byPostcode[key.Postcode] = nil
		t.byPostcode[postcodeArea(key.Postcode)] = nil
		t.byTown[key.Town] = nil
	}
	delete(t.byPostcode, "")
	delete(t.byTown, "")
	townKeys := map[string]string{}
	err := readGeoNames(ctx, t.path, func(row postcodeRow) {
		if _, isKnown := townKeys[row.town]; !isKnown {
			townKeys[strings.Clone(row.town)] = nameKey(row.town)
		}
		addIfWanted(t.byPostcode, postcodeKey(row.postcode), row)
		addIfWanted(t.byTown, townKeys[row.town], row)
	})
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	}
	return fmt.Errorf("%s: %w", t.path, &format.Error{Message: err.Error()})
}

func addIfWanted(rows map[string][]postcodeRow, key string, row postcodeRow) {
	if earlier, isWanted := rows[key]; isWanted {
		rows[key] = append(earlier, row)
	}
}

func (t *postcodeTable) locate(_ context.Context, address format.Address) (finding, error) {
	key := address.Key()
	isInCountry := func(row postcodeRow) bool { return key.Country == "" || row.country == key.Country }
	inTown := keep(t.byTown[key.Town], isInCountry)
	inPostcode := keep(t.byPostcode[key.Postcode], isInCountry)
	if len(inPostcode) == 0 {
		inPostcode = keep(t.byPostcode[postcodeArea(key.Postcode)], isInCountry)
	}
	if len(inPostcode) == 0 {
		return middleOf(inTown, town), nil
	}
	isTown := func(row postcodeRow) bool { return nameKey(row.town) == key.Town }
	// The table may have "Mauren FL" or "Gamprin-Bendern".
	hasTown := func(row postcodeRow) bool { return key.Town != "" && strings.Contains(nameKey(row.town), key.Town) }
	for _, isMeant := range []func(postcodeRow) bool{isTown, hasTown} {
		if meant := keep(inPostcode, isMeant); len(meant) > 0 {
			return middleOf(meant, postcode), nil
		}
	}
	// A suburb has its own name in the table, and that of its city in an address.
	found := middleOf(inPostcode, postcode)
	nearest := math.Inf(1)
	for _, row := range inTown {
		nearest = min(nearest, kilometres(found.geo, row.geo))
	}
	if len(inTown) > 0 && nearest > townKilometres {
		found.doubt = fmt.Sprintf("the postcode is %.0f km from the town", nearest)
	}
	return found, nil
}

func keep(rows []postcodeRow, holds func(postcodeRow) bool) []postcodeRow {
	return slices.DeleteFunc(slices.Clone(rows), func(row postcodeRow) bool { return !holds(row) })
}

// middleOf finds an address at the middle of some rows, unless they lie too far apart to be one place.
func middleOf(rows []postcodeRow, own precision) finding {
	if len(rows) == 0 {
		return finding{}
	}
	places := make([]model.Geo, len(rows))
	for i, row := range rows {
		places[i] = row.geo
	}
	found := finding{geo: middle(places), precision: own}
	for _, row := range rows {
		// A postcode of one country is one place, however large.
		isApart := row.country != rows[0].country || own == town && kilometres(found.geo, row.geo) > townKilometres
		if isApart {
			doubt := fmt.Sprintf("also found %.0f km away", kilometres(rows[0].geo, farthest(places, rows[0].geo)))
			return finding{geo: rows[0].geo, precision: own, doubt: doubt}
		}
	}
	return found
}
