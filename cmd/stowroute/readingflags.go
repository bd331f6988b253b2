package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
)

// readingFlags say which sheet, columns and rows of one table are read.
type readingFlags struct {
	// prefix begins the name of each flag.
	prefix                string
	sheet                 string
	columns, ignore, skip []string
}

func (f *readingFlags) addForOrders(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.sheet, "sheet", "", "the `sheet` of a workbook of orders")
	flags.StringArrayVar(&f.columns, "column", nil,
		"what a column of the orders means, as `name=heading`: count=\"Qty Ordered\"; may be repeated")
	flags.StringArrayVar(&f.ignore, "ignore", nil, "a `heading` of the orders to pass over; may be repeated")
	flags.StringArrayVar(&f.skip, "skip", nil,
		"rows of the orders to pass over, as `heading=text`: Status=Cancelled; may be repeated")
}

// addForSideTable adds the same flags for a table beside the orders, each after the table's name.
func (f *readingFlags) addForSideTable(cmd *cobra.Command, table string) {
	f.prefix = table + "-"
	ofTable := " of the " + table
	flags := cmd.Flags()
	flags.StringVar(&f.sheet, f.prefix+"sheet", "", "the `sheet`"+ofTable)
	flags.StringArrayVar(&f.columns, f.prefix+"column", nil, "what a column"+ofTable+" means, as `name=heading`")
	flags.StringArrayVar(&f.ignore, f.prefix+"ignore", nil, "a `heading`"+ofTable+" to pass over")
	flags.StringArrayVar(&f.skip, f.prefix+"skip", nil, "rows"+ofTable+" to pass over, as `heading=text`")
}

func (f *readingFlags) saysHowToRead() bool {
	return f.sheet != "" || f.columns != nil || f.ignore != nil || f.skip != nil
}

func (f *readingFlags) applyReading(source *v1alpha1.Source) error {
	override(&source.Sheet, f.sheet)
	var named []string
	for _, text := range f.columns {
		name, heading, _ := strings.Cut(text, "=")
		if name == "" || heading == "" {
			return local.Faultf(`--%scolumn must be as in count="Qty Ordered", but is %q`, f.prefix, text)
		}
		if slices.Contains(named, name) {
			return local.Faultf("--%scolumn names %s twice", f.prefix, name)
		}
		named = append(named, name)
		if source.Columns == nil {
			source.Columns = &map[string]v1alpha1.Heading{}
		}
		(*source.Columns)[name] = v1alpha1.Heading(heading)
	}
	for _, heading := range f.ignore {
		source.Ignore = appended(source.Ignore, v1alpha1.Heading(heading))
	}
	for _, setting := range f.skip {
		source.Skip = appended(source.Skip, setting)
	}
	return nil
}

// appended adds to a list that may be nil.
func appended[T any](list *[]T, entry T) *[]T {
	if list == nil {
		return &[]T{entry}
	}
	return new(append(*list, entry))
}
