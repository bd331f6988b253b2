package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
)

// forManifest words the fault of a file for someone who refers to it in a manifest, and so has fields and no flags.
func forManifest(err error) string {
	refusal, ok := errors.AsType[*format.Error](err)
	if !ok {
		return err.Error()
	}
	worded := refusal.Worded(asField)
	if slices.ContainsFunc(refusal.Remedies(), isOfSource) {
		worded += " (beside configMap" + sideTableOf(refusal.Remedies()) + ")"
	}
	// The refusal may be wrapped in further words.
	return strings.Replace(err.Error(), refusal.Error(), worded, 1)
}

// sideTableOf names the field whose settings the remedies are, if not that of the orders. A table on a sheet of the
// orders' workbook needs that field too.
func sideTableOf(remedies []format.Remedy) string {
	switch table := remedies[0].Table; table {
	case "":
		return ""
	case "fleet":
		return ", in vehiclesFrom"
	default:
		return ", in " + table
	}
}

func isOfSource(remedy format.Remedy) bool {
	return !slices.Contains([]string{"units", "places", "geocoder"}, remedy.Option)
}

// asField words a remedy as the YAML that would apply it.
func asField(remedy format.Remedy) string {
	switch remedy.Option {
	case "columns":
		return fmt.Sprintf("columns: {%q: %q}", remedy.Name, cmp.Or(remedy.Value, "HEADING"))
	case "ignore":
		return fmt.Sprintf("ignore: [%q]", remedy.Value)
	case "skip":
		return fmt.Sprintf("skip: [%q]", remedy.Name+"="+remedy.Value)
	case "units":
		return "name the units of the vehicles, as in instance.units: {size: m, weight: kg}"
	case "decimalMark":
		return "set decimalMark"
	case "encoding":
		return "name its encoding, as in encoding: windows-1250"
	case "places":
		return "give an address book in instance.places"
	case "geocoder":
		return "fill the book with stowroute geocode"
	default:
		return fmt.Sprintf("%s: %q", remedy.Option, remedy.Value)
	}
}
