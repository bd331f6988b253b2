package orders

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// ErrNoProducts is the refusal of a file that has no heading of products.
var ErrNoProducts = fault.InTable(productsTable, fault.At(0,
	"it needs a heading such as itemCode,width,length,weight; for other headings, say what they mean, as in %s",
	fault.NameAColumn(field.ItemCode.String())))

const (
	// productsTable is what a remedy calls a table of products.
	productsTable = "products"
	// maxProducts is as many rows as a spreadsheet has.
	maxProducts = 1 << 20
)

// ReadCatalogue reads a file's table of products. It heeds the options for headings, units, vehicles and notes.
func ReadCatalogue(file table.File, options Options) (*Catalogue, error) {
	t, err := file.Find(productsKind(options.Headings))
	if err != nil {
		return nil, fault.InTable(productsTable, err)
	}
	if t == nil {
		return nil, ErrNoProducts
	}
	catalogue, err := readCatalogue(t, options)
	return catalogue, fault.InTable(productsTable, err)
}

func readCatalogue(t *table.Table, options Options) (*Catalogue, error) {
	if err := t.CheckRows(maxProducts, "keep only the products that are delivered"); err != nil {
		return nil, err
	}
	if err := t.Load(resolvingRows, resolvingCells); err != nil {
		return nil, err
	}
	heading.JoinTwoRows(t, productsKind(options.Headings).Rate)
	rules, err := newResolver(t, options)
	if err != nil {
		return nil, err
	}
	rules.isOfProducts = true
	if _, err := rules.draft.Resolve(rules.productRules()...); err != nil {
		return nil, err
	}
	return newReader(rules.layout).readProducts()
}

func (r *reader) readProducts() (*Catalogue, error) {
	catalogue := newCatalogue()
	err := r.table.Each(func(row table.Row) error {
		r.addToSamples(row)
		p := r.readProduct(row)
		if len(p.codes) == 0 && p.name == "" {
			return nil
		}
		r.doubtRepeatedCode(catalogue, p)
		if p.fault != nil {
			r.tally.add(row, p.label(), "with a fault, which is refused if the product is ordered")
		}
		catalogue.add(p)
		return nil
	})
	r.tally.writeTo(r.options.Notes)
	if err := cmp.Or(err, r.checkUnreadAgain(), r.accountForUnits()); err != nil {
		return nil, err
	}
	if len(catalogue.products) == 0 {
		return nil, fault.At(r.table.Heading.Number, "there are no products below the heading")
	}
	// A fault of the whole table, such as its decimal mark, shows in most rows.
	faulty := slices.DeleteFunc(slices.Clone(catalogue.products), func(p *product) bool { return p.fault == nil })
	if 2*len(faulty) > len(catalogue.products) {
		return nil, faulty[0].fault
	}
	catalogue.sizeUnit = r.units.Sizes.InUse().Name
	catalogue.weightUnit = r.units.Weights.InUse().Name
	return catalogue, nil
}

func (p *product) label() string {
	if len(p.codes) > 0 {
		return p.codes[0]
	}
	return p.name
}

func (r *reader) readProduct(row table.Row) *product {
	p := &product{name: r.Text(row, field.Item), row: row.Number}
	for _, c := range r.Parts(field.ItemCode) {
		if code := cell.OneLine(c.In(row).Shown); !cell.IsBlank(code) && !slices.Contains(p.codes, code) {
			p.codes = append(p.codes, code)
		}
	}
	p.isMeasured = r.States(row, field.Floors...) || r.States(row, field.PieceWeight, field.Volume) ||
		r.isTypedAsService(row)
	p.measures, p.fault = r.readMeasures(row)
	return p
}

func (r *reader) readMeasures(row table.Row) (m measures, err error) {
	var piece model.Item
	piece.Width, piece.Length, err = r.readFootprint(row)
	if err == nil && !piece.Sized() && r.limits.floor {
		err = r.sizeAsPallet(&piece, row, nil)
	}
	if err != nil {
		return measures{}, err
	}
	m.width, m.length = piece.Width, piece.Length
	m.skills = strings.Join(r.namesIn(row, field.Skills), "+")

	var weightErr, volumeErr, orientationErr, heightErr, stackErr error
	m.weight, weightErr = r.readMeasure(row, field.PieceWeight)
	m.volume, volumeErr = r.readVolume(row, 1)
	m.keepOrientation, orientationErr = r.keepsOrientation(row)
	if r.readsHeights {
		m.height, heightErr = r.readHeight(row)
		m.stack, stackErr = r.readStack(row)
	}
	for _, value := range []*float64{&m.width, &m.length, &m.height, &m.weight} {
		*value = withoutNoise(*value)
	}
	return m, cmp.Or(weightErr, volumeErr, orientationErr, heightErr, stackErr)
}

// withoutNoise makes 0.95 of the 0.9500000000000001 that a conversion leaves.
func withoutNoise(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64) // It is a number.
	return rounded
}

// doubtRepeatedCode gives a product a fault if an earlier row has its code and other measures. A further code that
// several products share, as a barcode may be, finds only the first.
func (r *reader) doubtRepeatedCode(catalogue *Catalogue, p *product) {
	if len(p.codes) == 0 {
		return
	}
	own := p.codes[0]
	p.codes = slices.DeleteFunc(p.codes, func(code string) bool { return code != own && catalogue.byCode[code] != nil })
	earlier := catalogue.byCode[own]
	switch {
	case earlier == nil || earlier.codes[0] != own:
	case earlier.fault != nil:
		p.fault = earlier.fault
	case !p.isMeasured:
		// A shop lists a product's further images on rows of their own.
		p.measures = earlier.measures
		p.isMeasured = earlier.isMeasured
	case earlier.isMeasured && earlier.measures != p.measures:
		p.fault = r.Parts(field.ItemCode)[0].RefuseAt(p.row,
			"%s is also in row %d, with another size or weight; keep one", fault.Quote(own), earlier.row)
	}
}
