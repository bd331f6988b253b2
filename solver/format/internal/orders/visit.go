package orders

import (
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A visit is what a row says of where it goes.
type visit struct {
	name, number, address, order string
	stated                       []statement
}

// A statement is a value that a row gives of its stop. A time is in nanoseconds.
type statement struct {
	field field.Field
	value float64
	// row, column and text say where and how it is written.
	row    int
	column *heading.Column
	text   string
}

func (l *layout) nameIn(row table.Row) string {
	if c := l.Column(field.Customer); c != nil && c.In(row).Shown != "" {
		return cell.OneLine(c.In(row).Shown)
	}
	return strings.TrimSpace(l.Text(row, field.FirstName) + " " + l.Text(row, field.LastName))
}

func (l *layout) nameColumn() *heading.Column { return l.First(field.Customer, field.LastName) }

// addressIn joins the parts of a row's address.
func (l *layout) addressIn(row table.Row) string {
	var parts []string
	for _, c := range l.Parts(field.Address) {
		if text := cell.Printable(c.In(row).Shown); !cell.IsBlank(text) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, ", ")
}

// readVisit reads what a row says of its stop.
func (r *reader) readVisit(row table.Row, isPickup bool) (*visit, error) {
	stated, err := r.readStatements(row)
	if err != nil {
		return nil, err
	}
	v := &visit{
		name:    r.nameIn(row),
		number:  r.Text(row, field.Number),
		address: r.addressIn(row),
		order:   r.Text(row, field.Order),
		stated:  stated,
	}
	if err := r.fillFromRowAbove(row, v); err != nil {
		return nil, err
	}
	r.lastOrder = v.order
	if isPickup {
		v.stated, err = r.withoutDeliveryWeights(row, v.stated)
	}
	return v, err
}

// fillFromRowAbove gives a row with no order or no name those of the row above, where it seems to go on from that.
func (r *reader) fillFromRowAbove(row table.Row, v *visit) error {
	if v.order == "" && r.lastStop != nil {
		// A weight of a whole order starts another order.
		isSameOrder := v.name == r.lastStop.Name && !r.States(row, field.OrderWeight)
		if v.name == "" || isSameOrder {
			v.order = r.lastOrder
		}
	}
	if v.name != "" {
		return nil
	}
	if !r.goesOnFromRowAbove(row, v) {
		return r.nameColumn().RefuseAt(row.Number,
			"is empty, and the row does not seem to go on from the one above; give it its customer")
	}
	v.name = r.lastStop.Name
	r.tally.add(row, "", "with no customer, for which that of the row above is taken")
	return nil
}

// goesOnFromRowAbove is false for a row with another order or place, or with nothing but numbers.
func (r *reader) goesOnFromRowAbove(row table.Row, v *visit) bool {
	last := r.lastStop
	if last == nil || v.order != r.lastOrder || last.isElsewhere(v) || last.differsIn(v, field.Places) {
		return false
	}
	return r.States(row, field.Item, field.ItemCode, field.Order) || r.States(row, field.Floors...)
}

// singleFields are those of a stop or an order that are each read from one cell.
var singleFields = []field.Field{
	field.Probability, field.Priority, field.Service, field.OrderWeight, field.CustomerWeight,
}

// readStatements reads the cells of a row that are about its stop or its order.
func (r *reader) readStatements(row table.Row) ([]statement, error) {
	stated, err := r.readPlace(row)
	if err != nil {
		return nil, err
	}
	window, err := r.readWindow(row)
	if err != nil {
		return nil, err
	}
	stated = append(stated, window...)
	for _, f := range singleFields {
		if !r.States(row, f) {
			continue
		}
		c := r.Column(f)
		value, err := r.readSingle(row, c)
		if err != nil {
			return nil, err
		}
		stated = append(stated, statement{field: f, value: value, row: row.Number, column: c, text: c.In(row).Shown})
	}
	return stated, nil
}

func (r *reader) readSingle(row table.Row, c *heading.Column) (value float64, err error) {
	given := c.In(row)
	switch c.Field() {
	case field.Probability:
		value, err = cell.Probability(given.Value, c.Unit())
	case field.Priority:
		value, err = cell.Priority(given.Value)
	case field.Service:
		var service time.Duration
		service, err = given.ServiceTime(c.Unit())
		value = float64(service)
	default:
		return r.readMeasure(row, c.Field())
	}
	if err != nil {
		return 0, c.RefuseText(row.Number, given.Shown, err)
	}
	return value, nil
}

// A part is the text for one field, of a cell that may hold several.
type part struct {
	field field.Field
	text  string
}

// readPlace gives the coordinates that a row states.
func (r *reader) readPlace(row table.Row) ([]statement, error) {
	stated := make([]statement, 0, 2)
	for _, f := range field.Places {
		given := r.Cell(row, f)
		if given.Value == "" {
			continue
		}
		c := r.Column(f)
		parts := []part{{field: f, text: given.Value}}
		if f == field.Coordinates {
			lat, lon, ok := cell.CutCoordinates(given.Value, c.Words)
			if !ok {
				return nil, c.RefuseAt(row.Number, "%s is not a latitude and a longitude, such as 53.80, -1.54",
					fault.Quote(given.Shown))
			}
			parts = []part{{field: field.Lat, text: lat}, {field: field.Lon, text: lon}}
		}
		for _, p := range parts {
			value, err := r.readCoordinate(p, given)
			if err != nil {
				return nil, c.RefuseText(row.Number, given.Shown, err)
			}
			own := statement{field: p.field, value: value, row: row.Number, column: c, text: given.Shown}
			stated = append(stated, own)
		}
	}
	return stated, nil
}

func (r *reader) readCoordinate(p part, given cell.Cell) (float64, error) {
	switch p.field {
	case field.Lat:
		return cell.Latitude(p.text)
	case field.Lon:
		return cell.Longitude(p.text)
	default:
		return given.Number(r.marks[p.field])
	}
}
