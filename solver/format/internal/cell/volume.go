package cell

import (
	"regexp"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// VolumeUnits are the units of volume.
var VolumeUnits = Units{Kind: "volume", bySpelling: word.Index(map[Unit]string{
	{Name: "m3", Size: 1}:               "m3 cbm mc kubik kubikmeter kuub kbm cubicmetres cubicmeters",
	{Name: "l", Size: 0.001}:            "l litres liters litre liter ltr litros litri dm3",
	{Name: "cm3", Size: 1e-6}:           "cm3 ccm",
	{Name: "ft3", Size: 0.028316846592}: "cuft ft3 cft cubicfeet cubicft",
})}

// VolumeUnitIn gives the last unit that the heading of a column of volumes names, if any.
func VolumeUnitIn(title string) Unit {
	words := word.Tokens(superscriptThree.ReplaceAllString(title, "3"))
	for i := len(words) - 1; i >= 0; i-- {
		// A unit may have been cut in two, as "cu ft" is.
		if i > 0 && VolumeUnits.Has(words[i-1]+words[i]) {
			return VolumeUnits.Find(words[i-1] + words[i])
		}
		if VolumeUnits.Has(words[i]) {
			return VolumeUnits.Find(words[i])
		}
	}
	return Unit{}
}

var superscriptThree = regexp.MustCompile(`³|\^3`)
