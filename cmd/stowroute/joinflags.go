package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
)

// joinFlags name the tables that orders are joined with.
type joinFlags struct {
	products, places sideTableFlags
	geocoderFlags
}

func (f *joinFlags) add(cmd *cobra.Command) {
	f.products.add(cmd, "products", "CSV or XLSX `file` with sizes and weights by item code")
	f.addPlaces(cmd)
}

func (f *joinFlags) addPlaces(cmd *cobra.Command) {
	const usage = "the address book: a CSV or XLSX `file` with places, windows and service times"
	f.places.add(cmd, "places", usage)
	f.geocoderFlags.add(cmd)
}

// applyTables has a spec refer to the tables that the flags name. The source of its orders may be nil.
func (f *joinFlags) applyTables(w *local.Workspace, orders *v1alpha1.Source, products, places **v1alpha1.Source) error {
	var productsErr, placesErr error
	*products, productsErr = f.products.source(w, *products, orders)
	*places, placesErr = f.places.source(w, *places, orders)
	return cmp.Or(productsErr, placesErr)
}

// sideTableFlags name the file of one table beside the orders, and say how it is read.
type sideTableFlags struct {
	readingFlags
	name, path string
}

func (f *sideTableFlags) add(cmd *cobra.Command, name, usage string) {
	f.name = name
	cmd.Flags().StringVar(&f.path, name, "", usage)
	f.addForSideTable(cmd, name)
}

func (f *sideTableFlags) isGiven() bool { return f.path != "" || f.saysHowToRead() }

// source gives the table's source in place of the one that a spec has, which may be nil. Flags that say how to read a
// table with no file are for a sheet of the orders' workbook.
func (f *sideTableFlags) source(w *local.Workspace, inSpec, orders *v1alpha1.Source) (*v1alpha1.Source, error) {
	source := inSpec
	switch {
	case !f.isGiven():
		return inSpec, nil
	case f.path != "":
		file, err := w.Source(f.path)
		if err != nil {
			return nil, err
		}
		source = &file
	case inSpec != nil:
	case orders != nil:
		source = &v1alpha1.Source{ConfigMap: orders.ConfigMap, Key: orders.Key, ContinuedIn: orders.ContinuedIn}
	default:
		return nil, local.Faultf("the flags that begin with --%s- need a table; give one with --%[1]s", f.name)
	}
	return source, f.applyReading(source)
}
