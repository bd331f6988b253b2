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
	units                 []string
	sheet, day            string
	columns, ignore, skip []string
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
	flags.StringVar(&f.sheet, "sheet", "", "the `sheet` of a workbook of orders")
	flags.StringArrayVar(&f.columns, "column", nil,
		"what a column of the orders means, as `name=heading`: count=\"Qty Ordered\"; may be repeated")
	flags.StringArrayVar(&f.ignore, "ignore", nil, "a `heading` of the orders to pass over; may be repeated")
	flags.StringArrayVar(&f.skip, "skip", nil,
		"rows of the orders to pass over, as `heading=text`: Status=Cancelled; may be repeated")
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
		if f.sheet != "" || f.day != "" || f.columns != nil || f.ignore != nil || f.skip != nil {
			return local.Faultf("--sheet, --day, --column, --ignore and --skip are for a file of orders, and there is none")
		}
		return nil
	}
	f.applyText([]*v1alpha1.Source{from})
	override(&from.Sheet, f.sheet)
	override(&from.Day, f.day)
	var named []string
	for _, text := range f.columns {
		name, heading, _ := strings.Cut(text, "=")
		if name == "" || heading == "" {
			return local.Faultf(`--column must be as in count="Qty Ordered", but is %q`, text)
		}
		if slices.Contains(named, name) {
			return local.Faultf("--column names %s twice", name)
		}
		named = append(named, name)
		if from.Columns == nil {
			from.Columns = &map[string]v1alpha1.Heading{}
		}
		(*from.Columns)[name] = v1alpha1.Heading(heading)
	}
	for _, heading := range f.ignore {
		if from.Ignore == nil {
			from.Ignore = &[]v1alpha1.Heading{}
		}
		*from.Ignore = append(*from.Ignore, v1alpha1.Heading(heading))
	}
	for _, setting := range f.skip {
		if from.Skip == nil {
			from.Skip = &[]string{}
		}
		*from.Skip = append(*from.Skip, setting)
	}
	return nil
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
