package geocode

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Options are those of one fill. Each may be left out.
type Options struct {
	// Book says how to read the book. Its notes are left to whoever reads the book for the orders.
	Book format.Options
	// Depots help to tell what is far from the rest.
	Depots []model.Geo
	// Progress is told how many addresses have been asked for, and of how many. It is not called if none is lacking.
	Progress func(done, total int)
}

// Fill looks up the addresses that a book lacks for some stops, and writes the answers to its file, which it creates if
// need be. A stop needs only its number, name and address. Leave out those that have places of their own.
//
// The file is written as the answers come, and so has them after an error too. If the context ends, the error is its
// cause. A fault in the book or in a table of postcodes wraps a [*format.Error]. A stop that is left without a place is
// no error.
func (g *Geocoder) Fill(ctx context.Context, path string, stops []format.Place, options Options) (Result, error) {
	f := filling{Geocoder: g, options: options, file: bookFile{path: path, options: options.Book}}
	f.file.options.Note = nil
	if err := f.file.refresh(); err != nil {
		return Result{}, err
	}
	gaps, err := f.file.book.Gaps(stops)
	if err != nil {
		return Result{}, fmt.Errorf("%s: %w", path, err)
	}
	askErr := f.askAll(ctx, gaps, namesByAddress(slices.Concat(stops, f.file.book.Places())))
	saveErr := f.save()
	if saveErr == nil {
		saveErr = f.checkDistances(askErr == nil)
	}
	return f.result(stops, len(gaps)), cmp.Or(saveErr, askErr)
}

// A filling is one run over a book.
type filling struct {
	*Geocoder
	options Options
	file    bookFile

	asked   int
	unsaved []format.Place
	// nextSave is the earliest time for that.
	nextSave time.Time
}

func (f *filling) askAll(ctx context.Context, gaps []format.Place, names map[string][]string) error {
	if len(gaps) == 0 {
		return nil
	}
	addresses := make([]format.Address, len(gaps))
	for i, gap := range gaps {
		addresses[i] = format.ParseAddress(withoutNames(gap.Address, names[gap.Address]))
	}
	if err := f.source.prepare(ctx, addresses); err != nil {
		return err
	}
	// Nothing is asked that could not be kept.
	if err := f.file.record(nil); err != nil {
		return err
	}
	f.showProgress(len(gaps))
	for i, gap := range gaps {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		found, err := f.source.locate(ctx, addresses[i])
		if err != nil {
			return err
		}
		f.asked++
		f.unsaved = append(f.unsaved, f.answer(gap, found))
		if f.isCostly && !time.Now().Before(f.nextSave) {
			if err := f.save(); err != nil {
				return err
			}
		}
		f.showProgress(len(gaps))
	}
	return nil
}

func (f *filling) showProgress(total int) {
	if f.options.Progress != nil {
		f.options.Progress(f.asked, total)
	}
}

// answer makes the row for a finding. A doubtful place is shown only within the answer, so that nothing plans by it.
func (f *filling) answer(gap format.Place, found finding) format.Place {
	switch {
	case found.precision == "":
		gap.Answer = "not found"
	case found.doubt != "":
		gap.Answer = doubtful(found)
	default:
		gap.Geo = &found.geo
		gap.Precision = string(found.precision)
		gap.Answer = f.credit + unchecked(found.geo)
	}
	return gap
}

func doubtful(found finding) string {
	return fmt.Sprintf("doubtful: %s (%s at %s)", found.doubt, found.precision, spellPlace(found.geo))
}

// unchecked ends the answer of a row that has yet to be compared with the rest. It has the place, so that the next run
// can finish the work of one that was killed, and still leave alone a row that a person has corrected since.
func unchecked(geo model.Geo) string { return " - distance unchecked for " + spellPlace(geo) }

func spellPlace(geo model.Geo) string { return fmt.Sprintf("lat %.6f lon %.6f", geo.Lat, geo.Lon) }

// save writes the new answers into the file as it now is. A book so large that this is slow is saved less often.
func (f *filling) save() error {
	const (
		quick = 250 * time.Millisecond
		// At most one part in so many of the time is then spent on it.
		parts = 5
	)
	start := time.Now()
	if err := f.file.refresh(); err != nil || len(f.unsaved) == 0 {
		return err
	}
	if err := f.file.record(f.unsaved); err != nil {
		return err
	}
	f.unsaved = nil
	if took := time.Since(start); took > quick {
		f.nextSave = start.Add(parts * took)
	}
	return nil
}

// checkDistances takes their places from the new rows that are far from the rest. While addresses are still to come,
// it decides only on those that are very far.
func (f *filling) checkDistances(isComplete bool) error {
	rows := f.file.book.Places()
	rest := regionOf(rows, f.options.Depots)
	var revised []format.Place
	for _, row := range rows {
		if row.Geo == nil || precision(row.Precision) == given {
			continue
		}
		credit, isNew := strings.CutSuffix(row.Answer, unchecked(*row.Geo))
		switch {
		case !isNew:
		case rest.isVeryFar(*row.Geo) || isComplete && rest.isFar(*row.Geo):
			doubt := fmt.Sprintf("%.0f km from the rest", kilometres(rest.centre, *row.Geo))
			found := finding{geo: *row.Geo, precision: precision(row.Precision), doubt: doubt}
			revised = append(revised, format.Place{Row: row.Row, Answer: doubtful(found)})
		case isComplete:
			row.Answer = credit
			revised = append(revised, row)
		}
	}
	if len(revised) == 0 {
		return nil
	}
	return f.file.record(revised)
}

func regionOf(rows []format.Place, depots []model.Geo) region {
	anchors := slices.Clone(depots)
	var found []model.Geo
	for _, row := range rows {
		switch {
		case row.Geo == nil:
		case precision(row.Precision) == given:
			anchors = append(anchors, *row.Geo)
		default:
			found = append(found, *row.Geo)
		}
	}
	return newRegion(anchors, found)
}
