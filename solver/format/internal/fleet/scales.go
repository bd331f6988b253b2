package fleet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// scales are the units in which a table's numbers are wanted, and those that it has named so far.
type scales struct {
	cell.Converters
	inKilometres bool
	// isMarkGiven tells that the options name the decimal mark.
	isMarkGiven bool
	// volumeTarget is the zero Unit if volumes are read as they are.
	volumeTarget cell.Unit
	onUnit       cell.UnitListener
	// currency and volumeUnit are the first that the table names. It must keep to them.
	currency, volumeUnit string
	// hasConvertedDistances is set once a distance or its cost has been brought to kilometres.
	hasConvertedDistances bool
}

func newScales(options Options, isMarkGiven bool) (*scales, error) {
	units, err := cell.NewConverters(options.SizeUnit, options.WeightUnit)
	if err != nil {
		return nil, err
	}
	units.ReportTo(options.OnUnit)
	if options.VolumeUnit != "" && !cell.VolumeUnits.Has(options.VolumeUnit) {
		return nil, fault.At(0, "%s is not one of m3, l, cm3 and ft3", fault.Quote(options.VolumeUnit))
	}
	return &scales{
		Converters:   units,
		inKilometres: options.InKilometres,
		isMarkGiven:  isMarkGiven,
		volumeTarget: cell.VolumeUnits.Find(options.VolumeUnit),
		onUnit:       options.OnUnit,
	}, nil
}

var (
	currencies = word.Index(map[string]string{
		"EUR": "€ eur euro euros",
		"GBP": "£ gbp p pence ppm",
		"$":   "$ usd cad aud",
		"CHF": "chf",
		"PLN": "pln zl",
		"CZK": "czk",
		"kr":  "kr sek dkk nok",
	})
	// volumeWords are what messages call the units of volume.
	volumeWords = map[string]string{"m3": "m³", "l": "litres", "cm3": "cm³", "ft3": "ft³"}
	cents       = word.SetOf(centWords)

	// kilometresIn has the length of each unit of distance. A Nordic mil is ten kilometres.
	kilometresIn = word.Index(map[float64]string{
		1:        kilometreWords,
		1.609344: mileWords,
		10:       "mil",
		0.001:    "m meters metres",
	})
)

// keepTo refuses a unit other than the first that a table has named.
func keepTo(first *string, unit string) error {
	*first = cmp.Or(*first, unit)
	if unit != "" && unit != *first {
		return fmt.Errorf("is in %s, but another cell is in %s; write all in one of them", unit, *first)
	}
	return nil
}

// withoutWords takes the words off a number, if they say only some terms, and gives them.
func (e entry) withoutWords(allowed term) (bare entry, around phrase) {
	number, text := cutAmount(e.Value)
	around = split(litresOrAsIs(text))
	if !around.saysOnly(allowed) {
		return e, nil
	}
	e.Value = number
	return e, around
}

// unitIn gives the last unit of some kind in the first phrase that has one.
func unitIn[Unit string | float64](units map[string]Unit, phrases ...phrase) (unit Unit) {
	for _, p := range phrases {
		for _, t := range slices.Backward(p) {
			if found, ok := units[t.text]; ok {
				return found
			}
		}
	}
	return unit
}

func (e entry) volume() (float64, error) {
	bare, around := e.withoutWords(inVolume)
	value, err := bare.limit()
	if err != nil {
		return 0, err
	}
	unit := cell.VolumeUnits.Find(cmp.Or(
		cell.VolumeUnits.In(around.spelled()),
		cell.VolumeUnits.In(e.words.spelled()),
		cell.VolumeUnitIn(e.column.Title).Name,
	))
	e.scales.onUnit.Tell(cell.VolumeUnits, unit)
	if target := e.scales.volumeTarget; target.Name != "" {
		if unit.Name == "" {
			return 0, errors.New("has no unit to be converted from; give one in every row, or in the heading")
		}
		value = cell.Thousandths(value * unit.Size / target.Size)
	}
	return value, keepTo(&e.scales.volumeUnit, volumeWords[unit.Name])
}

// price reads an amount of money, which may say what it is paid for, as in "£140 per day".
func (e entry) price(paidFor term) (float64, error) {
	bare, around := e.withoutWords(currency | paidFor)
	value, err := bare.amount()
	if err != nil {
		return 0, err
	}
	if around.has(cents) || !around.says(currency) && e.words.has(cents) && !e.isPer() {
		value /= 100
	}
	own := cmp.Or(signIn(e.Shown), unitIn(currencies, around), signIn(e.column.Title))
	if own == "" && !e.isPer() {
		own = unitIn(currencies, e.words)
	}
	return value, keepTo(&e.scales.currency, own)
}

// isPer reports whether the p of a heading stands for "per", as in "Kosten p/km", and not for pence.
func (e entry) isPer() bool {
	return e.words.has(letterP) && (!e.words.has(englishPrices) || len(e.words.only(currency)) > 1)
}

var (
	letterP       = word.SetOf("p")
	englishPrices = word.SetOf("cost rate mile")
)

func signIn(text string) string {
	for _, sign := range []string{"€", "£", "$"} {
		if strings.Contains(text, sign) {
			return currencies[sign]
		}
	}
	return ""
}

func (e entry) hourPrice() (float64, error) {
	if e.words.surelySays(inMinutes) {
		return 0, errors.New("is not a cost for each hour; write it as one")
	}
	return e.price(inHours)
}

func (e entry) distancePrice() (float64, error) {
	value, err := e.price(distance)
	_, around := e.withoutWords(currency | distance)
	if factor := e.kilometresInUnit(around); factor != 1 {
		value = math.Round(value/factor*1e6) / 1e6
	}
	return value, err
}

func (e entry) distance() (float64, error) {
	bare, around := e.withoutWords(distance)
	value, err := bare.limit()
	if factor := e.kilometresInUnit(around); factor != 1 {
		value = cell.Thousandths(value * factor)
	}
	return value, err
}

// kilometresInUnit is 1 unless the plan is in kilometres, and the cell or its heading is not.
func (e entry) kilometresInUnit(around phrase) float64 {
	factor := unitIn(kilometresIn, around, e.words)
	if !e.scales.inKilometres || factor == 0 || factor == 1 {
		return 1
	}
	e.scales.hasConvertedDistances = true
	return factor
}
