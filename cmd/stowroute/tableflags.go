package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/spec"
)

// tableFlags say how a table of orders is to be read.
type tableFlags struct {
	readingFlags
	units                 []string
	day                   string
	encoding, decimalMark string
}

func (f *tableFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.units, "units", nil, "the `units` of the vehicles, as in m,kg; "+
		"a table's columns in mm, cm, m, in, ft, g, kg, t or lb are converted to them")
	flags.StringVar(&f.day, "day", "", "the delivery `date` to plan, of a table with several, as in 2027-01-11")
	f.addReading(cmd)
}

// addReading adds the flags that a history has too.
func (f *tableFlags) addReading(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.addForOrders(cmd)
	flags.StringVar(&f.encoding, "encoding", "", "text encoding of the files, such as windows-1250")
	choiceVar(cmd, &f.decimalMark, "decimal-mark", "", "how to read numbers like 1.200 in a table", "Point", "Comma")
}

func (f *tableFlags) applyText(sources []*v1alpha1.Source) {
	for _, source := range sources {
		override(&source.Encoding, f.encoding)
		override(&source.DecimalMark, f.decimalMark)
	}
}

// applySource says how the file of orders is to be read. It takes nil if there is none.
func (f *tableFlags) applySource(from *v1alpha1.Source) error {
	if from == nil {
		if f.saysHowToRead() || f.day != "" {
			const flags = "--sheet, --day, --column, --ignore and --skip"
			return local.Faultf(flags + " are for a file of orders, and there is none")
		}
		return nil
	}
	f.applyText([]*v1alpha1.Source{from})
	override(&from.Day, f.day)
	return f.applyReading(from)
}

func (f *tableFlags) applyUnits(units *v1alpha1.Units) error {
	var given v1alpha1.Units
	for _, text := range f.units {
		switch unit := strings.ToLower(strings.TrimSpace(text)); {
		case given.Size == "" && slices.Contains(spec.SizeUnits, unit):
			given.Size = unit
		case given.Weight == "" && slices.Contains(spec.WeightUnits, unit):
			given.Weight = unit
		default:
			return local.Faultf("--units takes one of %s and one of %s, as in m,kg, but has %q",
				strings.Join(spec.SizeUnits, ", "), strings.Join(spec.WeightUnits, ", "), text)
		}
	}
	override(&units.Size, given.Size)
	override(&units.Weight, given.Weight)
	return nil
}
