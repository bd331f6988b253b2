package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/geocode"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// geocoderFlags have the addresses that the address book lacks looked up.
type geocoderFlags struct {
	geocoder string
	rate     float64
}

func (f *geocoderFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.geocoder, "geocoder", "",
		"the `source` to fill the file of --places from: nominatim=URL, or postcodes=FILE for a table of GeoNames")
	flags.Float64Var(&f.rate, "geocoder-rate", geocode.DefaultRate, "the most `requests` a second to a server")
}

// A bookFiller adds places to the file of an address book.
type bookFiller struct {
	cmd      *cobra.Command
	geocoder *geocode.Geocoder
	path     string
}

// filler gives nil if no geocoder is given. It takes the path of --places.
func (f *geocoderFlags) filler(cmd *cobra.Command, path string) (*bookFiller, error) {
	switch {
	case f.geocoder == "" && cmd.Flags().Changed("geocoder-rate"):
		return nil, local.Faultf("--geocoder-rate needs --geocoder")
	case f.geocoder == "":
		return nil, nil
	case path == "" || path == "-":
		return nil, local.Faultf("--geocoder needs a file to keep what it finds in, as in --places places.csv")
	}
	geocoder, err := geocode.Parse(f.geocoder, f.rate)
	if err != nil {
		return nil, local.Fault{Err: err}
	}
	return &bookFiller{cmd: cmd, geocoder: geocoder, path: path}, checkFolder(path)
}

// attach has a workspace fill the book when orders are refused for what it lacks. It must be called before the book is
// read, since a book that does not exist yet counts as empty. The depot is that of --depot, and may be nil.
func (f *geocoderFlags) attach(cmd *cobra.Command, w *local.Workspace, path string, depot []float64) error {
	filler, err := f.filler(cmd, path)
	if filler == nil || err != nil {
		return err
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		empty, err := format.NewAddressBook(strings.EqualFold(filepath.Ext(path), ".xlsx"))
		if err != nil {
			return err
		}
		w.Replace(path, empty.Bytes())
	}
	w.FillPlaces = func(stops []format.Place) error {
		result, err := filler.fill(stops, bookOf(w, path), append(depotsOf(w), geoOf(depot)...))
		if err == nil {
			w.Replace(path, result.Book.Bytes())
		}
		return err
	}
	return nil
}

// fill looks up some stops, and tells what came of it. The source says how the book is read.
func (b *bookFiller) fill(stops []format.Place, book v1alpha1.Source, depots []model.Geo) (geocode.Result, error) {
	options := geocode.Options{Book: convert.ReadingOptions(book), Depots: depots, Progress: b.progress()}
	result, err := b.geocoder.Fill(b.cmd.Context(), b.path, stops, options)
	for _, text := range result.Notes() {
		noteTo(b.cmd)(text)
	}
	if _, isInFile := errors.AsType[*format.Error](err); isInFile {
		err = local.Fault{Err: err}
	}
	return result, err
}

// progress writes a line at the start, and for each tenth of a long run.
func (b *bookFiller) progress() func(done, total int) {
	const manyAddresses = 50
	tenthsTold := -1
	return func(done, total int) {
		switch tenths := 10 * done / total; {
		case tenthsTold < 0:
			b.cmd.PrintErrf("%s: addresses to look up: %d\n", b.path, total)
			tenthsTold = 0
		case tenths > tenthsTold && total >= manyAddresses:
			b.cmd.PrintErrf("%s: %d%% looked up\n", b.path, 10*tenths)
			tenthsTold = tenths
		}
	}
}

// bookOf finds how the plans or the days of a workspace read the book at a path.
func bookOf(w *local.Workspace, path string) v1alpha1.Source {
	for _, plan := range w.Plans {
		if book := plan.Spec.Instance.Places; book != nil && book.ConfigMap == path {
			return *book
		}
	}
	for _, day := range w.Dispatches {
		if orders := day.Spec.Orders; orders != nil && orders.Places != nil && orders.Places.ConfigMap == path {
			return *orders.Places
		}
	}
	return v1alpha1.Source{}
}

func depotsOf(w *local.Workspace) []model.Geo {
	var depots []model.Geo
	add := func(place v1alpha1.Location) {
		if place.Lat != nil && place.Lon != nil {
			depots = append(depots, model.Geo{Lat: *place.Lat, Lon: *place.Lon})
		}
	}
	for _, plan := range w.Plans {
		add(plan.Spec.Instance.Depot.Location)
		for _, depot := range plan.Spec.Instance.Depots {
			add(depot.Location)
		}
	}
	return depots
}

// geoOf gives the place of --depot, or none if that is not two numbers.
func geoOf(depot []float64) []model.Geo {
	if len(depot) != 2 {
		return nil
	}
	return []model.Geo{{Lat: depot[0], Lon: depot[1]}}
}
