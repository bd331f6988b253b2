package model

import "github.com/stowroute/stowroute/solver/internal/identity"

// Match says whom of an instance's customers an order is for.
type Match struct {
	// Index is that of the customer, or -1 for a new one. Several orders may have one.
	Index int
	// Name is the customer's, unless the order is new or a further stop there.
	Name string
}

// Match finds the customer of each order: by number where both have one, and by
// name otherwise. An order that could be for either of two, whose number and name
// are those of different customers, or whose name only nearly matches, gives a
// [*FieldError] with a path such as customers[3].
func (in *Instance) Match(orders []Customer) ([]Match, error) {
	matches, fault := in.Directory().Match(orders)
	if fault != nil {
		return nil, fault.Unwrap()
	}
	return matches, nil
}

// Match is [Instance.Match] for a caller that needs the fault in its parts.
func (d *Directory) Match(orders []Customer) ([]Match, *Fault) {
	matches := make([]Match, len(orders))
	for i, match := range d.index.Orders(identitiesOf(orders)) {
		switch match.Outcome {
		case identity.Found:
			matches[i] = Match{Index: match.Customers[0], Name: match.Name}
		case identity.Nobody:
			matches[i] = Match{Index: -1, Name: match.Name}
		default:
			return nil, d.refusal(&orders[i], match.Verdict).inEntry("customers", i)
		}
	}
	return matches, nil
}

// refusal says what to do about an order that is ambiguous, in conflict or a near miss.
func (d *Directory) refusal(order *Customer, verdict identity.Verdict) *Fault {
	first := d.customers[verdict.Customers[0]].Name
	if verdict.Outcome == identity.NearMiss {
		const message = "%q is not a customer of the plan%s A new customer needs a name that differs by more"
		return faultAt("", message, order.Name, didYouMean(first))
	}
	second := d.customers[verdict.Customers[1]].Name
	if verdict.Outcome == identity.Conflict {
		const message = "%q has the number %q of the plan's %q, but the name of the plan's %q; " +
			"correct the number or the name"
		return faultAt("", message, order.Name, order.Number, first, second)
	}
	const message = "%q could be the plan's %q or %q; give it one of these names, or its number, address or place"
	return faultAt("", message, order.Name, first, second)
}
