package orders

import (
	"slices"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/model"
)

// finish turns the stops that order something into customers.
func (r *reader) finish() ([]model.Customer, error) {
	if r.customers == 0 && !r.options.OfOneDay {
		return nil, fault.At(r.table.Heading.Number, "there are no orders below the heading")
	}
	plainIsOfRow, err := r.plainWeightIsOfRow()
	if err != nil {
		return nil, err
	}
	r.stops = slices.DeleteFunc(r.stops, ordersNothing)
	for _, s := range r.stops {
		if err := r.finishStop(s, plainIsOfRow); err != nil {
			return nil, err
		}
	}
	r.renameNamesakes()
	if err := r.joinPlaces(); err != nil {
		return nil, err
	}
	if err := r.missing.refusal(r.keyColumn()); err != nil {
		return nil, err
	}
	var customers []model.Customer
	for _, s := range r.stops {
		customers = append(customers, s.Customer)
	}
	return customers, nil
}

func ordersNothing(s *stop) bool { return !s.hasOrdered }

// finishStop fills in a customer from what its rows stated.
func (r *reader) finishStop(s *stop, plainIsOfRow bool) error {
	if err := r.finishPlace(s); err != nil {
		return err
	}
	if err := s.finishWeight(plainIsOfRow); err != nil {
		return err
	}
	if err := s.finishWindows(); err != nil {
		return err
	}
	if probability, ok := s.stated[field.Probability]; ok {
		s.Probability = new(probability.value)
	}
	if priority, ok := s.stated[field.Priority]; ok {
		s.Priority = new(int(priority.value))
	}
	s.Number = cell.Clip(cell.Printable(s.number), cell.MaxName)
	s.Service = time.Duration(s.stated[field.Service].value)
	s.Volume = cell.Thousandths(s.delivery.volume)
	if s.unlisted > 0 {
		s.details.add("pieces", strconv.Itoa(s.unlisted))
	}
	s.Details = s.details.joined()
	return nil
}

func (r *reader) finishPlace(s *stop) error {
	// An order may leave its place to an address book or to the plan.
	if !slices.ContainsFunc(field.Places, s.states) {
		return nil
	}
	for _, f := range field.Places {
		isStated := s.states(f) || f == field.Coordinates && s.states(field.Lat)
		if r.Has(f) && !isStated {
			return r.Column(f).RefuseAt(s.firstRow, "is empty on every row of %s", fault.Quote(s.Name))
		}
	}
	switch {
	case r.Has(field.X):
		s.Point = &model.Point{X: s.stated[field.X].value, Y: s.stated[field.Y].value}
	case r.Has(field.Lat, field.Coordinates):
		s.Geo = &model.Geo{Lat: s.stated[field.Lat].value, Lon: s.stated[field.Lon].value}
	}
	return nil
}

// finishWeight takes the weight of the whole delivery where one is stated, and else that of its pieces.
func (s *stop) finishWeight(plainIsOfRow bool) error {
	for _, own := range s.rowLoads {
		own.shareAmong(s.Items[own.firstItem:own.endItem], plainIsOfRow)
	}
	s.Weight = cell.Thousandths(s.delivery.weight(plainIsOfRow))
	whole, ok := s.statedWeight()
	if !ok {
		return nil
	}
	if cell.Thousandths(whole.value) < s.Weight {
		return whole.column.RefuseAt(whole.row, "is less than the weight of the pieces of %s, %g",
			fault.Quote(s.Name), s.Weight)
	}
	s.Weight = cell.Thousandths(whole.value)
	return nil
}

// statedWeight gives the customer's weight, or else the sum of its orders'.
func (s *stop) statedWeight() (statement, bool) {
	if whole, ok := s.stated[field.CustomerWeight]; ok && (whole.value > 0 || !s.isWeighedByProducts()) {
		return whole, true
	}
	sum, ok := s.stated[field.OrderWeight]
	sum.value = 0
	for _, own := range s.orders {
		if own.weight != nil && own.weight.value > 0 {
			sum.value += cell.Thousandths(own.weight.value)
		} else {
			sum.value += own.ofProducts
		}
	}
	return sum, ok
}

func (s *stop) isWeighedByProducts() bool {
	for _, own := range s.orders {
		if own.ofProducts > 0 {
			return true
		}
	}
	return false
}

// finishWindows gives a stop its first window, alone or among the further ones.
func (s *stop) finishWindows() error {
	opening, opens := s.stated[field.Open]
	closing, closes := s.stated[field.Close]
	if !opens && !closes {
		return nil
	}
	first := model.Window{Open: time.Duration(opening.value), Close: model.NeverCloses}
	if closes {
		if closing.value < opening.value {
			return closing.column.RefuseAt(closing.row, "%s closes before it opens; "+
				"use the 24-hour clock, and past midnight count the hours on, as in 25:30", fault.Quote(closing.text))
		}
		first.Close = time.Duration(closing.value)
	}
	if len(s.Windows) == 0 {
		s.Window = &first
		return nil
	}
	s.Windows = append(s.Windows, first)
	s.Windows = s.AllWindows()
	return nil
}
