package spec

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/precision"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// tables are those that orders are joined with. Either may be nil.
type tables struct {
	products *format.Products
	book     *format.AddressBook
}

// lend has orders read with the tables, and keeps any that are found on other sheets of their workbook.
func (t *tables) lend(options format.Options) format.Options {
	options.Products = t.products
	options.AddressBook = t.book
	options.OnProducts = func(found *format.Products) { t.products = found }
	options.OnAddressBook = func(found *format.AddressBook) { t.book = found }
	return options
}

// Saved gives the spec of a plan that refers to no files: [Input.Spec] with the tables that its days will need.
func (in *Input) Saved() v1alpha1.RoutingPlanSpec {
	saved := in.Spec
	if in.tables.products != nil {
		saved.Instance.InlineProducts = in.tables.products.CSV()
	}
	if in.tables.book != nil {
		saved.Instance.InlinePlaces = in.tables.book.CSV()
	}
	return saved
}

// readTables reads the products and the address book that a section refers to, for the units and the vehicles of an
// instance. Either source may be nil.
func (r *fileReader) readTables(
	section string, products, places *v1alpha1.Source, instance *v1alpha1.Instance,
) (read tables, err error) {
	if products != nil {
		parts := []v1alpha1.Source{*products}
		err = r.read(section+".products", parts, func(data []byte, options format.Options) error {
			options.OnUnit = r.goodsUnits.add
			read.products, err = format.ReadProducts(data, withUnitsAndFleet(options, instance))
			return err
		})
	}
	if places != nil && err == nil {
		err = r.read(section+".places", []v1alpha1.Source{*places}, func(data []byte, options format.Options) error {
			read.book, err = format.ReadAddressBook(data, options)
			return err
		})
	}
	return read, err
}

// takeTables reads the tables of an instance, and takes them out of it. A search has no use for them.
func (r *planResolver) takeTables(instance *v1alpha1.Instance) error {
	read, err := r.readTables(InstanceSection, instance.Products, instance.Places, instance)
	if err != nil {
		return err
	}
	if read.products == nil && instance.InlineProducts != "" {
		options := withUnitsAndFleet(format.Options{}, instance)
		read.products, err = format.ReadProducts([]byte(instance.InlineProducts), options)
		if err != nil {
			return invalid(InstanceSection+".inlineProducts", "%s", forManifest(err))
		}
	}
	if read.book == nil && instance.InlinePlaces != "" {
		read.book, err = format.ReadAddressBook([]byte(instance.InlinePlaces), format.Options{})
		if err != nil {
			return invalid(InstanceSection+".inlinePlaces", "%s", forManifest(err))
		}
	}
	instance.Products = nil
	instance.Places = nil
	instance.InlineProducts = ""
	instance.InlinePlaces = ""
	r.input.tables = read
	return nil
}

// placeInline gives the customers who have no place what the address books of some options have for them. With a
// matrix they need none, and stay as they are.
func (r *fileReader) placeInline(section string, customers []v1alpha1.Customer, options format.Options) error {
	hasBook := options.AddressBook != nil || options.Plan != nil && options.Plan.AddressBook != nil
	if !hasBook || options.NeedsNoPlaces {
		return nil
	}
	var indexes []int
	var unplaced []v1alpha1.Customer
	for i, customer := range customers {
		if customer.Point == nil && customer.Lat == nil && customer.Lon == nil {
			indexes = append(indexes, i)
			unplaced = append(unplaced, customer)
		}
	}
	placed := convert.ModelCustomers(unplaced)
	options.Note = func(text string) { r.note(text) }
	if err := format.PlaceCustomers(placed, options); err != nil {
		return &inlineError{path: section + ".customers", err: err}
	}
	for k, from := range convert.InstanceOf(&model.Instance{Customers: placed}).Customers {
		fromBook := v1alpha1.Customer{
			Location: from.Location,
			Window:   from.Window,
			Windows:  from.Windows,
			Service:  from.Service,
			Details:  from.Details,
		}
		customers[indexes[k]] = overlayCustomer(fromBook, customers[indexes[k]])
	}
	return nil
}

// An inlineError is a reader's refusal of what a spec has inline.
type inlineError struct {
	path string
	err  error
}

func (e *inlineError) Error() string { return e.path + ": " + forManifest(e.err) }
func (e *inlineError) Unwrap() error { return e.err }

// accountForRoughPlaces tells of the orders that go to a rough place of the plan. An order with a better place of its
// own is kept from taking that detail from the plan.
func (r *dayResolver) accountForRoughPlaces(orders []model.Customer, matches []model.Match) {
	var atPlannedPlaces []model.Customer
	for i, match := range matches {
		order := &orders[i]
		if match.Index < 0 || order.Details[precision.Key] != "" {
			continue
		}
		planned := &r.plan.Problem.Customers[match.Index]
		switch {
		case !precision.IsRough(planned):
		case order.Location == model.Location{}:
			atPlannedPlaces = append(atPlannedPlaces, *planned)
		default:
			precision.MarkExact(order)
		}
	}
	r.note(notes.OnRoughPlaces(atPlannedPlaces)...)
}
