package format

import (
	"github.com/stowroute/stowroute/solver/format/internal/orders"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// Products has the size, the weight and the stack of goods by their item codes. It does
// not change, and is safe for concurrent use. See [Options.Products].
type Products struct {
	catalogue *orders.Catalogue
}

// ReadProducts reads a table with a row for each product, from CSV or XLSX. Give it the
// units and the vehicles of the orders that it is for. A fault in the file is an [*Error].
// One in a single row is noted, and is refused only when that product is ordered.
func ReadProducts(data []byte, options Options) (*Products, error) {
	file, err := table.Open(data, MaxBytes, options.forFile())
	if err != nil {
		return nil, exported(err)
	}
	catalogue, err := orders.ReadCatalogue(file, options.forOrders())
	if err != nil {
		return nil, exported(err)
	}
	return &Products{catalogue: catalogue}, nil
}

// CSV writes the products with only what was read of them, in a form that [ReadProducts]
// needs no options for.
func (p *Products) CSV() string { return p.catalogue.CSV() }

func (p *Products) internal() *orders.Catalogue {
	if p == nil {
		return nil
	}
	return p.catalogue
}
