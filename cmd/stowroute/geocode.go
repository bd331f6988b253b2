package main

import (
	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/solver/format"
)

type geocodeFlags struct {
	tableFlags
	joinFlags
	depot []float64
}

func geocodeCommand() *cobra.Command {
	var f geocodeFlags
	cmd := &cobra.Command{
		Use:   "geocode ORDERS... --places FILE --geocoder SOURCE",
		Short: "Look up the addresses of some orders, and keep them in an address book",
		Long: `Look up each address of the orders that the address book lacks, and write the
answers to the book, which is created if need be. An address is asked for only
once, and a place that is in the book is never changed.

There is no default server. Stops that are left with no place are listed, and
solve refuses them until the book has one. Ctrl-C keeps the answers so far.`,
		Example: `  stowroute geocode orders.csv --places places.csv --geocoder nominatim=http://localhost:8080
  stowroute geocode orders.csv --places places.csv --geocoder postcodes=GB.zip`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.addPlaces(cmd)
	flags.Float64SliceVar(&f.depot, "depot", nil, "the depot's `place` as lat,lon, to tell what is far from the rest")
	flags.StringVar(&f.day, "day", "", "the only delivery `date` to take, of a table with several")
	f.addReading(cmd)
	// The flags exist.
	_ = cmd.MarkFlagRequired("places")
	_ = cmd.MarkFlagRequired("geocoder")
	return cmd
}

func (f *geocodeFlags) run(cmd *cobra.Command, paths []string) error {
	if f.depot != nil && len(f.depot) != 2 {
		return local.Faultf("--depot needs a latitude and a longitude, as in 52.52,13.40")
	}
	filler, err := f.filler(cmd, f.places.path)
	if err != nil {
		return err
	}
	if filler == nil {
		return local.Faultf("--geocoder must be nominatim=URL or postcodes=FILE")
	}
	var book v1alpha1.Source
	f.applyText([]*v1alpha1.Source{&book})
	if err := f.places.applyReading(&book); err != nil {
		return err
	}
	stops, err := f.readStops(cmd, paths)
	if err != nil {
		return err
	}
	result, err := filler.fill(stops, book, geoOf(f.depot))
	for _, credit := range notes.OnCredits(result.Book) {
		noteTo(cmd)(credit)
	}
	if err != nil {
		return err
	}
	for _, line := range result.DescribeUnplaced() {
		cmd.PrintErrln("no place:", line)
	}
	return say(cmd, "%s has a place for %d of the %d stops that need one",
		filler.path, len(stops)-len(result.Unplaced), len(stops))
}

func (f *geocodeFlags) readStops(cmd *cobra.Command, paths []string) ([]format.Place, error) {
	w, err := local.Open(nil, cmd.InOrStdin())
	if err != nil {
		return nil, err
	}
	var stops []format.Place
	for _, path := range paths {
		orders, err := w.Source(path)
		if err != nil {
			return nil, err
		}
		if err := f.applySource(&orders); err != nil {
			return nil, err
		}
		own, err := w.Stops(orders, noteTo(cmd))
		if err != nil {
			return nil, err
		}
		stops = append(stops, own...)
	}
	return stops, nil
}
