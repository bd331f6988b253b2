package identity

import "slices"

// Orders finds the customer of each of a day's orders. A match that is found or a near miss has one customer, and
// one that is ambiguous has two of those that could be meant.
//
// One order for a customer takes the customer's name. A further one keeps its own: it is a further stop there or,
// if it is placed apart, for nobody known.
func (x *Index) Orders(orders []Customer) []Match {
	day := orderMatcher{Index: x, holders: map[int]*Customer{}}
	for i := range orders {
		day.claimOwnName(&orders[i])
	}
	matches := make([]Match, len(orders))
	for i := range orders {
		matches[i] = day.match(&orders[i])
	}
	return matches
}

// orderMatcher matches the orders of one day.
type orderMatcher struct {
	*Index
	// holders has the order that takes each customer's name.
	holders map[int]*Customer
}

// candidates are the customers whom an order may be for.
func (m *orderMatcher) candidates(order *Customer) Verdict {
	return m.first(order, ByNumber, ByName, ByStem, ByNumberAsName, ByNameAsNumber)
}

// claimOwnName lets an order that has its customer's name keep it, whichever orders come before.
func (m *orderMatcher) claimOwnName(order *Customer) {
	for _, at := range m.pointedTo(order, ByName) {
		if m.holders[at] == nil && slices.Contains(m.candidates(order).Customers, at) {
			m.holders[at] = order
		}
	}
}

// isFreeFor reports whether no other order has taken a customer's name.
func (m *orderMatcher) isFreeFor(customer int, order *Customer) bool {
	return m.holders[customer] == nil || m.holders[customer] == order
}

func (m *orderMatcher) match(order *Customer) Match {
	v := m.find(order)
	if v.Outcome != Found {
		return Match{Verdict: v, Name: m.nameOfStranger(order)}
	}
	at := v.Customers[0]
	if m.isFreeFor(at, order) {
		m.holders[at] = order
		return Match{Verdict: v, Name: m.customers[at].Name}
	}
	site := m.holders[at]
	if !site.hasPlace() {
		site = &m.customers[at]
	}
	if order.isPlacedApartFrom(site) {
		return Match{Name: order.Name}
	}
	return Match{Verdict: v, Name: order.Name}
}

func (m *orderMatcher) find(order *Customer) Verdict {
	v := m.candidates(order)
	if v.Outcome == Nobody {
		return m.nearMiss(order)
	}

	// Which site is meant?
	known := m.customers
	address := Fold(order.Address)
	stem := order.stem()
	v.prefer(func(at int) bool { return known[at].Name == order.Name })
	v.prefer(func(at int) bool { return !order.isPlacedApartFrom(&known[at]) })
	v.prefer(func(at int) bool { return address != "" && Fold(known[at].Address) == address })
	v.prefer(func(at int) bool { return known[at].stem() == stem })
	best := &known[v.Customers[0]]
	if order.isPlacedApartFrom(best) && (len(v.Customers) > 1 || best.stem() != stem) {
		// It is another branch under the same number.
		return Verdict{}
	}
	for _, rival := range v.Customers[1:] {
		if !order.hasPlace() && !best.isSameSite(&known[rival]) {
			return Verdict{Outcome: Ambiguous, Evidence: v.Evidence, Customers: []int{v.Customers[0], rival}}
		}
	}

	// Which of the stops there?
	v.prefer(func(at int) bool { return bothSetAndEqual(order.Window, known[at].Window) })
	v.prefer(func(at int) bool { return m.isFreeFor(at, order) })
	v.Customers = v.Customers[:1]
	return v
}

// nearMiss takes no account of place, since a customer may order to another than the plan's.
func (m *orderMatcher) nearMiss(order *Customer) Verdict {
	v := m.first(order, ByFoldedStem)
	if v.Outcome == Found {
		v.Outcome = NearMiss
		v.Customers = v.Customers[:1]
	}
	return v
}
