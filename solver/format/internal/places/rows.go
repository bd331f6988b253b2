package places

import (
	"cmp"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

func (l *layout) readEntry(row table.Row) (Entry, error) {
	location, locationErr := l.readLocation(row)
	windows, windowsErr := l.readWindows(row)
	service, serviceErr := l.readService(row)
	entry := Entry{
		Row:      row.Number,
		Number:   textIn(row, l.Column(field.Number)),
		Customer: cmp.Or(textIn(row, l.Column(field.Customer)), l.personIn(row)),
		Address:  l.addressIn(row),
		Location: location,
		Answer:   textIn(row, l.answer),
		Windows:  windows,
		Service:  service,
	}
	var precisionErr error
	if entry.HasPlace() {
		entry.Precision, precisionErr = l.readPrecision(row)
	}
	return entry, cmp.Or(locationErr, precisionErr, windowsErr, serviceErr)
}

// textIn gives what a row has in a column, which may be nil.
func textIn(row table.Row, c *heading.Column) string {
	if c == nil || cell.IsBlank(c.In(row).Shown) {
		return ""
	}
	return cell.Printable(withoutGuards(c.In(row).Shown))
}

func (l *layout) personIn(row table.Row) string {
	return strings.TrimSpace(l.Text(row, field.FirstName) + " " + l.Text(row, field.LastName))
}

func (l *layout) addressIn(row table.Row) string {
	var parts []string
	for _, c := range l.Parts(field.Address) {
		if text := textIn(row, c); text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, ", ")
}

func (l *layout) readLocation(row table.Row) (model.Location, error) {
	if l.Has(field.X) {
		point, err := l.readPoint(row)
		return model.Location{Point: point}, err
	}
	geo, err := l.readGeo(row)
	return model.Location{Geo: geo}, err
}

// statesBoth reports whether a row has both coordinates of a pair, and refuses one that has one alone.
func (l *layout) statesBoth(row table.Row, first, second field.Field) (bool, error) {
	if l.States(row, first) == l.States(row, second) {
		return l.States(row, first), nil
	}
	if l.States(row, first) {
		first, second = second, first
	}
	return false, l.Column(first).RefuseAt(row.Number, "is empty, and column %s is not; fill both or neither",
		l.Column(second).Quoted())
}

func (l *layout) readPoint(row table.Row) (*model.Point, error) {
	if stated, err := l.statesBoth(row, field.X, field.Y); !stated {
		return nil, err
	}
	x, xErr := l.Cell(row, field.X).Number(l.mark)
	y, yErr := l.Cell(row, field.Y).Number(l.mark)
	if err := cmp.Or(l.refuseCell(row, field.X, xErr), l.refuseCell(row, field.Y, yErr)); err != nil {
		return nil, err
	}
	return &model.Point{X: x, Y: y}, nil
}

// readGeo gives nil for a row with no place. Systems write that as 0, 0 too.
func (l *layout) readGeo(row table.Row) (*model.Geo, error) {
	latField, lonField := field.Lat, field.Lon
	latText, lonText := l.Value(row, field.Lat), l.Value(row, field.Lon)
	if both := l.Value(row, field.Coordinates); both != "" {
		c := l.Column(field.Coordinates)
		var ok bool
		latText, lonText, ok = cell.CutCoordinates(both, c.Words)
		if !ok {
			return nil, c.RefuseAt(row.Number, "%s is not a latitude and a longitude, such as 53.80, -1.54",
				fault.Quote(both))
		}
		latField, lonField = field.Coordinates, field.Coordinates
	} else if stated, err := l.statesBoth(row, field.Lat, field.Lon); !stated {
		return nil, err
	}
	lat, latErr := cell.Latitude(latText)
	lon, lonErr := cell.Longitude(lonText)
	err := cmp.Or(l.refuseCell(row, latField, latErr), l.refuseCell(row, lonField, lonErr))
	if err != nil || lat == 0 && lon == 0 {
		return nil, err
	}
	return &model.Geo{Lat: lat, Lon: lon}, nil
}

// refuseCell gives the error of reading a cell its place. It leaves nil as it is.
func (l *layout) refuseCell(row table.Row, f field.Field, err error) error {
	if err == nil {
		return nil
	}
	return l.Column(f).RefuseText(row.Number, l.Text(row, f), err)
}

func (l *layout) readPrecision(row table.Row) (Precision, error) {
	text := textIn(row, l.precision)
	if text == "" {
		return Given, nil
	}
	precision, ok := precisionsByWord[word.Fold(text)]
	if !ok {
		return "", l.precision.RefuseAt(row.Number, "%s is not given, house, street, postcode or town",
			fault.Quote(text))
	}
	return precision, nil
}
