package format

import (
	"math"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// orders reads a table with one row for each piece, or for several alike.
type orders struct {
	*table
	columns
	options Options
	marks   [fieldCount]rune
	units   map[string]string // of weight and of size, once named
	// witnesses are ignored columns, such as a customer's number or the date,
	// that show when rows of one name are not one order.
	witnesses []int
	unsized   bool // whether a piece without a size has been noted
	customers []*order
	byName    map[string]*order
	pieces    int
}

// An order is a customer being gathered from its rows.
type order struct {
	model.Customer
	firstRow row
	// stated holds the values that all of a customer's rows must agree on.
	stated map[field]statement
	grams  float64 // the thousandths of weight on its rows
}

type statement struct {
	value float64
	row   row
	cell  cell
}

func rateOrders(r row) (rating int) {
	c, _ := columnsOf(r)
	for f := range fieldCount {
		if c.has(f) {
			rating++
		}
	}
	if rating < 2 {
		return 0
	}
	return rating
}

func readOrders(f file) (*model.Instance, error) {
	t, err := f.table(rateOrders)
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, errorAt(0, "the format is not recognised: it is no 2L-CVRP or VRPLIB instance, and has no heading such as customer,x,y,weight,width,length")
	}
	o := &orders{table: t, options: f.options, units: map[string]string{}, byName: map[string]*order{}}
	if err := o.readHeading(); err != nil {
		return nil, err
	}
	rows, err := t.body()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errorAt(t.rows[0].number, "there are no orders below the heading")
	}
	o.settleMarks(rows)
	if err := o.checkPercent(rows); err != nil {
		return nil, err
	}
	for _, r := range rows {
		if err := o.readRow(r); err != nil {
			return nil, err
		}
	}
	in := &model.Instance{}
	for _, customer := range o.customers {
		if err := o.finish(customer); err != nil {
			return nil, err
		}
		in.Customers = append(in.Customers, customer.Customer)
	}
	return in, nil
}

func (o *orders) readRow(r row) error {
	name := strings.Join(strings.Fields(r.at(o.index[customerField]).shown), " ")
	if err := o.checkName(r, customerField, name); err != nil {
		return err
	}
	if name == "" {
		return o.fault(r, o.index[customerField], "is empty; every row needs its customer")
	}
	customer := o.byName[strings.ToLower(name)]
	switch {
	case customer == nil && len(o.customers) == model.MaxCustomers:
		return errorAt(r.number, "there are more customers than the limit of %d", model.MaxCustomers)
	case customer == nil:
		customer = &order{Customer: model.Customer{Name: name}, firstRow: r, stated: map[field]statement{}}
		o.customers, o.byName[strings.ToLower(name)] = append(o.customers, customer), customer
	case customer.Name != name:
		return o.fault(r, o.index[customerField], "%s differs only in case from %s in row %d; spell one customer one way",
			excerpt(name), excerpt(customer.Name), customer.firstRow.number)
	}
	for _, column := range o.witnesses {
		if own, first := r.at(column).shown, customer.firstRow.at(column).shown; own != first && own != "" && first != "" {
			return o.fault(r, column, "%s disagrees with %s in row %d, of the same customer %s", excerpt(own), excerpt(first), customer.firstRow.number, excerpt(name))
		}
	}
	for f := xField; f <= orderWeightField; f++ {
		if err := o.readStatement(customer, r, f); err != nil {
			return err
		}
	}
	return o.readPiece(customer, r)
}

func (o *orders) checkName(r row, f field, name string) error {
	if length := len([]rune(name)); length > 63 {
		return o.fault(r, o.index[f], "has %d characters, over the limit of 63", length)
	}
	return nil
}

// readStatement reads a cell about the customer, which may be left empty on
// all its rows but one.
func (o *orders) readStatement(customer *order, r row, f field) error {
	c := r.at(o.index[f])
	if c.value == "" {
		return nil
	}
	parts := map[field]cell{f: c}
	if f == windowField {
		ends := windowPattern.FindStringSubmatch(c.value)
		if ends == nil {
			return o.fault(r, o.index[f], "%s is not a window such as 08:00-11:30", excerpt(c.shown))
		}
		parts = map[field]cell{openField: {value: withHalfOf(ends[1], ends[2])}, closeField: {value: ends[2]}}
	}
	for part := range fieldCount {
		text, there := parts[part]
		if !there {
			continue
		}
		value, err := o.parse(part, text)
		if err != nil {
			return o.fault(r, o.index[f], "%s %v", excerpt(c.shown), err)
		}
		if earlier, stated := customer.stated[part]; !stated {
			customer.stated[part] = statement{value, r, c}
		} else if earlier.value != value {
			return o.fault(r, o.index[f], "%s disagrees with %s in row %d, of the same customer %s",
				excerpt(c.shown), excerpt(earlier.cell.shown), earlier.row.number, excerpt(customer.Name))
		}
	}
	return nil
}

func (o *orders) readPiece(customer *order, r row) error {
	var value [fieldCount]float64
	var given [fieldCount]bool
	for _, f := range []field{pieceWeightField, rowWeightField, widthField, lengthField, countField, keepField, turnField} {
		c := r.at(o.index[f])
		if given[f] = c.value != ""; !given[f] {
			continue
		}
		if c.merged && (f == pieceWeightField || f == rowWeightField || f == countField) {
			return o.fault(r, o.index[f], "is merged with the row above, so it could count once or for each row; unmerge it")
		}
		err := o.checkUnit(r, f, c.shownUnit())
		if err != nil {
			return err
		}
		if value[f], err = o.parse(f, c); err != nil {
			return o.fault(r, o.index[f], "%s %v", excerpt(c.shown), err)
		}
	}
	count := max(value[countField], 1)
	grams := math.Round(value[pieceWeightField]*1000) * count
	if total := math.Round(value[rowWeightField] * 1000); given[rowWeightField] {
		if given[pieceWeightField] && math.Abs(total-grams) > 0.01*total {
			return o.fault(r, o.index[rowWeightField], "is not the count times the weight of one piece, %g", grams/1000)
		}
		grams = total
	}
	customer.grams += grams

	switch {
	case given[widthField] != given[lengthField]:
		missing := widthField
		if given[widthField] {
			missing = lengthField
		}
		return o.fault(r, o.index[missing], "is empty; a piece needs both its width and its length")
	case !given[widthField]:
		if o.has(widthField) && r.at(o.index[itemField]).value != "" && grams == 0 {
			return o.fault(r, o.index[widthField], "is empty, and the piece has no weight either; give its size, or remove the row")
		}
		if name := r.at(o.index[itemField]).shown; o.has(widthField) && name != "" && !o.unsized {
			o.unsized = true
			o.options.note("row %d: %s has no size, so it takes no floor", r.number, excerpt(name))
		}
		return nil
	}
	item := model.Item{
		Name:  strings.Join(strings.Fields(r.at(o.index[itemField]).shown), " "),
		Width: value[widthField], Length: value[lengthField], Count: int(count),
		KeepOrientation: value[keepField] == 1 || given[turnField] && value[turnField] == 0,
	}
	if o.pieces += item.Count; o.pieces > model.MaxPieces {
		return errorAt(r.number, "there are more pieces than the limit of %d", model.MaxPieces)
	}
	customer.Items = append(customer.Items, item)
	return o.checkName(r, itemField, item.Name)
}
